import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../shared/live/api/limits.ts';
import { changeTerms } from '../../shared/live/partners/admin.ts';
import { inCalmMarket } from '../support/calm-market.ts';
import { task, worker } from '../support/sandbox.ts';
import { clientIn, reply } from '../support/world-client.ts';
import { outcomeOf, problem, withScriptedApi } from './stage.ts';

const count = (length, make) => Array.from({ length }, (_, n) => make(n));

/** Makes a call ten times a second, without waiting for any. */
async function stream(time, seconds, call) {
  const calls = [];
  for (let n = 0; n < 10 * seconds; n++, await time.sleep(0.04)) {
    calls.push(call(n));
    await time.sleep(0.06 * (n % 2) * 2);
  }
  return Promise.all(calls);
}

describe('arrays', () => {
  it('stay within the limits on items and on bytes, in the order of the calls', () =>
    withScriptedApi({}, async ({ client, api }) => {
      const tasks = count(1400, (n) => task(`t${n}`, n >= 1100 && { details: { note: 'é'.repeat(2000) } }));
      expect(await client.postTasks(tasks)).toEqual({ queued: 1400 });
      expect(api.requests.flatMap(({ body }) => body)).toEqual(tasks);
      expect(api.requests.map(({ body }) => body.length).slice(0, 2)).toEqual([500, 500]);
      expect(api.requests).toHaveLength(5);
      expect(Math.max(...api.requests.map(({ bytes }) => bytes))).toBeLessThanOrEqual(LIMITS.bodyBytes);
    }));

  it('carry a stream of calls every two seconds', () =>
    withScriptedApi({}, async ({ client, api, time, elapsed }) => {
      await stream(time, 20, (n) => client.postWorkers(worker(`w${n}`, { calledAt: elapsed() })));
      const waits = api.requests.flatMap(({ at, body }) => body.map(({ calledAt }) => at - calledAt));
      expect(waits).toHaveLength(200);
      expect(Math.max(...waits)).toBeCloseTo(2);
      expect(api.requests.length).toBeLessThanOrEqual(11);
    }));

  it('do not slow a program that waits for each call', () =>
    withScriptedApi({}, async ({ client, elapsed }) => {
      for (let n = 0; n < 20; n++) await client.postTasks([task(`a${n}`), task(`b${n}`)]);
      expect(elapsed()).toBeCloseTo(20 * 0.05);
    }));

  it.each([
    ['`immediate`', (client) => client.postTasks(task('last'), { immediate: true })],
    ['`flush`', (client) => Promise.all([client.postTasks(task('last')), client.flush()])],
    ['a cancel of the task', (client) => Promise.all([client.postTasks(task('last')), client.cancelTask('last')])],
  ])('leave at once for %s', (_, hurry) =>
    withScriptedApi({}, async ({ client, time, elapsed }) => {
      await stream(time, 3, (n) => client.postTasks(task(`t${n}`)));
      const before = elapsed();
      await hurry(client);
      expect(elapsed() - before).toBeLessThan(0.11);
    }),
  );

  it('hold a task as it was when it was posted', () =>
    withScriptedApi({}, async ({ client, api }) => {
      const reused = task('first');
      await Promise.all([client.postTasks(reused), client.postTasks(Object.assign(reused, { id: 'second' }))]);
      expect(api.requests[0].body.map(({ id }) => id)).toEqual(['first', 'second']);
    }));

  it('do not let an item that the service is not yet ready for hold up the others', () =>
    withScriptedApi({}, async ({ client, api, elapsed }) => {
      const notReady = problem(503, 'unavailable', { 'retry-after': '30' });
      api.answer = ({ body }) => (elapsed() < 40 && body.some(({ fare }) => fare) ? notReady : undefined);
      const late = outcomeOf(client.completeAssignment('a', { fare: 9 }));
      await Promise.all([client.acceptAssignment('b'), client.completeAssignment('c')]);
      expect(elapsed()).toBeLessThan(2);
      await late;
      expect(api.requests.filter(({ body }) => body[0].fare).length).toBeLessThan(5);
    }));
});

describe('each call gets its own outcome from the real API', () => {
  const story = (play) =>
    inCalmMarket({ algorithm: 'nearest', acceptTimeout: 30 }, (stage) => {
      const [inner, outer] = [stage.inner, stage.outer].map(({ key }) => clientIn(stage.world, 'nyc', key));
      return play({ ...stage, inner, outer });
    });

  it('among tasks', () =>
    story(async ({ inner, world }) => {
      await inner.postTasks([task('old'), task('gone', { duration: 1 })]);
      await world.time.sleep(45);
      const bad = count(30, (n) => task(`bad${n}`, { reward: -1 }));
      const tasks = [task('a'), task('old', { reward: 9 }), task('gone', { duration: 1 }), task('far', { lat: 1 })];
      const outcomes = await Promise.all(
        [...tasks, task('big', { details: { n: 1n } }), ...bad, task('b')].map((one) =>
          outcomeOf(inner.postTasks(one)),
        ),
      );
      expect(outcomes).toMatchObject([
        { queued: 1 },
        { status: 409, code: 'id-conflict', errors: [{ pointer: '/id' }] },
        { queued: 1, known: [{ id: 'gone', status: 'expired' }] },
        { status: 400, detail: expect.stringMatching(/^lat/) },
        { name: 'TypeError' },
        ...bad.map(() => ({ code: 'invalid-request', errors: [{ pointer: '/reward' }] })),
        { queued: 1 },
      ]);
      await world.time.sleep(25);
      expect((await Array.fromAsync(inner.listTasks({ limit: 1 }))).map(({ id }) => id)).toEqual(['a', 'b', 'old']);
    }));

  it('among position updates, and a call with an array names the items that were refused', () =>
    story(async ({ outer, world }) => {
      const error = await outcomeOf(outer.postWorkers([worker('a'), worker('b', { radius: 0 }), worker('c')]));
      expect(error).toMatchObject({ status: 400, code: 'invalid-request', errors: [{ index: 1 }] });
      expect(error.detail).toMatch(/^item 1: radius.*2 of the 3 items were taken/);
      await world.time.sleep(45);
      expect(await outer.getWorker('c')).toMatchObject({ status: 'available' });
    }));

  it('among answers', () =>
    story(async ({ inner, outer, eventsAfter }) => {
      await Promise.all([inner.postTasks(task('t')), outer.postWorkers(worker('w'))]);
      const [{ assignmentId }] = await eventsAfter(25, 'assignment.created');
      const calls = [
        outer.acceptAssignment('asg_unknown'),
        outer.acceptAssignment(assignmentId),
        outer.failAssignment(assignmentId, { reason: '' }),
        outer.completeAssignment(assignmentId, { rating: 5 }),
        outer.completeAssignment(assignmentId),
      ];
      expect(await Promise.all(calls.map(outcomeOf))).toMatchObject([
        { status: 404, code: 'not-found' },
        { queued: 1 },
        { status: 400, errors: [{ pointer: '/reason' }] },
        { status: 403, code: 'forbidden' },
        { queued: 1 },
      ]);
      expect(await eventsAfter(25, 'assignment.completed')).toHaveLength(1);
    }));

  it('and a statement is read whole, whatever its pages', () =>
    story(async ({ inner, outer, eventsAfter }) => {
      await inner.postTasks(count(5, (n) => task(`t${n}`)));
      await outer.postWorkers(count(5, (n) => worker(`w${n}`)));
      const offers = await eventsAfter(25, 'assignment.created');
      await Promise.all(offers.map(({ assignmentId }) => outer.completeAssignment(assignmentId)));
      await eventsAfter(25, 'assignment.completed');

      const { lines, totals } = await outer.getStatement();
      expect([lines.length, totals[0].assignments]).toEqual([5, 5]);
      expect(await outer.getStatement({ limit: 2 })).toMatchObject({ lines, totals });
      expect(await outer.getStatement({ detail: 'totals' })).toMatchObject({ totals });
      expect(await Array.fromAsync(outer.listStatementLines({ limit: 2 }))).toEqual(lines);
      const whole = await outer.getStatementCsv();
      expect(whole.csv.trim().split('\n')).toHaveLength(6);
      expect(await outer.getStatementCsv({ limit: 2 })).toEqual(whole);
    }));

  it.each([0, 1, 2, 3, 4])('when twenty drivers accept at once under a rate limit of 1, after %i s', (delay) =>
    story(async ({ inner, outer, world, eventsAfter }) => {
      await changeTerms(world.services, 'green', { rateLimit: 1 });
      await world.time.sleep(120);
      const workers = count(20, (n) => worker(`w${n}`));
      await outer.postWorkers(workers);
      await inner.postTasks(count(20, (n) => task(`t${n}`)));
      const [calls, stop] = [[], new AbortController()];
      const accept = ({ assignmentId }) => world.time.sleep(delay).then(() => outer.acceptAssignment(assignmentId));
      const handle = ({ type, data }) => type === 'assignment.created' && calls.push(accept(data));
      const following = outer.follow(handle, { cursor: undefined, saveCursor() {}, signal: stop.signal });
      // Their positions compete for the same limit.
      for (let n = 0; n < 300; n++, await world.time.sleep(0.25)) calls.push(outer.postWorkers(workers[n % 20]));
      stop.abort();
      await Promise.all([following, ...calls]);
      expect(await eventsAfter(25, 'assignment.expired')).toEqual([]);
      expect(await eventsAfter(0, 'assignment.accepted')).toHaveLength(20);
    }),
  );

  it('when the arrays are larger than the partner may send at once', () =>
    story(async ({ inner, world }) => {
      await changeTerms(world.services, 'yellow', { itemLimit: 4 });
      await world.time.sleep(120);
      expect(await inner.postTasks(count(60, (n) => task(`t${n}`)))).toEqual({ queued: 60 });
    }));
});

describe('an answer', () => {
  /** The seconds for which an accept is held, among a stream of other answers, `age` seconds into a 30 s offer. */
  const holdOf = ({ age, isSeen = true, lead = 0 }) =>
    withScriptedApi({}, async ({ client, api, time, elapsed }) => {
      const stamp = (seconds) => new Date(1000 * (time.now + lead + seconds));
      const offer = (assignmentId, acceptBy?) => ({
        id: assignmentId,
        type: 'assignment.created',
        timestamp: stamp(0),
        data: { assignmentId, acceptBy },
      });
      const events = [...count(400, (n) => offer(`a${n}`)), ...(isSeen ? [offer('mine', stamp(30))] : [])];
      api.answer = () => reply(200, { events, cursor: 'c' }, { date: stamp(0).toUTCString() });
      await Array.fromAsync(client.listEvents());
      await time.sleep(age - 5);
      await stream(time, 3, (n) => client.completeAssignment(`a${n}`));
      const before = elapsed();
      await client.acceptAssignment('mine');
      return api.requests.at(-1).at - before;
    });

  it('is held early in an offer', async () => expect(await holdOf({ age: 6 })).toBeCloseTo(2));
  it('is not held late in an offer', async () => expect(await holdOf({ age: 28 })).toBe(0));
  it('is not held late in an offer by a slow clock', async () => expect(await holdOf({ age: 28, lead: 60 })).toBe(0));
  it('is not held if its offer is unknown', async () => expect(await holdOf({ age: 6, isSeen: false })).toBe(0));
});

it('never lets a call overtake an earlier one about the same thing, whatever fails', async () => {
  const steps = {
    update: (client, id, n) => client.postWorkers(worker(id, { n })),
    signOff: (client, id) => client.signOffWorker(id),
    post: (client, id, n) => client.postTasks(task(id, { n })),
    cancel: (client, id) => client.cancelTask(id),
    answer: (client, id, n) => client.postAnswers({ assignmentId: id, action: n % 2 ? 'accept' : 'complete', n }),
  };
  const subjects = { update: 'workers', signOff: 'workers', post: 'tasks', cancel: 'tasks', answer: 'answers' };
  const step = fc.record({
    kind: fc.constantFrom(...Object.keys(steps)),
    id: fc.constantFrom('x', 'y'),
    pause: fc.constantFrom(0, 0, 0.02, 0.4, 3),
  });
  const fate = fc.record({ status: fc.constantFrom(202, 202, 429, 503), delay: fc.constantFrom(0, 0.3, 4) });

  const property = fc.asyncProperty(fc.array(step, { maxLength: 30, size: 'max' }), fc.array(fate), (plan, fates) =>
    withScriptedApi({ retrySeconds: 1000 }, async ({ client, api, time }) => {
      const stored = [];
      api.answer = async ({ path, body = [{ id: path.split('/')[2] }] }) => {
        const { status, delay } = fates[api.requests.length - 1] ?? { status: 202, delay: 0 };
        await time.sleep(delay);
        if (status !== 202) return reply(status, '');
        stored.push(
          ...body.map(({ id, assignmentId, n }) => ({ about: `${path.split('/')[1]} ${id ?? assignmentId}`, n })),
        );
      };
      const calls = [];
      for (const [n, { kind, id, pause }] of plan.entries()) {
        calls.push(steps[kind](client, id, n));
        if (pause) await time.sleep(pause);
      }
      await Promise.all(calls);

      const made = plan.map(({ kind, id }, n) => ({
        about: `${subjects[kind]} ${id}`,
        n: kind === 'signOff' || kind === 'cancel' ? undefined : n,
      }));
      const bySubject = (list) => Object.groupBy(list, ({ about }) => about);
      expect(bySubject(stored)).toEqual(bySubject(made));
    }),
  );
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

it.each(['cancelTask', 'signOffWorker'])('%s waits for the answers that were given before it', (method) =>
  withScriptedApi({}, async ({ client, api }) => {
    api.answer = () => (api.requests.length === 1 ? reply(503, '') : undefined);
    await Promise.all([client.completeAssignment('a'), client[method]('x')]);
    expect(api.requests.map((request) => request.method)).toEqual(['POST', 'POST', 'DELETE']);
  }),
);
