import { arcKm, EARTH_RADIUS_KM, type Point, pointOf, squaredChord } from '../geo.ts';
import { chordLimit, MAP_ERROR } from './flat-map.ts';
import type { Sides } from './sides.ts';

const RADIANS_PER_DEGREE = Math.PI / 180;
const KM_PER_DEGREE = EARTH_RADIUS_KM * RADIANS_PER_DEGREE;

/** The largest of a grid's arrays are lent from one grid to the next, so only the newest may be used. */
let scratch = new Float64Array(0);

/**
 * Finds the workers near a task. Most of a fleet is never near one, so workers are sorted into cells by their degrees
 * alone, and the trigonometry waits until a worker is looked at.
 */
export class WorkerGrid {
  /** The largest radius of any worker. */
  readonly widestKm: number;
  /** Each worker's radius. Most in a ring are turned down, and fetching their objects would take a third of the time. */
  readonly radiusKm: Float64Array;
  /** What the last call of `ring` found. */
  readonly worker: Int32Array;
  readonly distanceKm: Float64Array;

  readonly #sides: Sides;
  readonly #taskPoints: readonly Point[];
  readonly #rows: Bands;
  readonly #columns: Bands;
  /** A row has a strip of cells for its free workers and, in a plan, another for its busy ones. */
  readonly #stripsPerRow: number;
  /** Workers cell by cell, and where each cell's begin. */
  readonly #order: Int32Array;
  readonly #first: Int32Array;
  /** The x, y and z of each worker in `order`, or NaN until it is needed. */
  readonly #points: Float64Array;

  constructor(sides: Sides, isBusy?: (worker: number) => boolean) {
    const { tasks, workers } = sides;
    const count = workers.length;
    this.#sides = sides;
    this.#taskPoints = tasks.map(pointOf);
    if (scratch.length < 5 * count) scratch = new Float64Array(10 * count);
    this.#points = scratch.fill(Number.NaN, 0, 3 * count);
    this.distanceKm = scratch.subarray(3 * count, 4 * count);
    this.radiusKm = scratch.subarray(4 * count, 5 * count);
    const side = Math.ceil(Math.sqrt(count)) + 1;
    const rows = new Bands(
      tasks.map(({ lat }) => lat),
      side,
    );
    const columns = new Bands(
      tasks.map(({ lon }) => lon),
      side,
    );
    [this.#rows, this.#columns] = [rows, columns];

    const stripsPerRow = isBusy ? 2 : 1;
    this.#stripsPerRow = stripsPerRow;
    const cells = new Int32Array(count);
    const first = new Int32Array(stripsPerRow * side * side + 1);
    let widestKm = 0;
    for (let w = 0; w < count; w++) {
      const { lat, lon, radius } = workers[w]!;
      this.radiusKm[w] = radius;
      if (radius > widestKm) widestKm = radius;
      cells[w] = (stripsPerRow * rows.indexOf(lat) + (isBusy?.(w) ? 1 : 0)) * side + columns.indexOf(lon);
      first[cells[w]!]!++;
    }
    for (let n = 1; n < first.length; n++) first[n]! += first[n - 1]!;
    this.#order = new Int32Array(count);
    for (let w = count - 1; w >= 0; w--) this.#order[--first[cells[w]!]!] = w;
    this.#first = first;
    this.worker = new Int32Array(count);
    this.widestKm = widestKm;
  }

  /** Finds the workers further than `beyondKm` from a task and no further than `withinKm`, and returns how many. */
  ring(t: number, beyondKm: number, withinKm: number, among: 'all' | 'free' | 'busy'): number {
    const { tasks, workers } = this.#sides;
    const { lat, lon } = tasks[t]!;
    const { x, y, z } = this.#taskPoints[t]!;
    const rows = this.#rows;
    const columns = this.#columns;
    const points = this.#points;
    const order = this.#order;
    const { worker, distanceKm } = this;
    const north = withinKm / KM_PER_DEGREE + MAP_ERROR / RADIANS_PER_DEGREE;
    const east = north / Math.cos(Math.min(90, Math.abs(lat) + north) * RADIANS_PER_DEGREE);
    // A circle that reaches a pole or the 180th meridian takes in every column.
    const wraps = Math.abs(lon) + east >= 180;
    const firstColumn = wraps ? 0 : columns.indexOf(lon - east);
    const lastColumn = wraps ? columns.count - 1 : columns.indexOf(lon + east);
    const firstStrip = this.#stripsPerRow * rows.indexOf(lat - north) + (among === 'busy' ? 1 : 0);
    const pastStrips = this.#stripsPerRow * (rows.indexOf(lat + north) + 1);
    const limit = chordLimit(withinKm);
    let count = 0;
    for (let strip = firstStrip; strip < pastStrips; strip += among === 'all' ? 1 : this.#stripsPerRow) {
      const end = this.#first[strip * columns.count + lastColumn + 1]!;
      for (let at = this.#first[strip * columns.count + firstColumn]!; at < end; at++) {
        if (Number.isNaN(points[3 * at])) {
          const point = pointOf(workers[order[at]!]!);
          points[3 * at] = point.x;
          points[3 * at + 1] = point.y;
          points[3 * at + 2] = point.z;
        }
        const chord = squaredChord(points[3 * at]! - x, points[3 * at + 1]! - y, points[3 * at + 2]! - z);
        if (chord > limit) continue;
        const km = arcKm(chord);
        if (km <= beyondKm || km > withinKm) continue;
        worker[count] = order[at]!;
        distanceKm[count++] = km;
      }
    }
    return count;
  }
}

/** The bands go this far past the tasks, which is about a usual radius. */
const MARGIN = 0.03;

/** Equal bands of degrees around the tasks. The first and the last take in all that lies beyond. */
class Bands {
  readonly count: number;
  readonly #perDegree: number;
  readonly #start: number;

  constructor(degrees: readonly number[], count: number) {
    this.#start = degrees.reduce((least, value) => Math.min(least, value), degrees[0] ?? 0) - MARGIN;
    const span = degrees.reduce((greatest, value) => Math.max(greatest, value), degrees[0] ?? 0) + MARGIN - this.#start;
    this.count = count;
    this.#perDegree = count / span;
  }

  indexOf(value: number): number {
    const index = (value - this.#start) * this.#perDegree;
    return index < 1 ? 0 : index >= this.count ? this.count - 1 : index | 0;
  }
}
