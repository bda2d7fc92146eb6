import { type AssignmentEntry, type Entry, isOpen, type TaskEntry, type WorkerEntry } from '../../market/entries.ts';
import type { Viewer } from './viewer.ts';

/** The part of a market's state that one viewer may see. The board, the map and the search are made from this alone. */
export interface Sight {
  readonly tasks: readonly TaskEntry[];
  readonly workers: readonly WorkerEntry[];
  /** By id. */
  readonly assignments: ReadonlyMap<string, AssignmentEntry>;
  /** The open assignments, each with its worker, who may be another firm's and is then in sight only for that long. */
  readonly rides: readonly { readonly assignment: AssignmentEntry; readonly worker: WorkerEntry }[];
}

export function sightOf(viewer: Viewer, entries: readonly Entry[]): Sight {
  const workers = entries.filter((entry) => entry.kind === 'worker');
  const seen = entries.filter((entry) => entry.kind === 'assignment').filter((one) => viewer.seesAssignment(one));
  const assignments = new Map(seen.map((assignment) => [assignment.id, assignment]));
  return {
    tasks: entries.filter((entry) => entry.kind === 'task').filter((task) => viewer.seesTask(task)),
    workers: workers.filter((worker) => viewer.seesWorker(worker)),
    assignments,
    rides: workers.flatMap((worker) => {
      const assignment = assignments.get(worker.assignmentId ?? '');
      return assignment && isOpen(assignment) ? { assignment, worker } : [];
    }),
  };
}
