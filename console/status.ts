/** The header and the notice below it, which say how far the figures can be trusted. */
import type { Snapshot } from '../shared/live/console-data/snapshot.ts';
import { say } from './dom.ts';
import { duration, timeOfDay } from './format.ts';
import { stalledFor } from './health/checks.ts';

let heardAt: number | undefined;

export function showSignedOut(): void {
  forgetMarket();
  show('signed-out', '');
}

export function showConnecting(): void {
  forgetMarket();
  show('connecting', 'Connecting');
}

export function showLive(snapshot: Snapshot): void {
  const { now, market } = snapshot;
  heardAt = now;
  document.title = `${market.name} · crossdispatch console`;
  say('market', `${market.name} · ${market.algorithm} · batches of ${market.batchSeconds} s`);
  const quiet = stalledFor(snapshot);
  if (quiet) show('stalled', 'Stalled', `No batch has run for ${duration(quiet)}, so no task is being assigned.`);
  else show('live', 'Live');
}

export function showLost(cause: string): void {
  const figures = heardAt === undefined ? '' : ` These figures are from ${timeOfDay(heardAt)}.`;
  show('lost', 'Connection lost', `${cause}${figures} Trying again.`);
}

/** A tab that outlives a deployment may be sent what it cannot show. */
export function showBroken(error: unknown): void {
  show('lost', 'Stopped', `The console cannot show the service's answer. Reload the page. (${error})`);
}

function forgetMarket(): void {
  heardAt = undefined;
  say('market');
}

function show(state: string, label: string, notice?: string): void {
  document.body.dataset.state = state;
  say('connection', label);
  say('notice', notice);
}
