import * as fc from 'fast-check';
import { boundingArea } from '../../../shared/engine/geo.ts';
import { settingsSchema } from '../../../shared/engine/settings.ts';

const KM_PER_DEGREE = (6371.0088 * Math.PI) / 180;

/** Fixtures stand on one meridian, `km` north of the equator, so that their distances are easy to read. */
function presence({ km = 0, time = 0, deadline = time + 100, ...rest }) {
  return { lat: km / KM_PER_DEGREE, lon: 0, time, deadline, ...rest };
}

export const task = (id, reward, rest = {}) => ({ kind: 'task', id, reward, ...presence(rest) });

export const inner = (id, reputation, rest = {}) => ({
  kind: 'inner',
  id,
  reputation,
  radius: 2,
  unitCost: 0,
  ...presence(rest),
});

export const outer = (id, reputation, rest = {}) => ({
  ...inner(id, reputation, { unitCost: 2, ...rest }),
  kind: 'outer',
});

export const settingsWith = (overrides = {}) => settingsSchema.parse(overrides);

export function batchOf(tasks, workers, rest = {}) {
  const now = rest.now ?? 20;
  return {
    now,
    nextClose: now + 20,
    tasks,
    workers,
    area: boundingArea([...tasks, ...workers]),
    maxReward: 50,
    ...rest,
  };
}

/** Assignments as sorted `task:worker` strings. */
export const pairsOf = ({ assignments }) => assignments.map((each) => `${each.task.id}:${each.worker.id}`).sort();

const hundredths = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((value) => value / 100);
const skills = fc.constantFrom(undefined, undefined, undefined, [], ['cold'], ['van'], ['van', 'cold']);
const place = { skills, km: hundredths(0, 5), deadline: fc.constantFrom(20, 39, 40, 100) };

/** Crowded batches with ties, outer pairs that would lose money, skills, minimums, and a few barred pairs. */
export function batches(maxSide) {
  const side = (fields) => fc.array(fc.record({ ...place, ...fields }), { maxLength: maxSide, size: 'max' });
  const index = fc.nat(maxSide);
  return fc
    .tuple(
      side({ reward: fc.oneof(hundredths(0.01, 40), fc.constant(10)) }),
      side({
        make: fc.constantFrom(inner, outer, outer),
        reputation: hundredths(0, 1),
        radius: hundredths(0.5, 3).map((km) => km + 0.005),
        unitCost: hundredths(0, 6),
        minPayment: fc.option(hundredths(0, 12), { nil: undefined, freq: 2 }),
      }),
      fc.array(fc.tuple(index, index), { maxLength: 3 }),
    )
    .map(([tasks, workers, bars]) =>
      batchOf(
        tasks.map(({ reward, ...rest }, t) => task(`t${t}`, reward, rest)),
        workers.map(({ make, reputation, ...rest }, w) => make(`w${w}`, reputation, rest)),
        { barred: new Map(bars.map(([t, w]) => [`t${t}`, new Set([`w${w}`])])) },
      ),
    );
}

export const anySettings = fc
  .record({
    prices: fc.constantFrom([0.5, 0.3], [0.5, 0], [0.1, 0.9], [0.7, 0.3], [1, 0]),
    omega: fc.constantFrom(0.7, 0, 1),
    ratio: fc.constantFrom(1, 3),
    seed: fc.nat(1000),
  })
  .map(({ prices: [alpha, beta], ...rest }) => settingsWith({ alpha, beta, ...rest }));
