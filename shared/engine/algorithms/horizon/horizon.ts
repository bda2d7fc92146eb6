import type { Memory, Outcome } from '../../decision.ts';
import { isBorrowed } from '../../eligibility.ts';
import { type NearPairs, nearPairs } from '../../matching/near-pairs.ts';
import { pairsOf } from '../../matching/pairs.ts';
import { without } from '../../matching/sides.ts';
import type { Assignment, Batch, Pair } from '../../model.ts';
import { secondsUntilFree } from '../../planning.ts';
import { priceAndMend } from '../../pricing.ts';
import type { Settings } from '../../settings.ts';
import { payingPairs } from '../nearest.ts';
import { withOwnFirst } from '../own-first.ts';
import { discountOver } from './constants.ts';
import { type Knowledge, knowledgeFor } from './knowledge.ts';
import type { Learning } from './learning.ts';
import { Prospects } from './prospects.ts';
import { renewalsAfter } from './renewals.ts';

/** The running means are over about this many. */
const WORKERS_AVERAGED = 500;
const PICKUPS_AVERAGED = 200;
/** One wild fare must not make a place look rich for an hour. */
const MOST_EVIDENCE = 10;
/** With more riders than this left waiting, workers are plainly short. */
const MOST_LEFT_OVER = 10;
/** A worker with a higher toll is not spare, since its own firm is keeping it. */
const MOST_SPARE_TOLL = 0.5;
/** Among spare workers, the queue counts for this much of a way, which is just enough to break ties. */
const TURN_KM = 0.001;

/**
 * For workers who come back. It matches exactly on what a pair earns now and on where it leaves its worker, after the
 * idea of Xu et al. (KDD 2018), and learns from each batch's dual prices what a worker is worth in each place.
 */
export function horizon(batch: Batch, settings: Settings, memory: Memory): Outcome {
  const known = knowledgeFor(batch, settings, memory.horizon);
  const prospects = new Prospects(batch, settings, known);
  const best = nearPairs(batch, prospects);
  const pairs = withOwnFirst(batch, withSpareWorkers(batch, settings, best, prospects), (rest) =>
    payingPairs(rest, settings),
  );
  const assignments = priceAndMend(pairs, [], batch, settings, (rest) =>
    pairsOf(rest, nearPairs(rest, new Prospects(rest, { ...settings, beta: 0 }, known))),
  );
  const learning = {
    time: batch.now,
    typical: known.typical,
    renewals: renewalsAfter(known.renewals, batch, assignments),
    ...learnFromWorkers(batch, known, prospects, best.workerPrices),
    ...learnFromRiders(batch, known, prospects, assignments),
  };
  return { assignments, memory: { horizon: learning } };
}

/** If the workers who are left can serve every rider who is left, nothing is scarce, whatever was learned before. */
function withSpareWorkers(batch: Batch, settings: Settings, best: NearPairs, { candidates }: Prospects): Pair[] {
  const pairs = pairsOf(batch, best);
  const booked = new Set(best.task);
  const tasks = batch.tasks.filter((_, t) => best.hasWorker[t] && !booked.has(t));
  if (tasks.length === 0 || tasks.length > MOST_LEFT_OVER) return pairs;
  const more = payingPairs({ ...without(batch, pairs), tasks }, settings, (task, worker) =>
    isBorrowed(task, worker) && candidates.tollOf(worker) > MOST_SPARE_TOLL
      ? Infinity
      : TURN_KM * candidates.queueOf(worker),
  );
  return more.length === tasks.length ? [...pairs, ...more] : pairs;
}

/** A worker's dual price is what it added to the batch beyond staying. */
function learnFromWorkers(
  { now, workers }: Batch,
  { places, meanWorth, time, kmPerSecond }: Knowledge,
  { candidates }: Prospects,
  prices: Float64Array,
): Pick<Learning, 'places' | 'districts' | 'meanWorth'> {
  const mean = { inner: meanWorth[0], outer: meanWorth[1] };
  for (let w = 0; w < workers.length; w++) {
    const worker = workers[w]!;
    if (secondsUntilFree(worker, now) > 0) continue;
    const worth = places.of(worker);
    if (worker.time > time) mean[worker.kind] += (worth.value - mean[worker.kind]) / WORKERS_AVERAGED;
    if (prices[w] === 0) worth.observe(0);
    else {
      const { scale, stay, usualStay } = candidates.at(w);
      worth.observe(Math.max(0, Math.min(MOST_EVIDENCE, (prices[w]! + stay) / scale - usualStay)));
    }
  }
  return { ...places.learn(discountOver(Math.max(0, now - time) * kmPerSecond)), meanWorth: [mean.inner, mean.outer] };
}

/** A rider counts once it is served, or once this was its last batch. */
function learnFromRiders(
  { tasks, nextClose }: Batch,
  { priorities, pickupKm, firms }: Knowledge,
  { rides }: Prospects,
  assignments: readonly Assignment[],
): Pick<Learning, 'priorities' | 'servedShare' | 'pickupKm' | 'firms'> {
  const served = new Set(assignments.map(({ task }) => task));
  tasks.forEach((task, t) => {
    if (served.has(task) || task.deadline < nextClose) priorities.note(rides[t]!.groups, served.has(task));
  });
  const mean = assignments.reduce((km, { distanceKm }) => km + (distanceKm - km) / PICKUPS_AVERAGED, pickupKm);
  const missed = tasks.filter((task) => !served.has(task) && task.deadline < nextClose);
  return { ...priorities.toLearning(), pickupKm: mean, ...(firms && { firms: firms.after(assignments, missed) }) };
}
