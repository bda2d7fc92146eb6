import type { Area, Position } from '../../engine/model.ts';
import { shortageDegrees } from '../../engine/shortage.ts';
import type { Market } from '../../market/config.ts';
import { type AssignmentEntry, availableAt, type Entry, isOpen, seeksWorker, statusAt } from '../../market/entries.ts';
import { fromCents } from '../../market/money.ts';
import { onMap } from './on-map.ts';
import { capFor, sample } from './sample.ts';
import type { AssignmentPoint, BatchRow, Scene, Shortage, WorkerPoint } from './snapshot.ts';

/** With ids of the greatest length, this many still fit in Lambda's 6 MB. */
export const MOST_POINTS = 6000;
/** An assignment has two ids, so it has a lower limit within that. */
const MOST_FRESH = 500;
const MOST_PAUSED = 10;
const LATEST = 7;
const FRESH_BATCHES = 2;
const LEAST_FRESH_SECONDS = 8;

type Closed = Pick<BatchRow, 'sequence' | 'closedAt'>;

/** What the map shows at `now` of the entries that a batch left. */
export function sceneOf(market: Market, entries: readonly Entry[], batch: Closed, now: number): Scene {
  const { area } = market;
  const waiting = entries.filter((entry) => entry.kind === 'task').filter((task) => seeksWorker(batch.closedAt, task));
  const workers = entries.filter((entry) => entry.kind === 'worker');
  const free = workers.filter((worker) => availableAt(now, worker));
  const assignments = entries.filter((entry) => entry.kind === 'assignment').sort(newestThenDearest);
  const freshSeconds = Math.max(FRESH_BATCHES * market.batchSeconds, LEAST_FRESH_SECONDS);
  const fresh = assignments.filter((assignment) => isOpen(assignment) && assignment.createdAt + freshSeconds >= now);
  const paused = workers.filter((worker) => statusAt(now, worker) === 'paused');

  const toPoint = (assignment: AssignmentEntry): AssignmentPoint => assignmentPoint(area, assignment);
  const fleet = (kind: 'inner' | 'outer'): WorkerPoint[] =>
    free.flatMap(({ id, partner, offer }) => (offer?.kind === kind ? { id, partner, ...onMap(area, offer) } : []));
  const tasks = waiting.map((task) => ({
    id: task.id,
    ...onMap(area, task),
    reward: task.reward,
    postedAt: task.time,
  }));
  const [inner, outer] = [fleet('inner'), fleet('outer')];
  const busy = workers.flatMap(({ id, partner, offer, assignmentId }) =>
    assignmentId && offer ? { id, partner, ...onMap(area, offer) } : [],
  );

  const cap = capFor(
    [tasks.length, inner.length, outer.length, busy.length],
    MOST_POINTS - Math.min(fresh.length, MOST_FRESH),
  );
  const ends = [
    ...free.map(({ offer }) => offer!.deadline),
    ...paused.map(({ offer, pause }) => Math.min(offer!.deadline, pause!.until)),
    ...fresh.map(({ createdAt }) => createdAt + freshSeconds),
  ];
  return {
    tasks: sample(tasks, cap),
    inner: sample(inner, cap),
    outer: sample(outer, cap),
    busy: { ...sample(busy, cap), count: assignments.filter(isOpen).length },
    fresh: { count: fresh.length, shown: fresh.slice(0, MOST_FRESH).map(toPoint) },
    paused: sample(
      paused.map(({ id, partner }) => ({ id, partner })),
      MOST_PAUSED,
    ),
    latest: assignments.slice(0, LATEST).map(toPoint),
    shortages: shortagesIn(market, entries, batch),
    changesAt: ends.length > 0 ? ends.reduce((a, b) => Math.min(a, b)) : undefined,
  };
}

/** Prices count everyone in a batch before any is assigned, so those whom it booked or dropped are counted back in. */
function shortagesIn({ area, ratio }: Market, entries: readonly Entry[], { sequence, closedAt }: Closed): Shortage[] {
  const booked = new Set(
    entries.flatMap((entry) => (entry.kind === 'assignment' && entry.createdAt === closedAt ? entry.id : [])),
  );
  const tasks: Position[] = [];
  const workers: Position[] = [];
  for (const entry of entries) {
    if (entry.kind !== 'task' && entry.kind !== 'worker') continue;
    const wasBooked = entry.assignmentId !== undefined && booked.has(entry.assignmentId);
    if (entry.kind === 'task') {
      const wasDropped = entry.status === 'expired' && entry.savedIn === sequence && entry.deadline >= closedAt;
      if (wasBooked || wasDropped || seeksWorker(closedAt, entry)) tasks.push(entry);
    } else if (wasBooked || availableAt(closedAt, entry)) workers.push(entry.offer!);
  }
  return shortageDegrees(area, tasks, workers, ratio).flatMap((degree, cell) => (degree > 0 ? { cell, degree } : []));
}

const centsFor = ({ baseCents, bonusCents }: AssignmentEntry): number => baseCents + bonusCents;

/** Only a few of a large batch are listed, so those that cost the platform money come first. */
function newestThenDearest(a: AssignmentEntry, b: AssignmentEntry): number {
  return b.createdAt - a.createdAt || centsFor(b) - centsFor(a);
}

function assignmentPoint(area: Area, assignment: AssignmentEntry): AssignmentPoint {
  const { taskId, workerId, partner, pickup, from, distanceKm } = assignment;
  const payment = fromCents(centsFor(assignment));
  return {
    id: taskId,
    workerId,
    partner,
    ...onMap(area, pickup),
    from: from && onMap(area, from),
    payment,
    distanceKm,
  };
}
