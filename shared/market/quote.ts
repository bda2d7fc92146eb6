/** How soon a worker could come. In an exchange, another firm's worker gives only a rough time. */
import { isBorrowed } from '../engine/eligibility.ts';
import type { Worker } from '../engine/model.ts';
import { legBetween } from '../engine/travel.ts';
import type { TaskEntry, WorkerEntry } from './entries.ts';
import type { Pairing } from './pairing.ts';
import { soonestFor } from './soonest.ts';
import { cornersAround, inMiddleOfSquare } from './squares.ts';

/** How many of the other firms' soonest workers are tried. */
const MOST_TRIED = 5;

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

/** A worker counts only if it could come from every corner of its square, since one may lie across a river. */
function roughTimes(pairing: Pairing, task: TaskEntry, workers: readonly Worker[]): number[] {
  const suits = pairing.testFor(task);
  const sure = soonestFor(pairing, task, workers.map(inMiddleOfSquare), MOST_TRIED).find(({ worker }) =>
    cornersAround(worker).every((corner) =>
      suits({ ...worker, ...corner }, legBetween(corner, task, pairing.travel).km),
    ),
  );
  return sure ? [60 * Math.max(1, Math.ceil(sure.seconds / 60))] : [];
}
