import type { MessageOf } from './messages.ts';
import { fromCents } from './money.ts';
import type { WorkingSet } from './working-set.ts';

/** Books an adjustment once, whatever has become of its assignment. The event makes the statement line. */
export function adjust(set: WorkingSet, message: MessageOf<'adjust'>): void {
  const { assignmentId, taskId, partner, workerId } = message;
  const { id, cents, reason } = message.adjustment;
  if (set.adjustment(assignmentId, id)) return;
  set.add({ kind: 'adjustment', assignmentId, id });

  const assignment = set.assignment(assignmentId);
  if (assignment) set.change(assignment, { adjustmentCents: (assignment.adjustmentCents ?? 0) + cents });
  // A task's history looks only at its latest assignment.
  const task = set.task(taskId);
  if (task && task.assignmentId !== assignmentId) set.addToHistory(task, [set.origin.sequence]);

  const about = { assignmentId, taskId, partnerId: partner, workerId };
  set.emit('assignment.adjusted', { ...about, adjustmentId: id, amount: fromCents(cents), reason });
}
