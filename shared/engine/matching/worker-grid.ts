import { arcKm, EARTH_RADIUS_KM, squaredChord } from '../geo.ts';
import { along, axesAround, chordLimit, MAP_ERROR, type Points, pointsOf } from './flat-map.ts';
import type { Sides } from './sides.ts';

/** The grid has about this many cells for each worker. A city's crowds fill few of them. */
const CELLS_PER_WORKER = 4;

/** Finds the workers near a task. It is built in time linear in their number, since most will never be looked at. */
export class WorkerGrid {
  /** The largest radius of any worker. */
  readonly widestKm: number;
  /** The side of a cell. */
  readonly cellKm: number;
  /** What the last call of `ring` found. */
  readonly worker: Int32Array;
  readonly distanceKm: Float64Array;

  readonly #tasks: Points;
  readonly #workers: Points;
  readonly #columns: Axis;
  readonly #rows: Axis;
  /** Workers cell by cell, and where each cell's begin. */
  readonly #order: Int32Array;
  readonly #first: Int32Array;

  constructor({ tasks, workers }: Sides) {
    this.widestKm = workers.reduce((most, { radius }) => Math.max(most, radius), 0);
    this.worker = new Int32Array(workers.length);
    this.distanceKm = new Float64Array(workers.length);
    this.#tasks = pointsOf(tasks);
    this.#workers = pointsOf(workers);
    const { east, north } = axesAround(this.#tasks);
    const most = Math.ceil(Math.sqrt(CELLS_PER_WORKER * workers.length));
    const [taskEast, taskNorth] = [along(east, this.#tasks), along(north, this.#tasks)];
    const cell =
      Math.max(spanOf(taskEast), spanOf(taskNorth), this.widestKm / EARTH_RADIUS_KM, MAP_ERROR) / Math.max(1, most);
    this.cellKm = cell * EARTH_RADIUS_KM;
    this.#columns = new Axis(taskEast, cell);
    this.#rows = new Axis(taskNorth, cell);

    const [workerEast, workerNorth] = [along(east, this.#workers), along(north, this.#workers)];
    const cells = new Int32Array(workers.length);
    const first = new Int32Array(this.#rows.count * this.#columns.count + 1);
    for (let w = 0; w < workers.length; w++) {
      cells[w] = this.#rows.indexOf(workerNorth[w]!) * this.#columns.count + this.#columns.indexOf(workerEast[w]!);
      first[cells[w]!]!++;
    }
    for (let n = 1; n < first.length; n++) first[n]! += first[n - 1]!;
    this.#order = new Int32Array(workers.length);
    for (let w = workers.length - 1; w >= 0; w--) this.#order[--first[cells[w]!]!] = w;
    this.#first = first;
  }

  /** Finds the workers further than `beyondKm` from a task and no further than `withinKm`, and returns how many. */
  ring(task: number, beyondKm: number, withinKm: number): number {
    const { x, y, z } = this.#workers;
    const toX = this.#tasks.x[task]!;
    const toY = this.#tasks.y[task]!;
    const toZ = this.#tasks.z[task]!;
    const columns = this.#columns;
    const rows = this.#rows;
    const reach = withinKm / EARTH_RADIUS_KM + MAP_ERROR;
    const limit = chordLimit(withinKm);
    const west = columns.indexOf(columns.ofTask[task]! - reach);
    const east = columns.indexOf(columns.ofTask[task]! + reach);
    const lastRow = rows.indexOf(rows.ofTask[task]! + reach);
    let count = 0;
    for (let row = rows.indexOf(rows.ofTask[task]! - reach); row <= lastRow; row++) {
      const end = this.#first[row * columns.count + east + 1]!;
      for (let at = this.#first[row * columns.count + west]!; at < end; at++) {
        const w = this.#order[at]!;
        const chord = squaredChord(x[w]! - toX, y[w]! - toY, z[w]! - toZ);
        if (chord > limit) continue;
        const km = arcKm(chord);
        if (km <= beyondKm || km > withinKm) continue;
        this.worker[count] = w;
        this.distanceKm[count++] = km;
      }
    }
    return count;
  }
}

/** Bands across the tasks' extent. The first and the last take in all that lies beyond. */
class Axis {
  readonly ofTask: Float64Array;
  readonly count: number;
  readonly #start: number;
  readonly #width: number;

  constructor(ofTask: Float64Array, width: number) {
    this.ofTask = ofTask;
    this.count = Math.ceil(spanOf(ofTask) / width) + 1;
    this.#start = leastOf(ofTask);
    this.#width = width;
  }

  indexOf(value: number): number {
    return Math.max(0, Math.min(this.count - 1, Math.floor((value - this.#start) / this.#width)));
  }
}

function leastOf(values: Float64Array): number {
  return values.reduce((least, value) => Math.min(least, value), values[0] ?? 0);
}

function spanOf(values: Float64Array): number {
  return values.reduce((most, value) => Math.max(most, value), values[0] ?? 0) - leastOf(values);
}
