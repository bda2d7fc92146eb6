import type { Client, Market } from '../../client/index.ts';
import { Feed } from './feed.ts';

/** A partner, as the traffic plays it. */
export interface Account {
  readonly client: Client;
  readonly feed: Feed;
  /** The market's settings, and who the partner is. */
  readonly market: Market;
}

export function accountOf(client: Client, market: Market): Account {
  return { client, feed: new Feed(client), market };
}
