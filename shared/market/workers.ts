import { isStranger, type OffDutyReason, type WorkerEntry } from './entries.ts';
import type { MessageOf } from './messages.ts';
import { DEFAULT_REPUTATION, NO_STANDING } from './reputation.ts';
import { toTimestamp } from './time.ts';
import type { WorkingSet } from './working-set.ts';

/** A first pause lasts this many times as long as the worker kept its rider waiting, or as a batch. Each next one doubles. */
const FIRST_PAUSE = 3;
const LONGEST_PAUSE_SECONDS = 4 * 3600;

/** The newest position update wins. It moves a busy worker too, but only the end of the assignment frees one. */
export function reportWorkers(set: WorkingSet, message: MessageOf<'workers'>): void {
  const { partner, role } = message;
  if (message.at <= (set.clearedAt.get(partner) ?? 0)) return;
  for (const report of message.workers) {
    const { id, lat, lon, radius, duration, reputation, skills, minPayment, ownOnly, shiftEnds, takenAt, outside } =
      report;
    const { unitCost = set.market.unitCost } = report;
    const worker = meet(set, partner, id);
    // No position was taken after it reached us. From a fast clock, a repeat is known by the time that it gives.
    const at = Math.min(takenAt ?? message.at, message.at);
    if (at <= worker.reportedAt || (takenAt !== undefined && takenAt <= (worker.takenAt ?? 0))) continue;
    // A worker who only moves has not just arrived, or `winwin` would expect as many newcomers in the next batch.
    const time = worker.offer && !worker.outside && worker.offer.deadline >= at ? worker.offer.time : at;
    const deadline = at + duration;
    const { standing } = worker;
    set.change(worker, {
      reportedAt: at,
      takenAt: takenAt ?? worker.takenAt,
      outside,
      offDuty: undefined,
      offer: { kind: role, time, deadline, lat, lon, unitCost, radius, skills, minPayment, ownOnly, shiftEnds },
      standing: standing.start === undefined ? { ...standing, start: reputation ?? DEFAULT_REPUTATION } : standing,
    });
  }
}

/** Takes the worker off duty. False if the sign-off is a repeat, or older than a position update. */
export function signOff(set: WorkingSet, { at, partner, workerId }: MessageOf<'off-duty'>): boolean {
  const worker = meet(set, partner, workerId);
  const repeat = at === worker.reportedAt && !worker.offer;
  if (repeat || at < worker.reportedAt) return false;
  voidReportsUntil(set, worker, at, 'signed_off');
  set.emit('worker.off_duty', { partnerId: partner, workerId });
  return true;
}

/** Takes all a partner's workers off duty, even those whose updates are still queued. Their assignments stand. */
export function clearWorkers(set: WorkingSet, { at, partner }: MessageOf<'clear'>): void {
  if (at <= (set.clearedAt.get(partner) ?? 0)) return;
  set.clearedAt.set(partner, at);
  for (const worker of set.all('worker')) {
    if (worker.partner === partner && worker.offer && worker.reportedAt <= at) dismiss(set, worker, at, 'cleared');
  }
}

/** Takes a worker off duty with no event, and with no write unless it has a reputation to keep. */
export function dismiss(set: WorkingSet, worker: WorkerEntry, time: number, reason: OffDutyReason): void {
  if (isStranger(worker)) set.forget(worker);
  else voidReportsUntil(set, worker, time, reason);
}

/** A phone can go on sending positions with nobody beside it, and each offer to it costs a rider the whole accept timeout. */
export function pauseWorker(set: WorkingSet, worker: WorkerEntry, secondsLost: number, reason?: 'stalled'): void {
  const misses = (worker.pause?.misses ?? 0) + 1;
  const first = FIRST_PAUSE * Math.max(secondsLost, set.market.batchSeconds);
  const until = set.origin.now + Math.min(first * 2 ** (misses - 1), LONGEST_PAUSE_SECONDS);
  set.change(worker, { pause: { misses, until, reason } });
  const about = { partnerId: worker.partner, workerId: worker.id };
  set.emit('worker.paused', { ...about, missedOffers: misses, until: toTimestamp(until), ...(reason && { reason }) });
}

/** Ends a pause and forgets the misses that led to it. A repeat of the request does not end a later pause. */
export function resumeWorker(set: WorkingSet, { at, partner, workerId }: MessageOf<'resume'>): void {
  const worker = set.worker(partner, workerId);
  if (!worker || at <= (worker.resumedAt ?? 0)) return;
  const wasPaused = (worker.pause?.until ?? 0) > set.origin.now;
  set.change(worker, { pause: undefined, resumedAt: at });
  if (wasPaused) set.emit('worker.resumed', { partnerId: partner, workerId, by: partner });
}

/** Makes every position update stamped up to `time` count for nothing, even one that has yet to reach us. */
export function voidReportsUntil(set: WorkingSet, worker: WorkerEntry, time: number, reason: OffDutyReason): void {
  if (worker.reportedAt <= time) set.change(worker, { reportedAt: time, offer: undefined, offDuty: reason });
}

function meet(set: WorkingSet, partner: string, id: string): WorkerEntry {
  return set.worker(partner, id) ?? set.add({ kind: 'worker', partner, id, reportedAt: 0, standing: NO_STANDING });
}
