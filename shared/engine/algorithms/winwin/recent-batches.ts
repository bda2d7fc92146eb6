import type { Terms } from '../../matching/best-pairs.ts';
import type { Prices } from '../../matching/matcher.ts';
import type { Batch, Presence } from '../../model.ts';

/** Who was new in an earlier batch. Each has its dual price: what the batch would have lost without it. */
export interface PastBatch {
  readonly time: number;
  /** The mean overall utility of the batch's pairs, or 0 if it had none. */
  readonly pairUtility: number;
  /** Richest first. */
  readonly tasks: readonly (readonly [lat: number, lon: number, reward: number, price: number])[];
  readonly workers: readonly (readonly [
    lat: number,
    lon: number,
    radius: number,
    gain: number,
    costPerKm: number,
    price: number,
  ])[];
}

/** More batches than this cost time and gain next to nothing. */
export const RECENT_BATCHES = 16;

/** Bounds the stored state and the time to consult it. A busy market keeps fewer batches, or a sample of one. */
const MAX_REMEMBERED = 2500;

/** Adds this batch's newcomers to the recent batches, and forgets the oldest. */
export function remember(
  recent: readonly PastBatch[],
  { now, tasks, workers }: Batch,
  terms: readonly Terms[],
  { taskPrices, workerPrices }: Prices,
  pairUtility: number,
): PastBatch[] {
  const lastClose = recent.at(-1)?.time ?? -Infinity;
  const newcomers = (side: readonly Presence[]): number[] => [...side.keys()].filter((i) => side[i]!.time > lastClose);
  const [newTasks, newWorkers] = [newcomers(tasks), newcomers(workers)];
  const stride = Math.ceil((newTasks.length + newWorkers.length) / MAX_REMEMBERED);
  const sampled = (_: number, position: number): boolean => position % stride === 0;

  const kept: PastBatch[] = [
    {
      time: now,
      pairUtility: short(pairUtility),
      tasks: newTasks
        .filter(sampled)
        .sort((a, b) => tasks[b]!.reward - tasks[a]!.reward)
        .map((t) => [short(tasks[t]!.lat), short(tasks[t]!.lon), tasks[t]!.reward, short(taskPrices[t]!)]),
      workers: newWorkers.filter(sampled).map((w) => {
        const { lat, lon, radius } = workers[w]!;
        const { gain, costPerKm } = terms[w]!;
        return [short(lat), short(lon), radius, short(gain), short(costPerKm), short(workerPrices[w]!)];
      }),
    },
  ];
  let remembered = size(kept[0]!);
  for (const past of recent.toReversed()) {
    remembered += size(past);
    if (kept.length === RECENT_BATCHES || remembered > MAX_REMEMBERED) break;
    kept.push(past);
  }
  return kept.reverse();
}

function size({ tasks, workers }: PastBatch): number {
  return tasks.length + workers.length;
}

/** Four decimals place a position within 11 m, and keep the JSON small. Adding 0 turns -0 into 0, as JSON would. */
function short(value: number): number {
  return Math.round(value * 1e4) / 1e4 + 0;
}
