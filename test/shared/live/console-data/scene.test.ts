import { expect, test } from 'vitest';
import { cellOf, shortageDegree } from '../../../../shared/engine/shortage.ts';
import { capFor } from '../../../../shared/live/console-data/sample.ts';
import { MOST_POINTS, sceneOf } from '../../../../shared/live/console-data/scene.ts';
import { EMPTY_STATE, step } from '../../../../shared/market/step.ts';
import { MIDTOWN, task, testMarket, worker } from '../../../support/sandbox.ts';

const NOW = 1_800_000_000;
const JFK = { lat: 40.645, lon: -73.785 };
const many = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const ids = ({ shown }) => shown.map(({ id }) => id);

/** Runs a market's first batch, and returns its scene as of any time. */
function afterBatch({ tasks = [], inner = [], outer = [] }, settings = {}) {
  const market = testMarket({ algorithm: 'km', batchSeconds: 20, ...settings });
  const messages = [
    { v: 1, at: NOW, type: 'tasks', tasks: tasks.map((posted) => ({ ...posted, time: NOW })) },
    { v: 1, at: NOW, type: 'workers', partner: 'cabs', role: 'inner', workers: inner },
    { v: 1, at: NOW, type: 'workers', partner: 'bikes', role: 'outer', workers: outer },
  ];
  const { state } = step(EMPTY_STATE, { market, sequence: 1, now: NOW, messages, recalled: [], settled: 0 });
  const sceneAt = (now) => sceneOf(market, state.entries, { sequence: 1, closedAt: NOW }, now);
  return { market, state, entries: state.entries, scene: sceneAt(NOW), sceneAt };
}

test('a booked task and its worker are drawn as an assignment and a busy worker, and the rest as waiting or free', () => {
  const from = { lat: 40.76, lon: -73.98 };
  const { scene } = afterBatch({
    tasks: [task('rich', { reward: 30 }), task('poor')],
    inner: [worker('far', JFK)],
    outer: [worker('near', from), worker('idle', JFK)],
  });
  expect([scene.tasks, scene.inner, scene.outer, scene.busy].map(ids)).toEqual([['poor'], ['far'], ['idle'], ['near']]);
  expect(scene.fresh.shown).toMatchObject([
    { id: 'rich', workerId: 'near', partner: 'bikes', ...MIDTOWN, from, payment: 12 },
  ]);
});

test('an assignment is drawn from where its worker was booked, wherever that has driven since', () => {
  const from = { lat: 40.76, lon: -73.98 };
  const { market, state } = afterBatch({ tasks: [task('t')], outer: [worker('w', from)] });
  const moved = { v: 1, at: NOW + 1, type: 'workers', partner: 'bikes', role: 'outer', workers: [worker('w', JFK)] };
  const next = { market, sequence: 2, now: NOW + 2, messages: [moved], recalled: [], settled: 0 };
  const scene = sceneOf(market, step(state, next).state.entries, { sequence: 2, closedAt: NOW + 2 }, NOW + 2);
  expect(scene.fresh.shown).toMatchObject([{ id: 't', from }]);
});

test('the shading counts those whom the batch booked or dropped, as its prices did', () => {
  const arrivals = { tasks: many(9, (n) => task(`t${n}`)), inner: many(3, (n) => worker(`w${n}`)) };
  const { market, scene } = afterBatch(arrivals, { overflow: true, batchSize: 4 });
  expect([scene.fresh.count, scene.tasks.count]).toEqual([3, 2]);
  expect(scene.shortages).toEqual([{ cell: cellOf(market.area, MIDTOWN), degree: shortageDegree(9, 3, 1) }]);
});

test('with no new batch, offers run out and assignments stop being fresh, and the scene says when', () => {
  const { sceneAt } = afterBatch({
    tasks: [task('t')],
    inner: [worker('w'), worker('idle', { ...JFK, duration: 30 })],
  });
  expect(sceneAt(NOW + 30)).toMatchObject({ inner: { count: 1 }, fresh: { count: 1 }, changesAt: NOW + 30 });
  expect(sceneAt(NOW + 31)).toMatchObject({ inner: { count: 0 }, fresh: { count: 1 }, changesAt: NOW + 40 });
  expect(sceneAt(NOW + 41)).toMatchObject({ fresh: { count: 0 }, latest: [{ id: 't' }], changesAt: undefined });
});

test('25,000 entries with the ids that grow most in JSON stay well within a Lambda response', () => {
  const longest = (n) => String(n).padEnd(128, '"');
  const { scene, entries } = afterBatch({
    tasks: many(4000, (n) => task(longest(n), n < 600 ? { lat: 40.5 + n / 2000, lon: -74.2 } : {})),
    inner: many(600, (n) => worker(longest(n), { lat: 40.5 + n / 2000, lon: -74.2, radius: 0.01 })),
    outer: many(19_800, (n) => worker(longest(n), JFK)),
  });
  expect(entries).toHaveLength(25_000);
  const kinds = [scene.tasks, scene.inner, scene.outer, scene.busy, scene.fresh];
  expect(kinds.map(({ count }) => count)).toEqual([3400, 0, 19_800, 600, 600]);
  expect(kinds.flatMap(ids)).toHaveLength(MOST_POINTS);
  // Lambda encodes the body once more, inside its own answer.
  expect(Buffer.byteLength(JSON.stringify({ body: JSON.stringify(scene) }))).toBeLessThan(4_200_000);
});

test('a sample keeps its points when others come, whatever their order', () => {
  const fleet = many(8000, (n) => worker(`w${n}`));
  const before = new Set(ids(afterBatch({ inner: fleet.slice(0, 7900) }).scene.inner));
  const after = ids(afterBatch({ inner: fleet.toReversed() }).scene.inner);
  expect(after.filter((id) => !before.has(id)).length).toBeLessThanOrEqual(100);
});

test('a small group is shown whole, and the large ones share what is left', () => {
  expect(capFor([5000, 10, 300], 100)).toBe(45);
  expect(capFor([90, 10, 0], 100)).toBeGreaterThanOrEqual(90);
});
