/** The vocabulary of the paper's Section II. Times are epoch seconds, and money is in the market's currency. */

export interface Position {
  readonly lat: number;
  readonly lon: number;
}

/** One whose `west` is greater than its `east` lies across the 180th meridian. */
export interface Area {
  readonly south: number;
  readonly west: number;
  readonly north: number;
  readonly east: number;
}

/** Something that is at one place from `time` to `deadline`, both included. */
export interface Presence extends Position {
  readonly id: string;
  readonly time: number;
  readonly deadline: number;
  /** In an exchange, the firm whose task or worker this is. */
  readonly platform?: string;
  /** It is never matched across firms. */
  readonly ownOnly?: boolean;
}

/** Definition 1. */
export interface Task extends Presence {
  readonly kind: 'task';
  readonly reward: number;
  /** Where the worker will be afterwards. */
  readonly dropoff?: Position;
  /** The worker must have all of these. */
  readonly skills?: readonly string[];
  /** When a worker should be there, if that is not as soon as possible. */
  readonly pickupAt?: number;
}

/**
 * Definitions 2 and 3. An inner worker is unpaid on its own firm's tasks and borrowed on any other's, and an outer one
 * is always borrowed. Its `time` is since when it has been free.
 */
export interface Worker extends Presence {
  readonly kind: 'inner' | 'outer';
  /** How far the worker will go to a task, in kilometres. */
  readonly radius: number;
  /** From 0 to 1. */
  readonly reputation: number;
  /** What a kilometre costs the worker when it is borrowed. */
  readonly unitCost: number;
  readonly skills?: readonly string[];
  /** When it is borrowed, it takes no task that pays less. */
  readonly minPayment?: number;
  /** Only with `planAhead`: it is busy until then, and at its `lat` and `lon` afterwards. It is never booked. */
  readonly freeAt?: number;
  /** It picks nothing up after this time. */
  readonly shiftEnds?: number;
}

export type Arrival = Task | Worker;

/** The way from one place to another. */
export interface Leg {
  readonly km: number;
  readonly seconds: number;
}

/** Ways by road, at the map's own speeds. None is shorter than the straight line. */
export interface Router {
  /** `estimated` says that an end is off the map, so that the figures come from the straight line. */
  between(from: Position, to: Position): Leg & { readonly estimated: boolean };
  /** Worker `w` has, from `firstOfWorker[w]` up to `firstOfWorker[w + 1]`, the tasks within its radius, in order. */
  inRange(
    tasks: readonly Task[],
    workers: readonly Worker[],
  ): Readonly<Record<'firstOfWorker' | 'task' | 'km', ArrayLike<number>>>;
}

/** Everything that is present when a batch closes. */
export interface Batch {
  readonly now: number;
  /** The time by which the next batch is sure to have closed. A pair may be held only if both sides last until then. */
  readonly nextClose: number;
  /** Oldest first. */
  readonly tasks: readonly Task[];
  readonly workers: readonly Worker[];
  /** The market's area, which the shortage grid divides. */
  readonly area: Area;
  /** The largest reward the market expects, which sets the bandit's arms. */
  readonly maxReward: number;
  /** For a task id, the ids of the workers who have turned it down and must not get it again. */
  readonly barred?: ReadonlyMap<string, ReadonlySet<string>>;
  /** For a task id, the id of the only worker who may have it. */
  readonly reserved?: ReadonlyMap<string, string>;
  /** Whether the terms of two firms, named by `platform`, let the first lend to the second. Default: they do. */
  readonly mayLend?: (lender: string, borrower: string) => boolean;
  /** How long a worker has to answer an offer. Without it, no offer is declined. */
  readonly answerSeconds?: number;
  /** The least amount that can be paid, of which every payment is a multiple. Default: a hundredth. */
  readonly minorUnit?: number;
  /** The setting of this name, for the rules that turn a way into a time. `dispatch` fills it in. */
  readonly speed?: number;
  /** How many times longer a way really takes than `speed`, or the map, says. Default: 1. */
  readonly pace?: number;
  /** With it, every distance is by road. */
  readonly roads?: Router;
}

/** A task and a worker who can reach it, before any price is set. */
export interface Pair {
  readonly task: Task;
  readonly worker: Worker;
  readonly distanceKm: number;
}

export interface Assignment extends Pair {
  /** Equation 3, rounded to the minor unit. It is 0 unless the worker is borrowed. */
  readonly payment: number;
  /** The part of `payment` that comes from the shortage bonus, rounded likewise. The rest is the base payment. */
  readonly bonus: number;
}
