import type { Event, EventPage } from './api.ts';
import { type Clock, wait } from './clock.ts';
import { backOff, isPassing } from './retry.ts';

export interface FollowOptions {
  /** What `saveCursor` was last given. Without it the feed starts at its oldest event, and with `now` at the next. */
  readonly cursor: string | null | undefined;
  /** Stores the cursor where it outlives the process. It is called after each event that has been handled. */
  readonly saveCursor: (cursor: string) => unknown;
  /** Told of each failure before it is tried again. If it throws, following ends. The default is `console.error`. */
  readonly onError?: (error: unknown, event?: Event) => unknown;
  /** How long to wait when the feed has nothing more. The default is 2. */
  readonly pollSeconds?: number;
  /** Ends the following, once the event in hand has been handled and its cursor saved. */
  readonly signal?: AbortSignal;
}

export interface Feed {
  readonly clock: Clock;
  readonly random: () => number;
  read(cursor: string | undefined): Promise<EventPage>;
  handle(event: Event): Promise<void>;
}

/**
 * The API's cursors lie between pages. Inside a page, ours is the API's cursor for that page, this mark, and the id of
 * the last event that was handled. Partners store these, so every later release must read them.
 */
const MARK = '~';

/** The page at a cursor of either kind, without the events that the cursor has passed. */
export async function readFrom(cursor: string | undefined, read: Feed['read']): Promise<EventPage> {
  const [start, lastId] = cursor?.split(MARK) ?? [];
  const page = await read(start || undefined);
  return { ...page, events: page.events.slice(page.events.findIndex(({ id }) => id === lastId) + 1) };
}

export async function follow(feed: Feed, options: FollowOptions): Promise<void> {
  const { saveCursor, onError = logFailure, pollSeconds = 2, signal } = options;
  let cursor = options.cursor || undefined;

  async function persist<Result>(
    step: () => Result | Promise<Result>,
    mayPass: (error: unknown) => boolean,
    event?: Event,
  ): Promise<Result> {
    for (let failures = 1; ; failures++) {
      try {
        return await step();
      } catch (error) {
        if (!mayPass(error)) throw error;
        await onError(error, event);
        await wait(feed.clock, backOff(error, failures, feed.random()), signal);
      }
    }
  }

  async function moveTo(next: string): Promise<void> {
    if (next !== cursor) await persist(() => saveCursor(next), always);
    cursor = next;
  }

  try {
    while (!signal?.aborted) {
      const start = cursor?.split(MARK)[0] ?? '';
      const page = await persist(() => feed.read(cursor), isPassing);
      for (const event of page.events) {
        signal?.throwIfAborted();
        await persist(() => feed.handle(event), always, event);
        await moveTo(event === page.events.at(-1) ? page.cursor : start + MARK + event.id);
      }
      await moveTo(page.cursor);
      if (!page.hasMore) await wait(feed.clock, pollSeconds, signal);
    }
  } catch (error) {
    if (!signal?.aborted || error !== signal.reason) throw error;
  }
}

const always = (): boolean => true;

function logFailure(error: unknown, event?: Event): void {
  const what = event ? `Handling ${event.type} ${event.id}` : 'Following the feed';
  console.error(`${what} failed, and will be tried again.`, error);
}
