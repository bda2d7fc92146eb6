import type { Snapshot, View } from '../shared/live/console-data/snapshot.ts';
import { dayOf } from './periods.ts';
import { Refusal, type Service } from './service.ts';

export interface Watcher {
  /** `snapshot.view` is set only when it is new. `view` is the latest either way. */
  onSnapshot(snapshot: Snapshot, view: View): void;
  /** Asking again may help, and will be tried. */
  onTrouble(cause: string): void;
  /** Asking again would not help, so the watch is over. */
  onRefusal(cause: string): void;
}

const RETRY_SECONDS = 2;
/** A market with nothing to do closes no batch, yet its drivers go off duty, run late and are pre-booked. */
const MOST_STALE_SECONDS = 20;

/** Polls a market, one request at a time and only while the tab is in sight, until the user leaves it. */
export async function watch(service: Service, watcher: Watcher): Promise<void> {
  let view: View | undefined;
  let staleAt = 0;
  let seen: number | undefined;
  let since = dayOf(Date.now() / 1000).from;
  while (!service.signal.aborted) {
    const answer = await service.own<Snapshot>('', { seen, since }).catch((error: Error) => error);
    if (service.signal.aborted) return;
    if (answer instanceof Refusal) return watcher.onRefusal(answer.message);
    if (answer instanceof Error) {
      watcher.onTrouble(answer.message);
      await pause(RETRY_SECONDS);
      continue;
    }
    const { now, market } = answer;
    if (answer.view) [view, staleAt] = [answer.view, now + Math.min(market.batchSeconds, MOST_STALE_SECONDS)];
    seen = now > staleAt || since !== dayOf(now).from ? undefined : view!.sequence;
    since = dayOf(now).from;
    watcher.onSnapshot(answer, view!);
    await pause(Math.min(Math.max(market.batchSeconds / 4, 1), 5));
  }
}

async function pause(seconds: number): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, seconds * 1000));
  if (document.hidden) await new Promise((resolve) => addEventListener('visibilitychange', resolve, { once: true }));
}
