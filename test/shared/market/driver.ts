import { keyOf } from '../../../shared/market/entries.ts';
import { EMPTY_STATE, keysToRecall, restsUntil, step } from '../../../shared/market/step.ts';
import { task, testMarket, worker } from '../../support/sandbox.ts';

/**
 * Runs a market batch by batch with no AWS. State and rows pass through JSON, as they do when stored. They come back
 * frozen, so that a batch which changes what it was given throws.
 */
export function openMarket(overrides = {}, roads?) {
  const market = testMarket({ algorithm: 'km', batchSeconds: 10, ...overrides });
  const rows = new Map();
  const stored = (value) => JSON.parse(JSON.stringify(value), (_, part) => Object.freeze(part));
  let sequence = 0;
  const driver = {
    state: EMPTY_STATE,
    events: [],
    /** What to tell the next batch of the service, if not that all is well. */
    trouble: {},
    restsUntil: () => restsUntil(driver.state, market),
    /** Closes a batch at `now`, and returns its events. */
    close(now, ...messages) {
      const recalled = keysToRecall(driver.state, messages).flatMap((key) => rows.get(key) ?? []);
      const { state, output } = step(
        driver.state,
        {
          market,
          settled: sequence,
          sequence: ++sequence,
          now,
          messages,
          recalled,
          ...driver.trouble,
        },
        roads,
      );
      driver.state = stored(state);
      for (const entry of output.saved) rows.set(keyOf(entry), stored(entry));
      driver.events.push(...output.events);
      return output.events;
    },
  };
  return driver;
}

export const types = (events) => events.map(({ type }) => type);

const posted = (at, id, fields) => ({ ...task(id, fields), time: at });

export const post = (at, id, fields = {}) => ({ v: 1, at, type: 'tasks', tasks: [posted(at, id, fields)] });

export const cancel = (at, { tasks }) => ({ v: 1, at, type: 'cancel', task: tasks[0] });

export const report = (at, id, fields = {}, partner = 'green') => ({
  v: 1,
  at,
  type: 'workers',
  partner,
  role: partner === 'yellow' ? 'inner' : 'outer',
  workers: [worker(id, fields)],
});

export const offDuty = (at, workerId) => ({ v: 1, at, type: 'off-duty', partner: 'green', workerId });

export const answer = (at, type, { data }, rating?) => ({
  v: 1,
  at,
  type,
  assignmentId: data.assignmentId,
  partner: data.partnerId,
  workerId: data.workerId,
  rating,
});

export const fail = (at, created) => ({ ...answer(at, 'fail', created), reason: 'no_show' });

export const adjust = (at, created, id, cents) => ({
  ...answer(at, 'adjust', created),
  taskId: created.data.taskId,
  adjustment: { id, cents, reason: 'tip' },
});

/** A market in which w1 was given t1 at time 10. */
export function booked(overrides = {}, taskFields = {}, workerFields = {}) {
  const market = openMarket(overrides);
  const posting = post(1, 't1', taskFields);
  const [created] = market.close(10, posting, report(2, 'w1', workerFields));
  return { market, posting, created };
}
