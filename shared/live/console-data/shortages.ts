import type { Position } from '../../engine/model.ts';
import { shortageDegrees } from '../../engine/shortage.ts';
import type { Market } from '../../market/config.ts';
import { availableAt, type Entry, seeksWorker } from '../../market/entries.ts';
import type { BatchRow, Shortage } from './snapshot.ts';

type Closed = Pick<BatchRow, 'sequence' | 'closedAt'>;

/** Prices count everyone in a batch before any is assigned, so those whom it booked or dropped are counted back in. */
export function shortagesIn(
  { area, ratio }: Market,
  entries: readonly Entry[],
  { sequence, closedAt }: Closed,
): Shortage[] {
  const booked = new Set(
    entries.flatMap((entry) => (entry.kind === 'assignment' && entry.createdAt === closedAt ? entry.id : [])),
  );
  const tasks: Position[] = [];
  const workers: Position[] = [];
  for (const entry of entries) {
    if (entry.kind !== 'task' && entry.kind !== 'worker') continue;
    const wasBooked = entry.assignmentId !== undefined && booked.has(entry.assignmentId);
    if (entry.kind === 'task') {
      const wasDropped = entry.status === 'expired' && entry.savedIn === sequence && entry.deadline >= closedAt;
      if (wasBooked || wasDropped || seeksWorker(closedAt, entry)) tasks.push(entry);
    } else if (wasBooked || availableAt(closedAt, entry)) workers.push(entry.offer!);
  }
  return shortageDegrees(area, tasks, workers, ratio).flatMap((degree, cell) => (degree > 0 ? { cell, degree } : []));
}
