import type { MessageOf, PostedAdjustment } from './messages.ts';
import { fromCents } from './money.ts';
import type { WorkingSet } from './working-set.ts';

type Adjusted = Pick<MessageOf<'adjust'>, 'assignmentId' | 'taskId' | 'owner' | 'partner' | 'workerId'>;

/** Books an adjustment once, whatever has become of its assignment. */
export function adjust(set: WorkingSet, message: MessageOf<'adjust'>): void {
  const { assignmentId } = message;
  const { id } = message.adjustment;
  if (set.adjustment(assignmentId, id)) return;
  set.add({ kind: 'adjustment', assignmentId, id });
  bookAdjustment(set, message, message.adjustment);
}

/** The event makes the statement line. */
export function bookAdjustment(set: WorkingSet, adjusted: Adjusted, adjustment: PostedAdjustment, by?: string): void {
  const { assignmentId, taskId, owner, partner, workerId } = adjusted;
  const { id, cents, reason } = adjustment;
  const assignment = set.assignment(assignmentId);
  if (assignment) set.change(assignment, { adjustmentCents: (assignment.adjustmentCents ?? 0) + cents });
  // A task's history looks only at its latest assignment.
  const task = set.task({ id: taskId, owner });
  if (task && task.assignmentId !== assignmentId) set.addToHistory(task, [set.origin.sequence]);

  const about = { assignmentId, ...set.describeTask({ id: taskId, owner }), partnerId: partner, workerId };
  set.emit('assignment.adjusted', { ...about, adjustmentId: id, amount: fromCents(cents), reason, ...(by && { by }) });
}
