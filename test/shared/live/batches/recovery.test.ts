import { describe, expect, it } from 'vitest';
import { auditMarket } from '../../../../cli/operations/audit.ts';
import { algorithmNames } from '../../../../shared/engine/algorithms/index.ts';
import { DRAIN_LIMITS, REPORT_WEIGHT } from '../../../../shared/live/batches/drain.ts';
import { itemCount } from '../../../../shared/market/messages.ts';
import { inCalmMarket } from '../../../support/calm-market.ts';
import { lowerDrainLimits } from '../../../support/drain-limits.ts';
import { task, worker } from '../../../support/sandbox.ts';

const numbered = (count, make) => Array.from({ length: count }, (_, n) => make(n));

describe('a poison message', () => {
  const posting = (at, fields) =>
    JSON.stringify({ v: 1, at, type: 'tasks', tasks: [task('bad', { time: at, ...fields })] });
  /** It fits the schema, and names a worker that its assignment never had. */
  const strayRating = (at, { assignmentId }) =>
    JSON.stringify({ v: 1, at, type: 'complete', assignmentId, partner: 'green', workerId: 'nobody', rating: 5 });

  async function finishOneRide({ inner, outer, eventsAfter }) {
    await outer.call('POST', '/workers', worker('first'));
    await inner.call('POST', '/tasks', task('first'));
    const [assignment] = await eventsAfter(30, 'assignment.created');
    await outer.call('POST', `/assignments/${assignment.assignmentId}/complete`);
    // The next task's batch drops the finished ride from the state.
    await eventsAfter(40);
    await inner.call('POST', '/tasks', task('brief', { duration: 1 }));
    await eventsAfter(40);
    return assignment;
  }

  it.each([
    ['is not JSON', () => '<html>'],
    ['is from a later release', (at) => posting(at).replace('"v":1', '"v":99')],
    ['is stamped next year', (at) => posting(at + 365 * 86_400)],
    ['has an id too long for a key', (at) => posting(at, { id: 'x'.repeat(3000) })],
    ['has a reward that overflows a sum', (at) => posting(at, { reward: 1e308 })],
    ['makes the batch throw', strayRating],
  ])('that %s is set aside, and those beside it are served in the same batch', (_, poisonFor) =>
    inCalmMarket({}, async (stage) => {
      const { world, inner, outer, eventsAfter } = stage;
      const assignment = await finishOneRide(stage);
      const poison = poisonFor(world.time.now, assignment);
      await outer.call('POST', '/workers', worker('w'));
      world.queue('arrivals-nyc').add(poison);
      await inner.call('POST', '/tasks', task('t'));

      expect((await eventsAfter(23, 'assignment.created')).at(-1)).toMatchObject({ taskId: 't', workerId: 'w' });
      expect(world.queue('dead-arrivals-nyc').bodies).toEqual([poison]);
      expect(world.queue('arrivals-nyc').bodies).toEqual([]);
      expect((await auditMarket(world.services, 'nyc')).findings).toEqual([]);
    }),
  );

  it('is one of many that break a batch, and all are set aside in the end', () =>
    inCalmMarket({}, async (stage) => {
      const { world, inner, outer, eventsAfter } = stage;
      const assignment = await finishOneRide(stage);
      for (let n = 0; n < 25; n++) world.queue('arrivals-nyc').add(strayRating(world.time.now, assignment));
      await outer.call('POST', '/workers', worker('w'));
      await inner.call('POST', '/tasks', task('t'));

      expect((await eventsAfter(90, 'assignment.created')).at(-1)).toMatchObject({ taskId: 't' });
      expect(world.queue('dead-arrivals-nyc').bodies).toHaveLength(25);
    }));

  it.each(['ticks', 'results', 'webhooks', 'webhook-retries'])('in %s ends in its dead-letter queue', (queue) =>
    inCalmMarket({}, async ({ world, inner, eventsAfter }) => {
      world.queue(queue).add('{}');
      await inner.call('POST', '/workers', worker('w'));
      await inner.call('POST', '/tasks', task('t'));
      await eventsAfter(25);
      expect(inner.events('webhook')).toMatchObject([{ type: 'assignment.created' }]);
      await eventsAfter(1500);
      expect(world.queue(`dead-${queue}`).bodies).toEqual(['{}']);
    }),
  );
});

describe('a backlog after an outage', () => {
  /** Queues messages straight into a stopped market, and gives the batches that follow its restart. */
  const workOff = (count, contentOf) =>
    inCalmMarket({}, async ({ world, eventsAfter }) => {
      world.stopped.add('assignment');
      const at = world.time.now;
      for (let n = 0; n < count; n++)
        world.queue('arrivals-nyc').add(JSON.stringify({ v: 1, at, ...contentOf(n, at) }));
      await eventsAfter(900);
      expect(world.commits).toEqual([]);
      world.stopped.clear();
      const expired = await eventsAfter(60, 'task.expired');
      expect(world.queue('arrivals-nyc').bodies).toEqual([]);
      return { expired, commits: world.commits };
    });

  it('of many messages is worked off in bounded batches, one straight after another', async () => {
    lowerDrainLimits();
    const count = DRAIN_LIMITS.messages + 500;
    const { expired, commits } = await workOff(count, (n, time) => ({
      type: 'tasks',
      tasks: [task(`t${n}`, { time })],
    }));
    expect(expired.map(({ taskId }) => taskId).sort()).toEqual(numbered(count, (n) => `t${n}`).sort());
    expect(commits.map(({ cause }) => cause)).toEqual(['time', 'backlog']);
    // Each of the twenty pollers may have a page of ten on its way.
    expect(commits[0].input.messages.length).toBeLessThanOrEqual(DRAIN_LIMITS.messages + 200);
    expect(commits[1].at - commits[0].at).toBeLessThan(5);
  });

  it('of full arrays is bounded by the items in them', async () => {
    lowerDrainLimits();
    const reports = {
      type: 'workers',
      partner: 'green',
      role: 'outer',
      workers: numbered(500, (n) => worker(`w${n}`)),
    };
    const { commits } = await workOff(160, () => reports);
    const sizes = commits.map(({ input }) => input.messages.reduce((sum, message) => sum + itemCount(message), 0));
    expect(sizes.reduce((sum, size) => sum + size)).toBe(160 * 500);
    expect(Math.max(...sizes)).toBeLessThan(DRAIN_LIMITS.items / REPORT_WEIGHT + 40 * 500);
  });

  it('does not turn a task that the API has called expired into a cancelled one', () =>
    inCalmMarket({}, async ({ world, inner, eventsAfter }) => {
      const queue = world.queue('arrivals-nyc');
      await inner.call('POST', '/tasks', task('t', { duration: 5 }));
      await inner.call('DELETE', '/tasks/t');
      const heldUp = queue.bodies;
      queue.messages.clear();
      await inner.call('POST', '/tasks', task('other'));
      await eventsAfter(70);
      const status = async () => (await inner.call('GET', '/tasks/t')).body.status;
      expect(await status()).toBe('expired');

      for (const body of heldUp) queue.add(body);
      expect(await eventsAfter(25, 'task.expired')).toMatchObject([{ taskId: 't' }]);
      expect(await status()).toBe('expired');
    }));
});

describe('a redeployment', () => {
  const changes = algorithmNames.map((from, index) => [from, algorithmNames.at(index - 1)]);

  it.each(changes)('from %s to %s, at new prices, loses nothing that is waiting', (from, to) =>
    inCalmMarket({ algorithm: from, alpha: 0.5, beta: 0 }, async ({ world, market, inner, outer, eventsAfter }) => {
      const [north, south] = [{ lat: 40.85 }, { lat: 40.6 }];
      await outer.call('POST', '/workers', [worker('busy'), worker('idle', north)]);
      await inner.call('POST', '/tasks', [task('riding'), task('waiting', south)]);
      const [ride] = await eventsAfter(25, 'assignment.created');
      await inner.call('POST', '/tasks', task('queued', north));

      world.deploy([{ ...market, algorithm: to, alpha: 0.25 }]);
      await outer.call('POST', '/workers', worker('late', south));
      await outer.call('POST', `/assignments/${ride.assignmentId}/complete`);

      const created = await eventsAfter(45, 'assignment.created');
      expect(created.map(({ taskId, workerId, payment }) => [taskId, workerId, payment]).sort()).toEqual([
        ['queued', 'idle', 4],
        ['riding', 'busy', 8],
        ['waiting', 'late', 4],
      ]);
      expect((await outer.call('GET', '/statements')).body.totals).toMatchObject([{ assignments: 1, totalCents: 800 }]);
      expect(new Set(world.commits.map(({ input }) => input.market.algorithm))).toEqual(new Set([from, to]));
      expect((await auditMarket(world.services, 'nyc')).findings).toEqual([]);
    }),
  );
});
