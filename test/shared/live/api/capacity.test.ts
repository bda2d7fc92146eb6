import { expect, it } from 'vitest';
import { changeTerms, clearWorkers, revokeKeys } from '../../../../shared/live/partners/admin.ts';
import { readHead } from '../../../../shared/live/store/head.ts';
import { readState } from '../../../../shared/live/store/records.ts';
import { inCalmMarket } from '../../../support/calm-market.ts';
import { task, worker } from '../../../support/sandbox.ts';

const fleet = (count, prefix = 'w', fields = {}) => Array.from({ length: count }, (_, n) => worker(prefix + n, fields));
const idsIn = async ({ services }) =>
  (await readState(services, (await readHead(services, 'nyc')).recordKey)).entries.map(({ id }) => id);
const writesOf = ({ meter }, kind) => meter.parts.get('DynamoDB write units').get(kind) ?? 0;

it("counts an array's items against the partner's rate", () =>
  inCalmMarket({}, async ({ world, inner, outer }) => {
    await world.time.sleep(5 - (world.time.now % 5));
    const send = ({ key }) => world.request(key, 'POST', '/v1/markets/nyc/workers', fleet(500));
    for (let n = 0; n < 100; n++) expect((await send(outer)).status).toBe(202);
    expect((await send(outer)).body).toMatchObject({
      status: 429,
      detail: expect.stringContaining('10000 tasks and position updates'),
    });
    expect((await send(inner)).status).toBe(202);
  }));

it('says to split an array that no wait would let through', () =>
  inCalmMarket({}, async ({ world, outer }) => {
    await changeTerms(world.services, outer.id, { rateLimit: 10, itemLimit: 20 });
    const answers = (count) => Array(count).fill({ assignmentId: 'none', action: 'accept' });
    const statusOf = async (path, body) => (await outer.call('POST', path, body)).status;
    expect([await statusOf('/answers', answers(51)), await statusOf('/answers', answers(50))]).toEqual([413, 202]);
    expect([await statusOf('/workers', fleet(101)), await statusOf('/workers', fleet(100))]).toEqual([413, 202]);
  }));

it('turns away the workers past a limit, and goes on taking reports of the others', () =>
  inCalmMarket({ maxWorkers: 3 }, async ({ world, inner, outer, eventsAfter }) => {
    await outer.call('POST', '/workers', fleet(5, 'w', { duration: 50 }));
    expect(await eventsAfter(30, 'worker.refused')).toEqual([{ partnerId: 'green', count: 2, limit: 3 }]);
    expect(await idsIn(world)).toEqual(['w0', 'w1', 'w2']);

    const refused = await outer.call('POST', '/workers', fleet(4));
    expect(refused.body).toMatchObject({
      status: 429,
      code: 'over-capacity',
      detail: expect.stringContaining('"w3": You have 3'),
    });
    expect((await outer.call('POST', '/workers', worker('w1'))).status).toBe(202);
    expect((await outer.call('POST', '/workers?partial=true', fleet(4).slice(2))).body).toMatchObject({
      queued: 1,
      refused: [{ index: 1 }],
    });
    expect((await inner.call('POST', '/workers', worker('own'))).status).toBe(202);

    // w0 lapses, which makes room.
    await eventsAfter(35);
    expect((await outer.call('POST', '/workers', worker('w3'))).status).toBe(202);
  }));

it('ends the tasks past a limit, refuses new ones, and still takes a repeat', () =>
  inCalmMarket({ maxTasks: 2 }, async ({ inner, eventsAfter }) => {
    await inner.call('POST', '/tasks', [task('a'), task('b'), task('c')]);
    expect(await eventsAfter(30, 'task.expired')).toMatchObject([{ taskId: 'c', reason: 'overflow' }]);
    expect((await inner.call('POST', '/tasks', task('d'))).body).toMatchObject({ status: 429, code: 'over-capacity' });
    expect((await inner.call('POST', '/tasks', task('a'))).status).toBe(202);
    await inner.call('DELETE', '/tasks/a');
    await eventsAfter(20);
    expect((await inner.call('POST', '/tasks', task('d'))).status).toBe(202);
  }));

it("lets an operator clear a partner's workers, with those still queued, and leaves its ride", () =>
  inCalmMarket({}, async ({ world, inner, outer, eventsAfter }) => {
    await outer.call('POST', '/workers', fleet(500));
    await inner.call('POST', '/workers', worker('own', { lat: 40.6 }));
    await inner.call('POST', '/tasks', task('t'));
    const [{ workerId, assignmentId }] = await eventsAfter(30, 'assignment.created');
    await outer.call('POST', '/workers', fleet(500, 'late'));
    const queue = world.queue('arrivals-nyc');
    const [heldUp] = queue.bodies;
    queue.messages.clear();
    await revokeKeys(world.services, 'green');
    await clearWorkers(world.services, 'green');
    await eventsAfter(20);
    queue.add(heldUp);
    await eventsAfter(20);
    expect((await idsIn(world)).sort()).toEqual([assignmentId, 'own', 't', workerId]);
    expect(writesOf(world, 'entry')).toBeLessThan(10);
  }));

it('writes few rows for a flood of ids that lapse', () =>
  inCalmMarket({}, async ({ world, outer, eventsAfter }) => {
    await eventsAfter(2);
    for (let n = 0; n < 10; n++) await outer.call('POST', '/workers', fleet(500, `${n}-`, { duration: 1 }));
    await eventsAfter(30);
    expect(writesOf(world, 'entry')).toBe(2000);
  }));
