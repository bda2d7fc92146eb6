import type { Arrival, Pair, Task, Worker } from '../../engine/model.ts';

/** Who is waiting as a replay's clock advances. It is a replay's only view of the arrivals, and shows none early. */
export class Pool {
  /** Oldest first. */
  tasks: Task[] = [];
  workers: Worker[] = [];
  readonly #arrivals: readonly Arrival[];
  #next = 0;

  constructor(arrivals: readonly Arrival[]) {
    this.#arrivals = arrivals;
  }

  /** When the next arrival comes, or Infinity. Only for skipping stretches in which nothing can happen. */
  get nextArrivalTime(): number {
    return this.#arrivals[this.#next]?.time ?? Infinity;
  }

  get hasBothSides(): boolean {
    return this.tasks.length > 0 && this.workers.length > 0;
  }

  /** Moves the clock to `time`, or to when `taskLimit` new tasks have come if that is sooner, and returns the clock. */
  advance(time: number, taskLimit: number = Infinity): number {
    let now = time;
    let newTasks = 0;
    while (this.nextArrivalTime <= now) {
      const arrival = this.#arrivals[this.#next++]!;
      if (arrival.kind !== 'task') this.workers.push(arrival);
      else {
        this.tasks.push(arrival);
        if (++newTasks === taskLimit) now = arrival.time;
      }
    }
    this.tasks = this.tasks.filter(({ deadline }) => deadline >= now);
    this.workers = this.workers.filter(({ deadline }) => deadline >= now);
    return now;
  }

  remove(pairs: readonly Pair[], dropped: readonly Task[] = []): void {
    if (pairs.length === 0 && dropped.length === 0) return;
    const gone = new Set<Arrival>(dropped);
    for (const { task, worker } of pairs) gone.add(task).add(worker);
    this.tasks = this.tasks.filter((task) => !gone.has(task));
    this.workers = this.workers.filter((worker) => !gone.has(worker));
  }
}
