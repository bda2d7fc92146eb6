import { expect, test } from 'vitest';
import { cellOf, shortageDegree } from '../../../../shared/engine/shortage.ts';
import { boardOf } from '../../../../shared/live/console-data/board.ts';
import { capFor } from '../../../../shared/live/console-data/sample.ts';
import { MOST_POINTS, sceneOf } from '../../../../shared/live/console-data/scene.ts';
import { shortagesIn } from '../../../../shared/live/console-data/shortages.ts';
import { sightOf } from '../../../../shared/live/console-data/sight.ts';
import { Viewer } from '../../../../shared/live/console-data/viewer.ts';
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
  const seat = { id: 'cabs', role: 'inner', isFirstOwner: true };
  const viewer = new Viewer(market, seat, [{ id: 'cabs', role: 'inner', markets: ['nyc'] }]);
  const sight = sightOf(viewer, state.entries);
  const sceneAt = (now) => sceneOf(viewer, sight, now);
  return { market, viewer, sight, entries: state.entries, scene: sceneAt(NOW), sceneAt };
}

test('a worker is drawn as own or borrowed while it has a task, and otherwise as free', () => {
  const near = { lat: 40.76, lon: -73.98 };
  const { scene } = afterBatch({
    tasks: [task('rich', { reward: 30 }), task('poor'), task('airport', JFK)],
    inner: [worker('cab', JFK), worker('far', { lat: 40.5 })],
    outer: [worker('near', near), worker('idle', { lat: 40.6 })],
  });
  const { waiting, free, forHire, own, borrowed, lent } = scene;
  expect([waiting, free, forHire, own, lent].map(ids)).toEqual([['poor'], ['far'], ['idle'], ['cab'], []]);
  expect(borrowed.shown).toEqual([{ id: 'near', partner: 'bikes', ...near, task: { id: 'rich' } }]);
});

test('the shading counts those whom the batch booked or dropped, as its prices did', () => {
  const arrivals = { tasks: many(9, (n) => task(`t${n}`)), inner: many(3, (n) => worker(`w${n}`)) };
  const { market, scene, entries } = afterBatch(arrivals, { overflow: true, batchSize: 4 });
  expect([scene.own.count, scene.waiting.count]).toEqual([3, 2]);
  expect(shortagesIn(market, entries, { sequence: 1, closedAt: NOW })).toEqual([
    { cell: cellOf(market.area, MIDTOWN), degree: shortageDegree(9, 3, 1) },
  ]);
});

test('a worker leaves the map when its position runs out, even with no new batch', () => {
  const { sceneAt } = afterBatch({ inner: [worker('idle', { duration: 30 })] });
  expect([30, 31].map((seconds) => sceneAt(NOW + seconds).free.count)).toEqual([1, 0]);
});

test('a busy market with the ids that grow most in JSON stays within a Lambda response', () => {
  const longest = (n) => String(n).padEnd(128, '"');
  const spot = (n) => ({ lat: 40.5 + (n % 100) / 200, lon: -74.3 + Math.floor(n / 100) / 200 });
  const { scene, viewer, sight } = afterBatch(
    {
      tasks: many(4200, (n) => task(longest(n), spot(n))),
      inner: many(4100, (n) => worker(longest(n), { ...spot(n), radius: 0.01 })),
    },
    { algorithm: 'nearest', batchSize: 5000 },
  );
  expect([scene.waiting.count, scene.own.count]).toEqual([100, 4100]);
  expect([scene.waiting, scene.own].flatMap(ids)).toHaveLength(MOST_POINTS);
  const board = boardOf({ viewer, now: NOW, speed: 1 }, sight, { shelved: { tasks: [] }, fares: [] });
  expect([board.underWay.count, board.underWay.shown.length]).toEqual([4100, 100]);
  // Lambda encodes the body once more, inside its own answer, and allows 6 MB.
  expect(Buffer.byteLength(JSON.stringify({ body: JSON.stringify({ scene, board }) }))).toBeLessThan(5_000_000);
});

test('a sample keeps its points when others come, whatever their order', () => {
  const fleet = many(6000, (n) => worker(`w${n}`));
  const before = new Set(ids(afterBatch({ inner: fleet.slice(0, 5900) }).scene.free));
  const after = ids(afterBatch({ inner: fleet.toReversed() }).scene.free);
  expect(after.filter((id) => !before.has(id)).length).toBeLessThanOrEqual(100);
});

test('a small group is shown whole, and the large ones share what is left', () => {
  expect(capFor([5000, 10, 300], 100)).toBe(45);
  expect(capFor([90, 10, 0], 100)).toBeGreaterThanOrEqual(90);
});
