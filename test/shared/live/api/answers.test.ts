import { expect, it } from 'vitest';
import { LIMITS } from '../../../../shared/live/api/limits.ts';
import { inCalmMarket } from '../../../support/calm-market.ts';
import { task, worker } from '../../../support/sandbox.ts';

it.each([
  ['outer', 60, [], 'waiting'],
  ['outer', 60, ['accept'], 'waiting'],
  ['outer', 60, ['arrive'], 'cancelled'],
  ['inner', 60, [], 'cancelled'],
  ['outer', undefined, [], 'waiting'],
])('a fail by %s, with the accept timeout %s and after %j, leaves the task %s', (who, acceptTimeout, before, status) =>
  inCalmMarket({ acceptTimeout }, async (stage) => {
    const { inner, outer, eventsAfter } = stage;
    await outer.call('POST', '/workers', worker('w'));
    await inner.call('POST', '/tasks', task('t'));
    const [{ assignmentId }] = await eventsAfter(25, 'assignment.created');
    for (const action of before) await outer.call('POST', `/assignments/${assignmentId}/${action}`);
    await stage[who].call('POST', `/assignments/${assignmentId}/fail`, { reason: 'no_show' });
    await eventsAfter(25);
    expect((await inner.call('GET', '/tasks/t')).body.status).toBe(status);
  }),
);

it("takes an array of answers in order, and lists those that are not the caller's to give", () =>
  inCalmMarket({}, async ({ world, inner, outer, eventsAfter }) => {
    await outer.call('POST', '/workers', worker('w'));
    await inner.call('POST', '/workers', worker('own', { lat: 40.6 }));
    await inner.call('POST', '/tasks', [task('t'), task('other', { lat: 40.6 })]);
    const created = await eventsAfter(25, 'assignment.created');
    const [mine, theirs] = ['t', 'other'].map((id) => created.find(({ taskId }) => taskId === id).assignmentId);
    const { body } = await outer.call('POST', '/answers', [
      { assignmentId: theirs, action: 'complete' },
      { assignmentId: mine, action: 'complete', rating: 5 },
      ...['accept', 'arrive', 'pickup', 'complete'].map((action) => ({ assignmentId: mine, action })),
    ]);
    expect(body).toMatchObject({ queued: 4, refused: [{ index: 0 }, { index: 1 }] });
    // Messages may be shared among batches in any order.
    expect(world.queue('arrivals-nyc').bodies).toHaveLength(1);
    await eventsAfter(25);
    const types = inner.events('feed').map(({ type }) => type.split('.')[1]);
    expect(types).toEqual(['created', 'created', 'accepted', 'arrived', 'picked_up', 'completed']);
  }));

it.each([
  ['inner', 1],
  ['outer', undefined],
])('after a completion by %s, a worker who had missed an offer has %s misses', (who, missedOffers) =>
  inCalmMarket({ acceptTimeout: 30 }, async (stage) => {
    const { inner, outer, eventsAfter } = stage;
    await outer.call('POST', '/workers', worker('w'));
    await inner.call('POST', '/tasks', task('missed', { duration: 30 }));
    await eventsAfter(165);
    await inner.call('POST', '/tasks', task('next'));
    const [, { assignmentId }] = await eventsAfter(20, 'assignment.created');
    await stage[who].call('POST', `/assignments/${assignmentId}/complete`);
    await eventsAfter(20);
    expect((await outer.call('GET', '/workers/w')).body.missedOffers).toBe(missedOffers);
  }),
);

it('takes a full array with the longest ids and reasons', () =>
  inCalmMarket({}, async ({ inner, outer, eventsAfter }) => {
    await outer.call('POST', '/workers', worker('😀'.repeat(LIMITS.idBytes / 4)));
    await inner.call('POST', '/tasks', task('t'));
    const [{ assignmentId }] = await eventsAfter(25, 'assignment.created');
    const failure = { assignmentId, action: 'fail', reason: '😀'.repeat(LIMITS.reasonBytes / 4) };
    expect((await inner.call('POST', '/answers', Array(LIMITS.arrayLength).fill(failure))).status).toBe(202);
    expect(await eventsAfter(25, 'task.cancelled')).toEqual([{ taskId: 't', reason: failure.reason }]);
  }));
