/** Requests that cross. Each pair is tried in one batch, in two, the other way round, and twice over. */
import { expect, it } from 'vitest';
import { DAY } from '../../../shared/market/time.ts';
import { answer, booked, offDuty, openMarket, post, report, types } from './driver.ts';

const edit = (at, { tasks }, changes) => ({ v: 3, at, type: 'edit', task: tasks[0], changes, by: 'yellow' });
const reassign = (at, created) => ({ ...answer(at, 'reassign', created), by: 'yellow', forAnother: true });
const fare = (at, created, amount) => ({
  ...answer(at, 'complete', created),
  by: 'yellow',
  fare: { amount, reward: 20 },
});

/** The markets that each way of arriving leaves. The first has both messages in one batch. */
function everyWay(messagesOf, settings = {}) {
  return [(x, y) => [[y, x]], (x, y) => [[x], [y]], (x, y) => [[y], [x]], (x, y) => [[y], [], [x, y], [], [y, x]]].map(
    (deal) => {
      const { market, ...rest } = booked({ payShare: 0.8, ...settings });
      for (const [index, messages] of deal(...messagesOf(rest)).entries())
        market.close(20 + 10 * index, report(15 + 10 * index, 'w2'), ...messages);
      return market;
    },
  );
}

const count = (market, type) => types(market.events).filter((one) => one === type).length;
const entry = (market, kind) => market.state.entries.findLast((one) => one.kind === kind);

it('lets a pick-up beat a later reassign, unless a batch has taken the reassign first', () => {
  const markets = everyWay(({ created }) => [answer(11, 'pickup', created), reassign(12, created)]);
  const outcomes = markets.map((market) => [
    count(market, 'assignment.picked_up'),
    count(market, 'assignment.created'),
  ]);
  expect(outcomes).toEqual([
    [1, 1],
    [1, 1],
    [0, 2],
    [0, 2],
  ]);
});

it('keeps the newer of two edits field by field, however they come', () => {
  const dropoff = { lat: 40.8, lon: -73.9 };
  const markets = everyWay(({ posting }) => [
    edit(11, posting, { reward: 30, dropoff }),
    edit(12, posting, { reward: 40 }),
  ]);
  for (const market of markets) {
    expect(entry(market, 'task')).toMatchObject({ reward: 40, dropoff });
    expect(entry(market, 'assignment')).toMatchObject({ baseCents: 3200, dropoff });
    expect(count(market, 'task.updated')).toBe(2);
  }
});

it('pays the same whether an edit comes before its booking, after it, or before its task', () => {
  const posting = post(1, 't1');
  const raise = edit(2, posting, { reward: 33.33 });
  for (const batches of [[[posting, raise]], [[posting], [raise]], [[raise], [posting]]]) {
    const market = openMarket({ payShare: 0.8 });
    for (const [index, messages] of batches.entries()) market.close(10 + 10 * index, report(3, 'w1'), ...messages);
    expect([entry(market, 'assignment').baseCents, count(market, 'assignment.created')]).toEqual([2666, 1]);
  }
});

it('books a fare that is sent twice once', () => {
  for (const market of everyWay(({ created }) => [fare(11, created, 15), fare(12, created, 15)])) {
    expect(market.events.filter(({ type }) => type === 'assignment.adjusted')).toMatchObject([
      { data: { amount: -4 } },
    ]);
    expect(count(market, 'assignment.completed')).toBe(1);
  }
});

it('pays a final fare by the share that was booked, keeps the bonus, and never pays more than the fare', () => {
  const owed = (settings, amount) => {
    const { market, created } = booked({ algorithm: 'nearest', ratio: 5, ...settings });
    const adjusted = market.close(20, fare(11, created, amount)).at(-1).data.amount;
    return [created.data.payment, created.data.payment + adjusted];
  };
  expect(owed({}, 30)).toEqual([14, 18]);
  expect(owed({}, 5)).toEqual([14, 5]);
  expect(owed({ currency: 'JPY', payShare: 0.8 }, 33)).toEqual([16, 26]);
});

it('ignores an arrival at a pick-up that has since moved', () => {
  const { market, posting, created } = booked();
  const arrival = answer(11, 'arrive', created);
  market.close(20, arrival, edit(12, posting, { pickup: { lat: 40.762, lon: -73.9855 } }));
  market.close(30, arrival);
  expect(entry(market, 'assignment').stage).toBeUndefined();
  expect(types(market.close(40, answer(35, 'arrive', created)))).toEqual(['assignment.arrived']);
});

it('ends a trip after a day, however well it sends positions', () => {
  const { market, created } = booked();
  market.close(20, answer(11, 'pickup', created));
  expect(types(market.close(DAY, report(DAY - 1, 'w1')))).toEqual(['assignment.extended']);
  expect(types(market.close(DAY + 20, report(DAY + 19, 'w1')))).toEqual(['assignment.completed']);
});

it('does not let a repeated request end a later pause', () => {
  const { market } = booked({ acceptTimeout: 5 });
  const resume = { v: 3, at: 21, type: 'resume', partner: 'green', workerId: 'w1' };
  market.close(20);
  expect(types(market.close(30, resume, post(22, 't2')))).toEqual(['worker.resumed', 'assignment.created']);
  expect(types(market.close(40))).toContain('worker.paused');
  expect(market.close(50, resume)).toEqual([]);
});

it.each([
  ['a slip that was put right within the batch', [[2000, 20]], 16],
  ['two cuts in successive batches', [[10], [5], []], 16],
  ['a raise', [[30]], 24],
])('pays a driver who had finished what it knew of, or more, after %s', (_, batches, payment) => {
  const { market, posting, created } = booked({ payShare: 0.8 });
  for (const [index, rewards] of batches.entries()) {
    const edits = rewards.map((reward, n) => edit(11 + 10 * index + n, posting, { reward }));
    market.close(20 + 10 * index, ...edits, ...(index === batches.length - 1 ? [answer(15, 'complete', created)] : []));
  }
  expect(market.events.at(-1)).toMatchObject({ type: 'assignment.completed', data: { payment } });
});

it('does not cut the pay in the batch whose timeout completes the ride', () => {
  const { market, posting } = booked({ payShare: 0.8, completeTimeout: 100 });
  expect(market.close(120, edit(105, posting, { reward: 1 })).at(-1).data.payment).toBe(16);
});

it("keeps the lender's newest fare, though an older one comes last", () => {
  const { market, created } = booked();
  const reported = (at, amount) => ({ ...answer(at, 'complete', created), by: 'green', fare: { amount } });
  market.close(20, reported(11, 30), reported(13, 30));
  expect(market.close(30, reported(12, 35))).toEqual([]);
});

it('pays a long trip whose driver signs off just before completing it', () => {
  const { market, created } = booked({ unconfirmed: 'void' });
  market.close(20, answer(11, 'pickup', created));
  const events = market.close(7310, report(7201, 'w1'), offDuty(7302, 'w1'), answer(7303, 'complete', created));
  expect(types(events).at(-1)).toBe('assignment.completed');
});

it('gives a driver time to come when a pick-up is brought forward', () => {
  const { market, posting, created } = booked({ stallTimeout: 180 }, { pickupAt: 600 }, { lat: 40.761 });
  market.close(20, answer(11, 'accept', created), report(12, 'w2'));
  expect(types(market.close(400, edit(395, posting, { pickupAt: null })))).toEqual([
    'task.updated',
    'assignment.updated',
  ]);
});

it('lets the later of a choice and an exclusion of one worker stand', () => {
  const y1 = { partnerId: 'yellow', workerId: 'y1' };
  const { market, posting } = booked({}, { exclude: [y1] });
  expect(
    market.close(20, report(11, 'y1', {}, 'yellow'), edit(12, posting, { assignTo: y1 })).at(-1).data,
  ).toMatchObject(y1);
  expect(market.close(30, edit(22, posting, { exclude: [y1] })).at(-1).data.workerId).toBe('w1');
});
