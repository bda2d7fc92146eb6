import type { Market } from '../../market/config.ts';
import { itemCount, type Message } from '../../market/messages.ts';
import type { Services } from '../services.ts';
import { type Received, receive } from '../store/queues.ts';
import { arrivalsQueue } from '../wiring.ts';
import { readMessage, setAside } from './poison.ts';
import { hasLostQueue } from './removed-markets.ts';

/** A batch stops taking messages at any of these. What is left makes the next batch, which follows at once. */
export const DRAIN_LIMITS = { seconds: 4, messages: 15_000, items: 40_000 };

/** Most position updates only move a worker, so each counts as this much of an item. */
export const REPORT_WEIGHT = 0.1;

const POLLERS = 4;
/** A call brings ten messages at most, so a queue that has given this many gets more pollers for its old messages. */
const LONG_QUEUE = 400;
const EXTRA_POLLERS = 16;
/** A short poll asks only some of SQS's servers, so it takes this many empty answers in a row to believe them. */
const EMPTY_SHORT_POLLS = 6;
/** In steady traffic the queue is never empty, and old messages come in any order among the new. */
const QUIET_SECONDS = 0.5;

export interface Drained {
  readonly messages: readonly Message[];
  /** In the order of `messages`. To be deleted after the commit, and not before. */
  readonly received: readonly Received[];
  /** It stopped at a limit. */
  readonly more: boolean;
}

/** Takes what waits in a market's queue. What it misses stays there for the next batch. */
export async function drain(services: Services, market: Market): Promise<Drained> {
  const { clock } = services;
  const began = clock.now();
  // Only a long poll asks all of SQS's servers, but on an empty queue it takes its whole second.
  const waitSeconds = market.batchSeconds >= 10 ? 1 : 0;
  const taken = new Map<string, { received: Received; message?: Message }>();
  let items = 0;
  let more = false;
  let lastOldAt = began;
  let extraPolls: Promise<unknown> | undefined;

  /** Takes one page, and says whether it had any message, and any from before the drain began. */
  async function takePage(): Promise<{ isEmpty: boolean; hasOld: boolean }> {
    const page = await receive(services, arrivalsQueue(market.name), waitSeconds);
    const read = page.map((received) => ({ received, message: readMessage(received.body, clock.now()) }));
    for (const one of read) {
      // A message that comes twice is deleted by its latest receipt.
      taken.set(one.received.id, one);
      items += one.message ? itemCount(one.message) * (one.message.type === 'workers' ? REPORT_WEIGHT : 1) : 0;
    }
    const hasOld = read.some(({ message }) => !message || message.at <= began);
    if (hasOld) lastOldAt = clock.now();
    return { isEmpty: page.length === 0, hasOld };
  }

  const isAtLimit = (): boolean =>
    clock.now() - began >= DRAIN_LIMITS.seconds || taken.size >= DRAIN_LIMITS.messages || items >= DRAIN_LIMITS.items;

  async function poll(): Promise<void> {
    for (let empty = 0; !more; ) {
      empty = (await takePage()).isEmpty ? empty + 1 : 0;
      if (empty === (waitSeconds > 0 ? 1 : EMPTY_SHORT_POLLS) || clock.now() - lastOldAt >= QUIET_SECONDS) return;
      more ||= isAtLimit();
      if (taken.size >= LONG_QUEUE)
        extraPolls ??= Promise.allSettled(Array.from({ length: EXTRA_POLLERS }, pollWhileOld));
    }
  }

  async function pollWhileOld(): Promise<void> {
    for (let hasOld = true; hasOld && !isAtLimit(); ) ({ hasOld } = await takePage());
  }

  // One poller's failure must not strand what the others took until its visibility runs out.
  const polls = await Promise.allSettled(Array.from({ length: POLLERS }, poll));
  await extraPolls;
  const failed = polls.find((result) => result.status === 'rejected');
  if (failed && taken.size === 0 && !hasLostQueue(market, failed.reason)) throw failed.reason;

  const all = [...taken.values()];
  await setAside(
    services,
    market,
    all.flatMap(({ received, message }) => (message ? [] : received)),
  );
  const good = all.filter(({ message }) => message);
  return { messages: good.map(({ message }) => message!), received: good.map(({ received }) => received), more };
}
