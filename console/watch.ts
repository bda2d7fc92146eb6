import type { Snapshot, View } from '../shared/live/console-data/snapshot.ts';
import type { Access } from './access.ts';

export interface Watcher {
  /** `snapshot.view` is set only when it is new. `view` is the latest either way. */
  onSnapshot(snapshot: Snapshot, view: View): void;
  /** Asking again may help, and will be tried. */
  onTrouble(cause: string): void;
  /** Asking again would not help, so the watch is over. */
  onRefusal(cause: string): void;
}

const TIMEOUT_SECONDS = 15;
const RETRY_SECONDS = 2;

class Refusal extends Error {}

/** Polls a market, one request at a time and only while the tab is in sight, until `signal` aborts. */
export async function watch(access: Access, watcher: Watcher, signal: AbortSignal): Promise<void> {
  let view: View | undefined;
  let staleAt = 0;
  let seen: number | undefined;
  while (!signal.aborted) {
    const answer = await ask(access, seen).catch((error: Error) => error);
    if (signal.aborted) return;
    if (answer instanceof Refusal) return watcher.onRefusal(answer.message);
    if (answer instanceof Error) {
      watcher.onTrouble(answer.message);
      await pause(RETRY_SECONDS);
      continue;
    }
    const { now, market } = answer;
    if (answer.view) {
      view = answer.view;
      // A market with nothing to do closes no batch, yet its workers' offers still run out.
      staleAt = Math.max(view.scene.changesAt ?? Number.POSITIVE_INFINITY, now + market.batchSeconds);
    }
    seen = now > staleAt ? undefined : view!.sequence;
    watcher.onSnapshot(answer, view!);
    await pause(Math.min(Math.max(market.batchSeconds / 4, 1), 5));
  }
}

async function ask({ market, key }: Access, seen: number | undefined): Promise<Snapshot> {
  if (!/^[\x21-\x7e]+$/.test(key)) throw new Refusal('The key holds a space or another character that no key has.');
  const response = await fetch(`console/markets/${encodeURIComponent(market)}?seen=${seen ?? ''}`, {
    headers: { authorization: `Bearer ${key}` },
    signal: AbortSignal.timeout(TIMEOUT_SECONDS * 1000),
  }).catch(() => {
    throw new Error('The service cannot be reached.');
  });
  const { ok, status } = response;
  const body = await response.json().catch(() => undefined);
  if (ok && body) return body;
  if (status >= 400 && status < 500 && status !== 429) throw new Refusal(body?.detail ?? `Refused with ${status}.`);
  throw new Error(ok ? "The service's answer was cut short." : `The service answered with ${status}.`);
}

async function pause(seconds: number): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, seconds * 1000));
  if (document.hidden) await new Promise((resolve) => addEventListener('visibilitychange', resolve, { once: true }));
}
