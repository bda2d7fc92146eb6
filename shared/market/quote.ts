/**
 * How soon a worker could come. In an exchange, three exact answers would give away where a competitor's idle worker
 * stands. So another firm's worker is taken to be in the middle of its square of a fixed grid, and its time is rounded
 * up to a minute: no number of quotes can say more than the square.
 */
import { isBorrowed } from '../engine/eligibility.ts';
import { distanceKm } from '../engine/geo.ts';
import type { Position, Worker } from '../engine/model.ts';
import type { TaskEntry, WorkerEntry } from './entries.ts';
import type { Pairing } from './pairing.ts';
import { soonestFor } from './soonest.ts';

/** About 330 m. */
const SQUARE_DEGREES = 0.003;
/** No point of a square is further than this from its middle. */
const SQUARE_REACH_KM = 0.24;

/** The seconds in which the soonest of these workers could be at a task. Nothing, if none could have it. */
export function quoteFor(pairing: Pairing, task: TaskEntry, workers: readonly WorkerEntry[]): number | undefined {
  const asked = pairing.task(task);
  const { plain = [], hidden = [] } = Object.groupBy(pairing.free(workers), (worker) =>
    pairing.firms.isExchange && isBorrowed(asked, worker) ? 'hidden' : 'plain',
  );
  const times = [
    ...soonestFor(pairing, task, plain).map(({ seconds }) => Math.round(seconds)),
    ...roughTimes(pairing, task, hidden),
  ];
  return times.length > 0 ? Math.min(...times) : undefined;
}

function roughTimes(pairing: Pairing, task: TaskEntry, workers: readonly Worker[]): number[] {
  const suits = pairing.testFor(task);
  // A worker counts only if it could come from anywhere in its square, so that the quote can be kept.
  const sure = workers.filter((worker) => suits(worker, distanceKm(middleOf(worker), task) + SQUARE_REACH_KM));
  // The middle of a square may lie across a river from the worker.
  if (pairing.travel.roads && soonestFor(pairing, task, sure).length === 0) return [];
  const blurred = sure.map((worker) => ({ ...worker, ...middleOf(worker) }));
  return soonestFor(pairing, task, blurred).map(({ seconds }) => 60 * Math.max(1, Math.ceil(seconds / 60)));
}

function middleOf(position: Position): Position {
  const middle = (degrees: number, step: number): number => (Math.floor(degrees / step) + 0.5) * step;
  const lat = middle(position.lat, SQUARE_DEGREES);
  return { lat, lon: middle(position.lon, SQUARE_DEGREES / Math.cos((lat * Math.PI) / 180)) };
}
