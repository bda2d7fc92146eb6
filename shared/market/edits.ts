/**
 * An owner's changes to a task. Each field keeps the value of the edit with the newest stamp, so edits may come in any
 * order and any number of times.
 */
import { keyOfNamed, type TaskEntry } from './entries.ts';
import { describeOrder } from './events.ts';
import { type Changes, type Editable, editable, type MessageOf } from './messages.ts';
import { rebook } from './rebooking.ts';
import { admitTask } from './tasks.ts';
import type { WorkingSet } from './working-set.ts';

/** These are all that can still change once the rider or the parcel is on board. */
export const EDITABLE_ON_BOARD: readonly Editable[] = ['reward', 'dropoff', 'details'];

export function editTask(set: WorkingSet, message: MessageOf<'edit'>, previousClose: number): void {
  const { at, by, changes } = message;
  const task = admitTask(set, message.task);
  const fields = editable.filter((field) => changes[field] !== undefined && at > (task.editedAt?.[field] ?? 0));
  if (fields.length === 0) return;
  set.change(task, { editedAt: { ...task.editedAt, ...Object.fromEntries(fields.map((field) => [field, at])) } });

  const assignment = task.status === 'assigned' ? set.assignment(task.assignmentId!) : undefined;
  // Once a batch has closed past its deadline, the API calls a task expired, even one whose messages were held up.
  const isLive = assignment !== undefined || (task.status === 'waiting' && task.deadline >= previousClose);
  const mayChange = (field: Editable): boolean =>
    isLive && (assignment?.stage !== 'picked_up' || EDITABLE_ON_BOARD.includes(field));
  const { changed = [], tooLate = [] } = Object.groupBy(fields, (field) => (mayChange(field) ? 'changed' : 'tooLate'));

  const before = { ...task };
  for (const field of changed) set.change(task, effectOf[field](task, changes, message));
  set.emit('task.updated', { ...set.describeTask(task), changed, tooLate, ...showChanges(task, changed), by });
  if (assignment && changed.length > 0) rebook(set, assignment, { before, changed, at, by });
}

type Effect = (task: TaskEntry, changes: Changes, message: MessageOf<'edit'>) => Partial<TaskEntry>;

const durationOf = (task: TaskEntry, message: MessageOf<'edit'>): number => task.duration ?? message.task.duration;

const effectOf: Record<Editable, Effect> = {
  reward: (_, { reward }) => ({ reward }),
  pickup: (_, { pickup }) => ({ ...pickup, cause: undefined }),
  dropoff: (_, { dropoff }) => ({ dropoff: dropoff ?? undefined }),
  pickupAt: (task, { pickupAt, opensAt }, message) => ({
    pickupAt: pickupAt ?? undefined,
    time: opensAt ?? Math.min(task.time, message.at),
    deadline: Math.max(message.at, pickupAt ?? 0) + durationOf(task, message),
  }),
  duration: (task, { duration }, message) => ({
    duration,
    deadline: task.deadline + duration! - durationOf(task, message),
  }),
  // They are personal, so they go straight to the task's row, and the market learns only that they changed.
  details: () => ({}),
  ownOnly: (_, { ownOnly }) => ({ ownOnly: ownOnly || undefined }),
  // Of a choice and an exclusion of the same worker, the later stands. Both together would leave the task to nobody.
  exclude: ({ assignTo }, { exclude }) => ({
    exclude: exclude?.length ? exclude : undefined,
    assignTo: assignTo && exclude?.some((name) => keyOfNamed(name) === keyOfNamed(assignTo)) ? undefined : assignTo,
  }),
  // A dispatcher who chooses a worker also overrules that worker's earlier decline.
  assignTo: ({ barred, exclude }, { assignTo }) => {
    const chosen = assignTo && keyOfNamed(assignTo);
    return {
      assignTo: assignTo ?? undefined,
      barred: barred?.filter((key) => key !== chosen),
      exclude: exclude?.filter((name) => keyOfNamed(name) !== chosen),
    };
  },
};

function showChanges(task: TaskEntry, changed: readonly Editable[]): object {
  const { reward, lat, lon, duration, ownOnly = false, exclude = [], assignTo } = task;
  const order = { ...describeOrder(task), reward, pickup: { lat, lon }, duration, ownOnly, exclude };
  const values: Partial<Record<Editable, unknown>> = { ...order, assignTo: assignTo?.workerId };
  return Object.fromEntries(changed.flatMap((field) => (values[field] === undefined ? [] : [[field, values[field]]])));
}
