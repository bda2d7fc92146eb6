import type { Task } from '../../../engine/model.ts';
import { createRandom } from '../../../engine/random.ts';
import type { Cells } from '../2-table/cells.ts';
import type { Header } from '../2-table/row.ts';
import type { FreedWorker } from '../trip.ts';
import { type FleetFile, TripPass } from './trip-pass.ts';

/** Only the inner fleet has tasks. */
export interface TripEnds {
  readonly tasks: Task[];
  readonly workers: FreedWorker[];
}

/** Turns pick-ups into tasks and drop-offs into workers. Either end of a trip is used without the other. */
export class TripEndsPass extends TripPass<TripEnds> {
  protected readonly kept: TripEnds = { tasks: [], workers: [] };
  private readonly seed: number;

  constructor(file: FleetFile, header: Header, seed: number) {
    super(file, header, file.kind === 'inner');
    this.seed = seed;
  }

  protected takeTrip(cells: Cells, pickupTime: number, dropoffTime: number): void {
    const task =
      this.pickups && this.admits('pickup', pickupTime)
        ? this.taskAt(cells, pickupTime, dropoffTime - pickupTime)
        : undefined;
    let worker = this.admits('dropoff', dropoffTime) ? this.workerAt(cells, dropoffTime) : undefined;
    if (typeof worker === 'object') {
      if (dropoffTime < pickupTime) worker = 'drop-off before pick-up';
      else if (typeof task === 'object' && dropoffTime <= task.deadline) worker = { ...worker, ownTask: task.id };
    }
    this.keep('pickup', task, this.kept.tasks);
    this.keep('dropoff', worker, this.kept.workers);
  }

  /** The task, or the reason why there is none. */
  private taskAt(cells: Cells, time: number, seconds: number): Task | string {
    const position = this.pickups!.locate(cells);
    if (typeof position === 'string') return position;
    const reward = this.rewards.of(cells, position, seconds);
    if (typeof reward === 'string') return reward;
    const { lat, lon } = position;
    const deadline = time + this.file.options.taskDuration;
    return { kind: 'task', id: this.taskId(cells), time, deadline, lat, lon, reward };
  }

  /** The worker, or the reason why there is none. */
  private workerAt(cells: Cells, time: number): FreedWorker | string {
    const position = this.dropoffs.locate(cells);
    if (typeof position === 'string') return position;
    const { kind, options } = this.file;
    const { workerDuration, radius } = options;
    const { lat, lon } = position;
    const id = `${kind === 'inner' ? 'i' : 'o'}${this.trip}`;
    const reputation = Math.round(500 + 500 * createRandom(this.seed, kind === 'inner' ? 1 : 2, this.trip)()) / 1000;
    const unitCost = kind === 'outer' ? options.unitCost : 0;
    return { kind, id, time, deadline: time + workerDuration, lat, lon, radius, reputation, unitCost };
  }
}
