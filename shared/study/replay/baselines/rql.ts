import { km } from '../../../engine/algorithms/km.ts';
import type { Arrival, Router } from '../../../engine/model.ts';
import { createRandom } from '../../../engine/random.ts';
import type { Settings } from '../../../engine/settings.ts';
import { totalUtility } from '../../../engine/utility.ts';
import { barOwnTrips } from '../own-trips.ts';
import { Pool } from '../pool.ts';
import { marketOf, type Run, type TimedAssignment, timed } from '../run.ts';

/** A batch lasts from MIN_STEPS to MAX_STEPS steps, and a typical arrival waits for STEPS_PER_LIFETIME of them. */
const STEPS_PER_LIFETIME = 8;
const MIN_STEPS = 2;
const MAX_STEPS = 6;
const DISCOUNT = 0.9;
const LEARNING_RATE = 0.05;
const EXPLORATION = 0.1;
/** The usual utility per step is a moving average over about this many steps. */
const STEPS_AVERAGED = 100;

/** The Q-values of one state. */
type Values = Record<'wait' | 'close', number>;

/**
 * A reconstruction of restricted Q-learning (Wang et al., ICDE 2019). At each step it learns, from the arrivals so
 * far, whether to close the batch or wait. A closed batch is matched as `km` would, and its utility is the reward.
 *
 * Rewards are counted against what that much time usually earns. Otherwise every value would have to climb from 0,
 * the action tried most would look best, and batches would always close at the shortest length.
 */
export function rql(arrivals: readonly Arrival[], settings: Settings, roads?: Router): Run {
  const random = createRandom(settings.seed);
  const market = marketOf(arrivals);
  const step = Math.max(1, Math.floor(typicalLifetime(arrivals) / STEPS_PER_LIFETIME));
  const pool = new Pool(arrivals);
  const table = new Map<string, Values>();
  const assignments: TimedAssignment[] = [];
  let last: { values: Values; action: keyof Values; reward: number } | undefined;
  let usualPerStep: number | undefined;
  let length = MIN_STEPS;

  for (let now = pool.nextArrivalTime + length * step; now < Infinity; ) {
    pool.advance(now);
    const state = [magnitude(pool.tasks.length), magnitude(pool.workers.length), length].join();
    const values = table.get(state) ?? { wait: length < MAX_STEPS ? 0 : -Infinity, close: 0 };
    table.set(state, values);
    if (last) {
      const ahead = Math.max(values.wait, values.close) * (last.action === 'close' ? DISCOUNT : 1);
      last.values[last.action] += LEARNING_RATE * (last.reward + ahead - last.values[last.action]);
    }

    if (length < MAX_STEPS && (random() < EXPLORATION ? random() < 0.5 : values.wait > values.close)) {
      last = { values, action: 'wait', reward: 0 };
      length++;
      now += step;
      continue;
    }
    const { tasks, workers } = pool;
    const batch = { ...market, now, nextClose: now, tasks, workers, roads, barred: barOwnTrips(workers) };
    const made = km(batch, settings).assignments;
    for (const assignment of made) assignments.push(timed(assignment, now));
    pool.remove(made);
    const utility = totalUtility(made, 1);
    usualPerStep ??= utility / length;
    last = { values, action: 'close', reward: utility - usualPerStep * length };
    usualPerStep += last.reward / STEPS_AVERAGED;
    length = MIN_STEPS;
    // An exact matching leaves no pair behind, so the next batch may as well open with the next arrival.
    now = Math.max(now, pool.nextArrivalTime - 1) + length * step;
  }
  return { assignments };
}

/** Counts within a factor of two share a state, which keeps the table small enough to learn in a day. */
function magnitude(count: number): number {
  return Math.ceil(Math.log2(count + 1));
}

/** How long the median task or the median worker waits, whichever is less. */
function typicalLifetime(arrivals: readonly Arrival[]): number {
  const medians = [true, false].map((isTask) => {
    const side = arrivals.filter(({ kind }) => (kind === 'task') === isTask);
    return Float64Array.from(side, ({ time, deadline }) => deadline - time).sort()[side.length >> 1] ?? 0;
  });
  return Math.min(...medians);
}
