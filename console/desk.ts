import type { Snapshot } from '../shared/live/console-data/snapshot.ts';
import { money } from './format.ts';
import type { Service } from './service.ts';

/** What every part of the page works with: who is looking, at which market, and when. */
export interface Desk extends Pick<Snapshot, 'market' | 'viewer' | 'demo'> {
  readonly service: Service;
  /** The service's time at the latest poll. */
  now: number;
  /** The name of a partner's firm. */
  firm(partner: string): string;
  money(cents: number): string;
}

export function createDesk(service: Service, snapshot: Snapshot): Desk {
  const { now, market, viewer, demo } = snapshot;
  return {
    ...{ service, now, market, viewer, demo },
    firm: (partner) => nameOf(snapshot, partner),
    money: (cents) => money(cents, market.currency),
  };
}

/** Outside the demo, a firm goes by its partner's id, as it does on statements. */
export function nameOf({ demo }: Snapshot, partner: string): string {
  return new Map(demo?.names).get(partner) ?? partner;
}
