/** An operator's figures. Each is a sum of whole numbers, so those of a period are one running total less another. */
import type { Obstacle } from '../../engine/unserved.ts';
import { type AssignmentEntry, assignmentKey, keyOf, type TaskEntry, taskKey } from '../../market/entries.ts';
import type { EventType } from '../../market/events.ts';
import { toCents } from '../../market/money.ts';
import type { StepInput, StepOutput } from '../../market/step.ts';

export type UnservedCause = Obstacle | 'too_short';

export interface Offers {
  readonly made: number;
  readonly declined: number;
  readonly missed: number;
}

export interface Waits {
  readonly count: number;
  readonly seconds: number;
}

export interface Figures {
  /** Tasks that were given a worker, less those that lost it again. */
  readonly served: number;
  readonly cancelled: number;
  readonly unserved: Readonly<Partial<Record<UnservedCause, number>>>;
  readonly completed: number;
  /** The fares of the completed tasks: the final one where the owner gave it, and otherwise the reward. */
  readonly fareCents: number;
  /** From the request to each pick-up that a partner reported. */
  readonly measured: Waits;
  /** From the request to the time at which each booked worker was expected. */
  readonly estimated: Waits;
  /** By partner. It is a list because a partner may be called `constructor`. */
  readonly offers: readonly (Offers & { readonly partner: string })[];
}

/** What a batch did to the tasks of one owner. Its messages are everyone's. */
export type Share = Pick<StepOutput, 'events' | 'saved'> & Partial<Pick<StepInput, 'messages'>>;

export function figuresOf(share: Share): Figures {
  const { events, saved } = share;
  const entries = new Map(saved.map((entry) => [entry.kind === 'task' ? taskKey(entry.id) : keyOf(entry), entry]));
  const tasks = (type: EventType): TaskEntry[] => about(type, 'taskId', taskKey) as TaskEntry[];
  const assignments = (type: EventType): AssignmentEntry[] =>
    about(type, 'assignmentId', assignmentKey) as AssignmentEntry[];
  /** An event comes with a change to what it names, so that is among the saved entries. */
  function about(type: EventType, field: string, key: (id: string) => string): unknown[] {
    const ids = events.flatMap((event) => (event.type === type ? (Reflect.get(event.data, field) as string) : []));
    return ids.map((id) => entries.get(key(id)));
  }

  const made = assignments('assignment.created');
  const declined = assignments('assignment.declined');
  const missed = assignments('assignment.expired');
  const completed = tasks('assignment.completed');
  const causes = Map.groupBy(tasks('task.expired'), ({ cause }) => cause ?? 'too_short');
  return {
    served: made.length - declined.length - missed.length - assignments('assignment.cancelled').length,
    cancelled: tasks('task.cancelled').length,
    unserved: Object.fromEntries([...causes].map(([cause, { length }]) => [cause, length])),
    completed: completed.length,
    fareCents: completed.reduce((sum, { reward }) => sum + toCents(reward), 0) + fareChangesIn(share),
    measured: waitsOf(assignments('assignment.picked_up'), ({ stageAt }) => stageAt!),
    estimated: waitsOf(made, ({ createdAt, etaSeconds = 0 }) => createdAt + etaSeconds),
    offers: [...new Set([...made, ...declined, ...missed].map(({ partner }) => partner))].map((partner) => {
      const count = (all: AssignmentEntry[]): number => all.filter((one) => one.partner === partner).length;
      return { partner, made: count(made), declined: count(declined), missed: count(missed) };
    }),
  };
}

export const NO_FIGURES = figuresOf({ events: [], saved: [] });

/** By how much the final fares differ from their rewards, which only the owner's own message knows. */
function fareChangesIn({ events, messages = [] }: Share): number {
  const fares = events.flatMap(({ type, data }) =>
    type === 'assignment.updated' && data.fare !== undefined ? data : [],
  );
  if (fares.length === 0) return 0;
  const answers = messages.flatMap((message) =>
    message.type === 'answers' ? message.answers : 'fare' in message ? message : [],
  );
  const rewards = new Map(
    answers.flatMap(({ assignmentId, fare }) => (fare?.reward === undefined ? [] : [[assignmentId, fare.reward]])),
  );
  return fares.reduce(
    (sum, { assignmentId, fare }) => sum + toCents(fare!) - toCents(rewards.get(assignmentId) ?? fare!),
    0,
  );
}

/** A few reported pick-ups would not speak for a fleet that mostly reports none. */
export const reportsPickups = ({ measured, completed }: Figures): boolean => measured.count >= completed / 2;

/** A rider who booked ahead waits only from the time that was agreed. */
function waitsOf(assignments: readonly AssignmentEntry[], pickedUpAt: (assignment: AssignmentEntry) => number): Waits {
  const waits = assignments.flatMap((assignment) => {
    const { askedAt, pickupAt = 0 } = assignment;
    return askedAt === undefined ? [] : Math.max(0, pickedUpAt(assignment) - Math.max(askedAt, pickupAt));
  });
  return { count: waits.length, seconds: Math.round(waits.reduce((sum, wait) => sum + wait, 0)) };
}

/** `a` plus `b`, or with a sign of -1, `a` less `b`. */
export function addFigures(a: Figures, b: Figures, sign: 1 | -1 = 1): Figures {
  const partners = [...new Set([...a.offers, ...b.offers].map(({ partner }) => partner))].sort();
  const offersTo = (id: string, { offers }: Figures): Offers => {
    const { made = 0, declined = 0, missed = 0 } = offers.find(({ partner }) => partner === id) ?? {};
    return { made, declined, missed };
  };
  return {
    ...addCounts({ ...a, offers: 0 }, { ...b, offers: 0 }, sign),
    offers: partners.map((partner) => ({ partner, ...addCounts(offersTo(partner, a), offersTo(partner, b), sign) })),
  };
}

function addCounts<Counts extends object>(a: Counts, b: Counts, sign: number): Counts {
  const sums = Object.keys({ ...a, ...b }).map((key) => {
    const [x = 0, y = 0] = [Reflect.get(a, key), Reflect.get(b, key)] as (number | object | undefined)[];
    return [key, typeof x === 'number' ? x + sign * (y as number) : addCounts(x, y as object, sign)];
  });
  return Object.fromEntries(sums);
}
