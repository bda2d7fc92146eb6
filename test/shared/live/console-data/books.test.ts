import { expect, test, vi } from 'vitest';
import { readFigures } from '../../../../shared/live/console-data/books.ts';
import { keepBooks } from '../../../../shared/live/console-data/keep.ts';
import { readSnapshot } from '../../../../shared/live/console-data/read-snapshot.ts';
import { sortKey, updateItem } from '../../../../shared/live/store/table.ts';
import { inCalmExchange, inCalmMarket } from '../../../support/calm-market.ts';
import { task, worker } from '../../../support/sandbox.ts';
import { consoleOf, innerViewer } from './asking.ts';

const lonely = (prefix, count) => Array.from({ length: count }, (_, n) => task(`${prefix}${n}`, { duration: 30 }));

test('a period has the figures of its own batches, and a batch that is published again counts once', () =>
  inCalmMarket({}, async ({ world, inner }) => {
    const start = Math.floor(world.time.now / 3600) * 3600;
    for (const [hour, count] of [1, 2, 4].entries()) {
      await inner.expect(202, 'POST', '/tasks', lonely(`h${hour}-`, count));
      await world.time.sleep(3600);
    }
    for (const record of world.commits) await keepBooks(world.services, record);
    const unservedIn = async (from, to) =>
      (await readFigures(world.services, 'nyc', { from: start + from * 3600, to: start + to * 3600 })).unserved;
    expect(await unservedIn(0, 24)).toEqual({ no_worker_in_range: 7 });
    expect(await unservedIn(1, 2)).toEqual({ no_worker_in_range: 2 });
    expect(await unservedIn(-24, 0)).toEqual({});
    expect((await consoleOf(inner).view()).unserved.map(({ id }) => id[1]).join('')).toBe('2222110');
  }));

test('all unserved tasks are counted, though only some are listed', () =>
  inCalmMarket({}, async ({ world, inner }) => {
    for (let batch = 0; batch < 7; batch++) {
      await inner.expect(202, 'POST', '/tasks', lonely(`b${batch}-`, 50));
      await world.time.sleep(60);
    }
    const view = await consoleOf(inner).view();
    expect([view.today.unserved, view.unserved.length]).toEqual([{ no_worker_in_range: 350 }, 200]);
    const tomorrow = await consoleOf(inner).get('', { since: Math.ceil(world.time.now) + 86_400 });
    expect([tomorrow.view.today.unserved, tomorrow.view.unserved]).toEqual([{ no_worker_in_range: 0 }, []]);
  }));

test('however many consoles ask about one batch, its state and the index are read once', () =>
  inCalmMarket({}, async ({ world, market, inner }) => {
    await inner.expect(202, 'POST', '/tasks', lonely('t', 1));
    await world.time.sleep(125);
    const poll = async (since) => readSnapshot(world.services, await innerViewer(world.services, market), { since });
    await poll(0);
    const [dynamo, s3] = [vi.spyOn(world.services.dynamo, 'send'), vi.spyOn(world.services.s3, 'send')];
    for (let since = 1; since <= 10; since++) await poll(since);
    const read = dynamo.mock.calls.map(([{ input }]) => input.Key?.pk ?? input.ExpressionAttributeValues[':pk']);
    expect([...new Set(read)].sort()).toEqual(['figures#nyc', 'head#nyc']);
    expect(s3).not.toHaveBeenCalled();
  }));

test('what release 0.2.0 stored is read, and added to', () =>
  inCalmMarket({}, async ({ world, inner }) => {
    const { now } = world.time;
    const waits = '{"count":2,"seconds":90}';
    const totals = `{"served":2,"cancelled":0,"unserved":{"declined":1},"completed":2,"fareCents":4100,"measured":${waits},"estimated":${waits},"offers":[]}`;
    const store = (pk, time, json) => updateItem(world.services, { pk, sk: sortKey(time) }, { set: { json } });
    await store('figures#nyc', Math.floor(now / 900) * 900, `{"sequence":0,"queuedSeconds":3,"totals":${totals}}`);
    await store('unserved#nyc', Math.round(now * 1000), '[["old",40.7,-73.9,"declined"]]');
    await inner.expect(202, 'POST', '/tasks', lonely('new', 1));
    await world.time.sleep(90);
    const { today, unserved } = await consoleOf(inner).view();
    expect(today).toMatchObject({ fareCents: 4100, unserved: { declined: 1, no_worker_in_range: 1 } });
    expect(unserved.map(({ id }) => id)).toEqual(['new0', 'old']);
  }));

test("each member has the figures of its own tasks, at their final fares, and the host has everyone's", () =>
  inCalmExchange({}, async ({ a, b, host, send, wait, told }) => {
    await send(b, 'POST', '/workers', [worker('w1'), worker('w2')]);
    await send(a, 'POST', '/tasks', task('same', { reward: 20 }));
    await send(b, 'POST', '/tasks', [task('same', { reward: 7 }), task('far', { lat: 40.5, duration: 1 })]);
    await wait();
    for (const { assignmentId } of await told(b, 'assignment.created'))
      await send(b, 'POST', `/assignments/${assignmentId}/complete`);
    await wait(60);
    const [{ assignmentId }] = await told(a, 'assignment.created');
    await send(a, 'POST', `/assignments/${assignmentId}/complete`, { fare: 26.5 });
    await wait();
    const views = await Promise.all([a, b, host].map((partner) => consoleOf(partner).view()));
    expect(views.map(({ today, unserved }) => [today.completed, today.fareCents, unserved.length])).toEqual([
      [1, 2650, 0],
      [1, 700, 1],
      [2, 3350, 1],
    ]);
  }));
