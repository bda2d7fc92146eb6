import { expect, it } from 'vitest';
import { sendToMarket } from '../../../../shared/live/batches/arrivals.ts';
import { placeAt, readShelf, shelve } from '../../../../shared/live/store/shelf.ts';
import { completeUpgrade } from '../../../../shared/live/store/upgrade.ts';
import { World } from '../../../faults/world.ts';
import { task, testMarket } from '../../../support/sandbox.ts';

const booked = (n) => ({ ...task(`t${n}`), time: 1, opensAt: 4e9 + (n % 7), pickupAt: 5e9 });
const many = (count, make) => Array.from({ length: count }, (_, n) => make(n));

function inWorld(options, story) {
  const world = new World(1, [testMarket()], options);
  world.stopped.add('ticker');
  return world.time.run(() => story(world));
}

it('gives no partition more than 1,000 of 10,000 tasks, even if they open together', () =>
  inWorld({}, async (world) => {
    const writes = new Map();
    world.aws.dynamo.onWrite = ({ pk }) => writes.set(pk, (writes.get(pk) ?? 0) + 1);
    for (const one of many(10_000, booked)) await shelve(world.services, 'nyc', one);
    expect(Math.max(...writes.values())).toBeLessThan(1000);
  }));

it('reads, in order and once each, what was shelved before and after an upgrade', () =>
  inWorld({ upgrading: true }, async ({ services, aws }) => {
    const tasks = many(300, booked);
    const partitions = new Set();
    aws.dynamo.onWrite = ({ pk }) => pk.startsWith('shelf') && partitions.add(pk);
    for (const one of tasks.slice(0, 200)) await shelve(services, 'nyc', one);
    expect([...partitions]).toEqual(['shelf#nyc']);
    await completeUpgrade(services);
    for (const one of tasks.slice(100)) await shelve(services, 'nyc', one);

    const read = [];
    for (let page = [{ place: placeAt(0) }]; page.length > 0; read.push(...page))
      page = await readShelf(services, 'nyc', { after: page.at(-1).place, before: 5e9, most: 37 });
    expect(read.map(({ place }) => place)).toEqual(tasks.map(({ id, opensAt }) => `${placeAt(opensAt)}#${id}`).sort());
  }));

it('queues tasks that are too large for one message in several', () =>
  inWorld({}, async (world) => {
    const tasks = many(500, (n) => ({ ...booked(n), skills: many(20, () => '🚕'.repeat(30)) }));
    await sendToMarket(world.services, 'nyc', { type: 'tasks', tasks }, { at: 1, sender: 'yellow' });
    const { bodies } = world.queue('arrivals-nyc');
    expect(Math.max(...bodies.map((body) => Buffer.byteLength(body)))).toBeLessThan(2 ** 20);
    expect(bodies.flatMap((body) => JSON.parse(body).tasks)).toEqual(tasks);
  }));
