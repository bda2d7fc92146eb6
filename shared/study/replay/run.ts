import type { Decision } from '../../engine/decision.ts';
import { boundingArea } from '../../engine/geo.ts';
import type { Arrival, Assignment, Batch } from '../../engine/model.ts';
import type { Settings } from '../../engine/settings.ts';

/** An assignment, and when it was made. */
export interface TimedAssignment extends Assignment {
  readonly time: number;
}

/** What an algorithm did with a stream of arrivals. */
export interface Run {
  readonly assignments: TimedAssignment[];
  /** For the algorithms that play the game: the batches played, and how many of them reached an equilibrium. */
  readonly equilibrium?: { readonly batches: number; readonly reached: number };
  /** With the overflow setting: the tasks pushed out of a full pool. */
  readonly dropped?: number;
}

/** Counts what a run reports beside its assignments. */
export class Counts {
  readonly #equilibrium = { batches: 0, reached: 0 };
  #dropped = 0;

  add({ dropped, equilibrium }: Decision): void {
    this.#dropped += dropped.length;
    if (equilibrium !== undefined) this.#equilibrium.batches++;
    if (equilibrium) this.#equilibrium.reached++;
  }

  total({ overflow }: Settings): Omit<Run, 'assignments'> {
    const equilibrium = this.#equilibrium;
    return { ...(equilibrium.batches > 0 && { equilibrium }), ...(overflow && { dropped: this.#dropped }) };
  }
}

export function timed({ task, worker, distanceKm, payment, bonus }: Assignment, time: number): TimedAssignment {
  return { task, worker, distanceKm, payment, bonus, time };
}

/** What an operator declares about a market, and a replay takes from its input. */
export function marketOf(arrivals: readonly Arrival[]): Pick<Batch, 'area' | 'maxReward'> {
  const maxReward = arrivals.reduce((most, each) => (each.kind === 'task' ? Math.max(most, each.reward) : most), 0);
  return { area: boundingArea(arrivals), maxReward };
}
