import { EARTH_RADIUS_KM } from '../geo.ts';
import type { Task, Worker } from '../model.ts';
import { along, axesAround, MAP_ERROR, type Points, pointsOf } from './flat-map.ts';

/** With fewer tasks or workers than this, trying every pair is quicker than sorting. */
const WORTH_SORTING = 32;

/**
 * Which tasks each worker might reach. Tasks are put in *slots* so that those near any one place fill a few runs of
 * consecutive slots. A worker's runs hold every task within its radius, and some that are not.
 */
export interface Reach {
  readonly taskInSlot: Int32Array;
  readonly slots: Points;
  readonly workers: Points;
  /** Worker `w` has `runs[firstRun[w]]` up to `runs[firstRun[w + 1]]`: first slots and end slots in turn. */
  readonly firstRun: Int32Array;
  readonly runs: readonly number[];
  /** `runs[i]` up to `runs[i + 1]` holds no task nearer than `nearestKm[i / 2]`. */
  readonly nearestKm: readonly number[];
}

interface Strip {
  readonly from: number;
  readonly to: number;
  readonly south: number;
  readonly north: number;
}

export function reachOf(tasks: readonly Task[], workers: readonly Worker[]): Reach {
  const taskInSlot = new Int32Array(tasks.length);
  for (let slot = 0; slot < tasks.length; slot++) taskInSlot[slot] = slot;
  const taskPoints = pointsOf(tasks);
  const workerPoints = pointsOf(workers);
  const firstRun = new Int32Array(workers.length + 1);
  const runs: number[] = [];
  const nearestKm: number[] = [];
  if (Math.min(tasks.length, workers.length) < WORTH_SORTING) {
    for (let worker = 0; worker < workers.length; worker++) {
      firstRun[worker + 1] = runs.push(0, tasks.length);
      nearestKm.push(0);
    }
    return { taskInSlot, slots: taskPoints, workers: workerPoints, firstRun, runs, nearestKm };
  }

  const axes = axesAround(taskPoints);
  const taskEast = along(axes.east, taskPoints);
  const strips = sortIntoStrips(taskInSlot, taskEast, along(axes.north, taskPoints));
  const inSlots = (values: Float64Array): Float64Array => values.map((_, slot) => values[taskInSlot[slot]!]!);
  const slotEast = inSlots(taskEast);
  const east = along(axes.east, workerPoints);
  const north = along(axes.north, workerPoints);
  for (let worker = 0; worker < workers.length; worker++) {
    const radius = workers[worker]!.radius / EARTH_RADIUS_KM + MAP_ERROR;
    for (const strip of strips) {
      const gap = Math.max(0, strip.south - north[worker]!, north[worker]! - strip.north);
      if (gap > radius) continue;
      const halfWidth = Math.sqrt(radius * radius - gap * gap);
      const from = firstAtLeast(slotEast, east[worker]! - halfWidth, strip.from, strip.to);
      const to = firstAtLeast(slotEast, east[worker]! + halfWidth, from, strip.to);
      if (from === to) continue;
      runs.push(from, to);
      nearestKm.push(Math.max(0, gap - MAP_ERROR) * EARTH_RADIUS_KM);
    }
    firstRun[worker + 1] = runs.length;
  }
  const slots = { x: inSlots(taskPoints.x), y: inSlots(taskPoints.y), z: inSlots(taskPoints.z) };
  return { taskInSlot, slots, workers: workerPoints, firstRun, runs, nearestKm };
}

/** How many slots the workers from `from` up to `to` have in their runs. */
export function slotsInReach({ firstRun, runs }: Reach, from: number, to: number): number {
  let count = 0;
  for (let run = firstRun[from]!; run < firstRun[to]!; run += 2) count += runs[run + 1]! - runs[run]!;
  return count;
}

/** Strips hold equal numbers of tasks, not equal widths, so a crowd or a far outlier costs nothing extra. */
function sortIntoStrips(order: Int32Array, east: Float64Array, north: Float64Array): Strip[] {
  order.sort((a, b) => north[a]! - north[b]!);
  const size = Math.ceil(1.5 * Math.sqrt(order.length));
  const strips: Strip[] = [];
  for (let from = 0; from < order.length; from += size) {
    const to = Math.min(order.length, from + size);
    strips.push({ from, to, south: north[order[from]!]!, north: north[order[to - 1]!]! });
    order.subarray(from, to).sort((a, b) => east[a]! - east[b]!);
  }
  return strips;
}

function firstAtLeast(sorted: Float64Array, value: number, from: number, to: number): number {
  let low = from;
  for (let high = to; low < high; ) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
