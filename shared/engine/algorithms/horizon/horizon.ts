import type { Memory, Outcome } from '../../decision.ts';
import type { BestPairs } from '../../matching/best-pairs.ts';
import { nearPairs } from '../../matching/near-pairs.ts';
import { pairsOf } from '../../matching/pairs.ts';
import type { Assignment, Batch } from '../../model.ts';
import { priceAndMend } from '../../pricing.ts';
import type { Settings } from '../../settings.ts';
import type { Learning } from './learning.ts';
import { Places } from './places.ts';
import { Priorities } from './priorities.ts';
import { discountOver, type Knowledge, Prospects } from './prospects.ts';
import { firstTypical, typicalAfter } from './trips.ts';

/** The mean worth runs over about this many workers. */
const WORKERS_AVERAGED = 500;
/** One wild fare must not make a place look rich for an hour. */
const MOST_EVIDENCE = 10;

/**
 * For workers who come back. It matches exactly on what a pair earns now and on where it leaves its worker, after the
 * idea of Xu et al. (KDD 2018), and learns from each batch's dual prices what a worker is worth in each place.
 */
export function horizon(batch: Batch, settings: Settings, memory: Memory): Outcome {
  const past = memory.horizon ?? nothingLearned(batch);
  const newTasks = batch.tasks.filter(({ time }) => time > past.time || !memory.horizon);
  const known: Knowledge = {
    typical: typicalAfter(past.typical, newTasks, settings.blind),
    meanWorth: past.meanWorth,
    places: new Places(past.places),
    priorities: new Priorities(past),
    // By road, the pace is against the map's speeds and says nothing of `speed`.
    kmPerSecond: settings.speed / 3600 / (batch.roads ? 1 : (batch.pace ?? 1)),
  };

  const prospects = new Prospects(batch, settings, known);
  const best = nearPairs(batch, prospects);
  const assignments = priceAndMend(pairsOf(batch, best), [], batch, settings, (rest) =>
    pairsOf(rest, nearPairs(rest, new Prospects(rest, { ...settings, beta: 0 }, known))),
  );

  noteOutcomes(batch, prospects, assignments, known.priorities);
  const meanWorth = noteWorkers(batch, prospects, best, past);
  const places = known.places.learn(discountOver(Math.max(0, batch.now - past.time) * known.kmPerSecond));
  const learning = { time: batch.now, typical: known.typical, places, meanWorth, ...known.priorities.toLearning() };
  return { assignments, memory: { horizon: learning } };
}

function nothingLearned({ now, tasks }: Batch): Learning {
  return { time: now, typical: firstTypical(tasks), places: [], meanWorth: [0, 0], servedShare: 0.8, priorities: [] };
}

/** A rider counts once it is served, or once this was its last batch. */
function noteOutcomes(
  batch: Batch,
  { rides }: Prospects,
  assignments: readonly Assignment[],
  priorities: Priorities,
): void {
  const served = new Set(assignments.map(({ task }) => task));
  batch.tasks.forEach((task, t) => {
    if (served.has(task) || task.deadline < batch.nextClose) priorities.note(rides[t]!.trip, served.has(task));
  });
}

/** A worker's dual price is what it added to the batch beyond staying. Returns the new mean worth. */
function noteWorkers(
  { workers }: Batch,
  { candidates }: Prospects,
  { workerPrices }: BestPairs,
  past: Learning,
): Learning['meanWorth'] {
  const mean = { inner: past.meanWorth[0], outer: past.meanWorth[1] };
  candidates.forEach(({ worth, scale, stay, usualStay }, w) => {
    const { kind, time } = workers[w]!;
    worth.workers++;
    worth.evidence += Math.max(0, Math.min(MOST_EVIDENCE, (workerPrices[w]! + stay) / scale - usualStay));
    if (time > past.time) mean[kind] += (worth.value - mean[kind]) / WORKERS_AVERAGED;
  });
  return [mean.inner, mean.outer];
}
