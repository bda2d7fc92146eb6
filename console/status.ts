/** The header and the notice below it, which say how far the figures can be trusted. */
import type { Snapshot } from '../shared/live/console-data/snapshot.ts';
import { nameOf } from './desk.ts';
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
  const { now, market, viewer, demo } = snapshot;
  const firm = viewer.isHost ? 'The whole market' : nameOf(snapshot, viewer.id);
  heardAt = now;
  document.title = `${firm} · ${market.name} · crossdispatch`;
  say('firm', firm);
  say('market', `crossdispatch · ${demo ? 'an invented town' : market.name}`);
  say('demo', demo && `Demo: ${demo.speed} times faster than life`);
  const quiet = stalledFor(snapshot);
  if (quiet) show('stalled', 'Stalled', `No batch has run for ${duration(quiet)}, so no order is being assigned.`);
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
  say('firm', 'crossdispatch');
  say('market');
  say('demo');
}

function show(state: string, label: string, notice?: string): void {
  document.body.dataset.state = state;
  say('connection', label);
  say('notice', notice);
}
