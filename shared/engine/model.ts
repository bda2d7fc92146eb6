/** The vocabulary of the paper's Section II. Times are epoch seconds, and money is in the market's currency. */

export interface Position {
  readonly lat: number;
  readonly lon: number;
}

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
}

export type Arrival = Task | Worker;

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
}

/** A task and a worker who can reach it, before any price is set. */
export interface Pair {
  readonly task: Task;
  readonly worker: Worker;
  readonly distanceKm: number;
}

export interface Assignment extends Pair {
  /** Equation 3, rounded to the cent. 0 for an inner worker. */
  readonly payment: number;
  /** The part of `payment` that comes from the shortage bonus, in whole cents too. The rest is the base payment. */
  readonly bonus: number;
}
