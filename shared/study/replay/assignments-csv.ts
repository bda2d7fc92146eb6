import { stringify } from 'csv-stringify/sync';
import type { TimedAssignment } from './run.ts';

const ROWS_PER_PIECE = 10_000;

/** The assignments as CSV, piece by piece. Ids are written exactly as they came, so they join with the arrivals. */
export function* assignmentsCsv(assignments: readonly Omit<TimedAssignment, 'bonus'>[]): Generator<string> {
  yield stringify([['time', 'task', 'worker', 'payment']]);
  for (let start = 0; start < assignments.length; start += ROWS_PER_PIECE) {
    const piece = assignments.slice(start, start + ROWS_PER_PIECE);
    yield stringify(piece.map(({ time, task, worker, payment }) => [time, task.id, worker.id, payment]));
  }
}
