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
}

/** Definition 1. */
export interface Task extends Presence {
  readonly kind: 'task';
  readonly reward: number;
  /** Where the worker will be afterwards. */
  readonly dropoff?: Position;
  /** The worker must have all of these. */
  readonly skills?: readonly string[];
}

/** Definitions 2 and 3: the platform's own worker, or one borrowed from a partner. */
export interface Worker extends Presence {
  readonly kind: 'inner' | 'outer';
  /** How far the worker will go to a task, in kilometres. */
  readonly radius: number;
  /** From 0 to 1. */
  readonly reputation: number;
  /** What a kilometre costs an outer worker. */
  readonly unitCost: number;
  readonly skills?: readonly string[];
  /** An outer worker takes no task that pays less. */
  readonly minPayment?: number;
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
  /** The least amount that can be paid, of which every payment is a multiple. Default: a hundredth. */
  readonly minorUnit?: number;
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
  /** Equation 3, rounded to the minor unit. 0 for an inner worker. */
  readonly payment: number;
  /** The part of `payment` that comes from the shortage bonus, rounded likewise. The rest is the base payment. */
  readonly bonus: number;
}
