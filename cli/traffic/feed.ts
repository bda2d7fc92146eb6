import type { Client, MarketEvent } from '../../client/index.ts';

/** A partner's feed, read a little at a time. Its cursor lasts only as long as the command does. */
export class Feed {
  readonly #client: Client;
  #cursor: string | undefined;

  constructor(client: Client, cursor?: string) {
    this.#client = client;
    this.#cursor = cursor;
  }

  async unread(): Promise<MarketEvent[]> {
    const events: MarketEvent[] = [];
    for await (const page of this.#client.listEvents({ cursor: this.#cursor }).pages()) {
      events.push(...page.events);
      this.#cursor = page.cursor;
    }
    return events;
  }
}
