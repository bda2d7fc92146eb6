import { nameOf } from '../traffic.ts';

const ENDINGS = ['assignment.declined', 'assignment.expired', 'assignment.cancelled', 'assignment.completed'];

export const workerOf = ({ partnerId, workerId }) => `${partnerId}'s ${workerId}`;

export function* neverDoubleBooked({ events }) {
  for (const { type, clash } of clashes(events)) if (type === 'assignment.created') yield clash;
}

export function* endsOnce({ events }) {
  for (const { type, clash } of clashes(events)) if (type !== 'assignment.created') yield clash;
}

/** Follows the events as a partner would, with no help from the market's own state. */
function* clashes(events) {
  /** For each task and worker, the assignment that it is in. A task that is over stays here. */
  const holds = new Map();
  for (const { type, data } of events) {
    const { assignmentId } = data;
    const taskId = nameOf(data);
    if (type === 'assignment.created') {
      for (const side of [taskId, workerOf(data)]) {
        if (holds.has(side)) yield { type, clash: `${side} got ${assignmentId} on top of ${holds.get(side)}` };
        holds.set(side, assignmentId);
      }
    } else if (ENDINGS.includes(type)) {
      if (holds.get(workerOf(data)) !== assignmentId)
        yield { type, clash: `${type} for ${assignmentId}, which was not open` };
      holds.delete(workerOf(data));
      if (type === 'assignment.completed') holds.set(taskId, type);
      else holds.delete(taskId);
    } else if (type === 'task.expired' || type === 'task.cancelled') {
      if (holds.has(taskId)) yield { type, clash: `${type} for ${taskId} on top of ${holds.get(taskId)}` };
      holds.set(taskId, type);
    }
  }
}
