import { LIMITS } from '../../shared/live/api/limits.ts';
import type { Queued } from '../api.ts';
import { ApiError } from '../errors.ts';
import { backOff, isPassing } from '../retry.ts';
import { type Request, type Transport, URGENCY } from '../transport.ts';
import { ArraySize } from './array-size.ts';
import { type ArrayAnswer, blamedBy, outcomesOf } from './arrays.ts';

const MOST_IN_FLIGHT = 4;

/** A task, a position update or an answer, on its way to the API. */
export interface Item {
  /** Items with one id reach the API in the order in which they were added. */
  readonly id: string;
  readonly json: string;
  /** Which fields it has, and which action. */
  readonly shape: string;
  readonly signal?: AbortSignal;
  /** The time until which it may wait for others. Call `wake` after bringing it forward. */
  holdUntil: number;
}

interface Entry {
  readonly item: Item;
  readonly bytes: number;
  readonly giveUpAt: number;
  readonly settle: (outcome: Queued | Error) => void;
  isInFlight: boolean;
  failures: number;
  retryAt: number;
  /** The service failed on an array that it was in. */
  isSuspect: boolean;
}

const encoder = new TextEncoder();

/** Sends the items of one route in arrays, until each has been taken or refused. */
export class Lane {
  readonly #transport: Transport;
  readonly #request: Request;
  /** In the order in which they were added. An entry keeps its place while it is in flight or waits for a retry. */
  readonly #entries = new Set<Entry>();
  #inFlight = 0;
  readonly #size: ArraySize;
  #pausedUntil = 0;
  #alarm: { at: number; cancel: AbortController } | undefined;

  constructor(transport: Transport, request: Request) {
    this.#transport = transport;
    this.#request = request;
    this.#size = new ArraySize(transport.clock);
  }

  get isEmpty(): boolean {
    return this.#entries.size === 0;
  }

  /** It settles only once the item can no longer reach the API, even if the item's signal is aborted before. */
  add(item: Item): Promise<Queued> {
    const { clock, retrySeconds } = this.#transport;
    return new Promise((resolve, reject) => {
      item.signal?.throwIfAborted();
      const entry: Entry = {
        item,
        bytes: encoder.encode(item.json).length + 1,
        giveUpAt: clock.now() + retrySeconds,
        isInFlight: false,
        failures: 0,
        retryAt: 0,
        isSuspect: false,
        settle: (outcome) => {
          this.#entries.delete(entry);
          if (outcome instanceof Error) reject(outcome);
          else resolve(outcome);
        },
      };
      this.#entries.add(entry);
      this.wake(this.#entries.size % LIMITS.arrayLength === 0 ? 0 : item.holdUntil);
    });
  }

  /** Has the lane look for what is due at the time `at`. It is never at once, so that calls made together go together. */
  wake(at = 0): void {
    const { clock } = this.#transport;
    if (at >= (this.#alarm?.at ?? Infinity)) return;
    this.#alarm?.cancel.abort();
    const alarm = { at, cancel: new AbortController() };
    this.#alarm = alarm;
    clock.sleep(Math.max(0, at - clock.now()), alarm.cancel.signal).then(() => {
      if (this.#alarm !== alarm) return;
      this.#alarm = undefined;
      this.#sendWhatIsDue(Math.max(at, clock.now()));
    });
  }

  #sendWhatIsDue(now: number): void {
    while (this.#inFlight < MOST_IN_FLIGHT) {
      const { array, dueAt, nextRetryAt } = this.#nextArray(now);
      const closedUntil = Math.max(this.#pausedUntil, this.#transport.standsBackUntil(this.#request));
      const sendAt = Math.max(dueAt, Math.min(closedUntil, array[0]?.giveUpAt ?? 0));
      if (sendAt > now) {
        this.wake(Math.min(sendAt, nextRetryAt));
        return;
      }
      this.#send(array);
    }
  }

  /**
   * The first entries that may go now and fit in one request. Suspects go only with others of their shape: during a
   * deploy the service answers 503 to a field that is too new for it, and that must not hold up the rest.
   */
  #nextArray(now: number): { array: Entry[]; dueAt: number; nextRetryAt: number } {
    const groupOf = ({ isSuspect, item }: Entry): string => (isSuspect ? item.shape : '');
    const { most } = this.#size;
    const array: Entry[] = [];
    const passedOver = new Set<string>();
    let [bytes, dueAt, nextRetryAt] = [1, Infinity, Infinity];
    for (const entry of this.#entries) {
      const { item, isInFlight, retryAt } = entry;
      if (!isInFlight && item.signal?.aborted) {
        entry.settle(new Error('aborted'));
        continue;
      }
      if (retryAt > now) nextRetryAt = Math.min(nextRetryAt, retryAt);
      if (isInFlight || retryAt > now || passedOver.has(item.id) || groupOf(entry) !== groupOf(array[0] ?? entry)) {
        passedOver.add(item.id);
        continue;
      }
      bytes += entry.bytes;
      if (array.length > 0 && bytes > LIMITS.bodyBytes) return { array, dueAt: 0, nextRetryAt };
      if (array.push(entry) >= most) return { array, dueAt: 0, nextRetryAt };
      dueAt = Math.min(dueAt, item.holdUntil);
    }
    return { array, dueAt, nextRetryAt };
  }

  async #send(array: readonly Entry[]): Promise<void> {
    this.#inFlight++;
    for (const entry of array) {
      entry.isInFlight = true;
      entry.item.holdUntil = 0;
    }
    try {
      const body = `[${array.map(({ item }) => item.json).join()}]`;
      const { content } = await this.#transport.attempt({ ...this.#request, body });
      const ids = array.map(({ item }) => item.id);
      for (const [index, outcome] of outcomesOf(content as ArrayAnswer, ids).entries()) array[index]!.settle(outcome);
      this.#size.noteTaken(array.length);
    } catch (error) {
      this.#recover(array, error as Error);
    }
    for (const entry of array) entry.isInFlight = false;
    this.#inFlight--;
    if (!this.isEmpty) this.wake();
  }

  /** Settles the entries for which `error` is the last word. The others stay, to be sent again. */
  #recover(array: readonly Entry[], error: Error): void {
    const { status = 0, code } = error instanceof ApiError ? error : {};
    // Only among answers does each item count as a request.
    const isLimited = code === 'rate-limited' || code === 'too-large';
    if (isLimited && this.#request.urgency === URGENCY.answer) this.#size.noteLimited();
    if (status === 413 && array.length > 1) {
      this.#size.noteTooLarge(array.length);
      return;
    }

    if (!isPassing(error)) {
      const blamed = blamedBy(error);
      const culprits = array.flatMap((entry, index) => (blamed.has(index) ? { entry, own: blamed.get(index)! } : []));
      for (const { entry, own } of culprits) entry.settle(own);
      if (culprits.length === 0) for (const entry of array) entry.settle(error);
      return;
    }

    const { clock, random } = this.#transport;
    // The `Retry-After` of a 503 may be meant for only one of the shapes, so each is soon tried by itself.
    const isMixed = status >= 500 && array.some(({ item }) => item.shape !== array[0]!.item.shape);
    const retryAt = clock.now() + backOff(isMixed ? undefined : error, array[0]!.failures + 1, random());
    if (status === 429) this.#pausedUntil = retryAt;
    for (const entry of array) {
      Object.assign(entry, { retryAt, failures: entry.failures + 1, isSuspect: entry.isSuspect || status >= 500 });
      if (retryAt > entry.giveUpAt) entry.settle(error);
    }
  }
}
