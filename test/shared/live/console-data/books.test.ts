import { expect, test, vi } from 'vitest';
import { keepBooks, readFigures, readUnserved } from '../../../../shared/live/console-data/books.ts';
import { readSnapshot } from '../../../../shared/live/console-data/read-snapshot.ts';
import { inCalmMarket } from '../../../support/calm-market.ts';
import { task } from '../../../support/sandbox.ts';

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
    expect((await readUnserved(world.services, 'nyc')).map(({ id }) => id[1]).join('')).toBe('2222110');
  }));

test('all unserved tasks are counted, though only some are listed', () =>
  inCalmMarket({}, async ({ world, market, inner }) => {
    for (let batch = 0; batch < 7; batch++) {
      await inner.expect(202, 'POST', '/tasks', lonely(`b${batch}-`, 50));
      await world.time.sleep(60);
    }
    const { view } = await readSnapshot(world.services, market, { since: 0 });
    expect([view.today.unserved, view.unserved.length]).toEqual([{ no_worker_in_range: 350 }, 200]);
    const tomorrow = await readSnapshot(world.services, market, { since: world.time.now + 86_400 });
    expect([tomorrow.view.today.unserved, tomorrow.view.unserved]).toEqual([{ no_worker_in_range: 0 }, []]);
  }));

test('however many consoles ask about one batch, its state and the index are read once', () =>
  inCalmMarket({}, async ({ world, market, inner }) => {
    await inner.expect(202, 'POST', '/tasks', lonely('t', 1));
    await world.time.sleep(125);
    await readSnapshot(world.services, market, { since: 0 });
    const [dynamo, s3] = [vi.spyOn(world.services.dynamo, 'send'), vi.spyOn(world.services.s3, 'send')];
    for (let since = 1; since <= 10; since++) await readSnapshot(world.services, market, { since });
    const read = dynamo.mock.calls.map(([{ input }]) => input.Key?.pk ?? input.ExpressionAttributeValues[':pk']);
    expect([...new Set(read)].sort()).toEqual(['figures#nyc', 'head#nyc']);
    expect(s3).not.toHaveBeenCalled();
  }));
