import type { Problem } from './api.ts';
import { type Clock, systemClock, wait } from './clock.ts';
import { ApiError, ConnectionError, CrossdispatchError } from './errors.ts';
import type { CallOptions, ClientOptions } from './options.ts';
import { backOff, isPassing } from './retry.ts';

/** The gateway gives up after 30 s, so a request that has had this long cannot overtake the one that follows it. */
const TIMEOUT_SECONDS = 31;
/** An offer cannot wait that long for a lost request, and answers and reads of the feed do no harm by coming late. */
const URGENT_TIMEOUT_SECONDS = 8;
/** How long urgent requests have the rate limit to themselves, once it lets them in again. */
const HEAD_START_SECONDS = 1.5;

/** An offer expires unless it is read and answered in time. Any other request has the urgency 0. */
export const URGENCY = { feed: 1, answer: 2 };

export interface Request extends CallOptions {
  readonly method: string;
  /** It follows the API's address. */
  readonly path: string;
  readonly query?: object;
  /** As JSON. */
  readonly body?: string;
  /** When the rate limit refuses a request, those that are less urgent stand back. */
  readonly urgency?: number;
  /** A repeat would act twice, so it is sent again only after a 429, which shows that it did not act. */
  readonly actsOnRepeat?: boolean;
  /** The answer is text of this type, and not JSON. */
  readonly accept?: 'text/csv';
}

export interface Reply {
  readonly content: unknown;
  readonly headers: Headers;
}

/** Carries requests to the API, and turns all that can go wrong into the client's errors. */
export class Transport {
  readonly clock: Clock;
  readonly random: () => number;
  readonly retrySeconds: number;
  /** At most how far the API's clock is ahead of ours, in seconds, by its latest answer. */
  clockLead = 0;
  readonly #url: string;
  readonly #key: string;
  readonly #fetch: NonNullable<ClientOptions['fetch']>;
  /** By urgency, until when the rate limit is kept for requests of it. */
  readonly #reservedUntil = [0, 0, 0];

  constructor({ url, key, retrySeconds = 60, fetch, clock = systemClock, random = Math.random }: ClientOptions) {
    if (!URL.canParse(url) || !/^https?:\/\//i.test(url)) {
      throw new CrossdispatchError(`${url} is not an http or https URL.`);
    }
    if (typeof key !== 'string' || key === '') throw new CrossdispatchError('The key is missing.');
    if (!/^[\x21-\x7e]+$/.test(key)) {
      throw new CrossdispatchError('The key holds a space or another character that no key has.');
    }
    this.#url = url.replace(/\/+$/, '');
    this.#key = key;
    // A browser's `fetch` refuses to be called as a method of anything else.
    this.#fetch = (address, init) => (fetch ?? globalThis.fetch)(address, init);
    this.clock = clock;
    this.random = random;
    this.retrySeconds = retrySeconds;
  }

  /** Sends a request until it is answered for good, or `retrySeconds` would be passed. */
  async send(request: Request): Promise<Reply> {
    const giveUpAt = this.clock.now() + this.retrySeconds;
    for (let failures = 1; ; failures++) {
      await this.#standBack(request, giveUpAt);
      try {
        return await this.attempt(request);
      } catch (error) {
        const isSafe = !request.actsOnRepeat || (error instanceof ApiError && error.status === 429);
        const seconds = backOff(error, failures, this.random());
        if (!isPassing(error) || !isSafe || this.clock.now() + seconds > giveUpAt) throw error;
        await wait(this.clock, seconds, request.signal);
      }
    }
  }

  standsBackUntil({ urgency = 0 }: Request): number {
    return Math.max(0, ...this.#reservedUntil.slice(urgency + 1));
  }

  /** Sends a request once. */
  async attempt(request: Request): Promise<Reply> {
    const { response, text } = await this.#exchange(request);
    const { ok, status, headers } = response;
    // The header is cut to whole seconds.
    const date = Date.parse(headers.get('date') ?? '') / 1000 + 1;
    if (date) this.clockLead = date - this.clock.now();

    const content = ok && request.accept ? text : parse(text);
    if (ok && content !== undefined) return { content, headers };
    const error = new ApiError({ ...problemIn(content), status, retryAfter: this.#retryAfter(headers) });
    if (request.urgency && error.code === 'rate-limited') {
      this.#reservedUntil[request.urgency] = this.clock.now() + (error.retryAfter ?? 0) + HEAD_START_SECONDS;
    }
    throw error;
  }

  async #standBack(request: Request, atMostUntil: number): Promise<void> {
    // The time may be put back while it is waited for.
    for (let reached = this.clock.now(); ; ) {
      const until = Math.min(this.standsBackUntil(request), atMostUntil);
      if (until <= reached) return;
      await wait(this.clock, until - reached, request.signal);
      reached = until;
    }
  }

  async #exchange(request: Request): Promise<{ response: Response; text: string }> {
    const { method, path, query = {}, body, signal, urgency, accept = 'application/json' } = request;
    signal?.throwIfAborted();
    const given = Object.entries(query).filter(([, value]) => value !== undefined);
    const search = given.length > 0 ? `?${new URLSearchParams(given)}` : '';
    const timeout = AbortSignal.timeout(1000 * (urgency ? URGENT_TIMEOUT_SECONDS : TIMEOUT_SECONDS));
    try {
      const response = await this.#fetch(this.#url + path + search, {
        method,
        headers: { authorization: `Bearer ${this.#key}`, accept, ...(body && { 'content-type': 'application/json' }) },
        body,
        // Followed, a redirect would turn a POST into a GET, whose success would pass for the POST's.
        redirect: 'manual',
        signal: signal ? AbortSignal.any([signal, timeout]) : timeout,
      });
      return { response, text: await response.text() };
    } catch (cause) {
      signal?.throwIfAborted();
      const { message, cause: inner } = cause as Error & { cause?: { code?: string; message?: string } };
      const reason = inner?.code ?? inner?.message ?? message;
      throw new ConnectionError(`Cannot reach ${new URL(this.#url).origin}: ${reason}`, { cause });
    }
  }

  /** The header gives either seconds or a date. */
  #retryAfter(headers: Headers): number | undefined {
    const text = headers.get('retry-after') ?? '';
    const seconds = /^[\d.]+$/.test(text) ? Number(text) : Date.parse(text) / 1000 - this.clock.now() - this.clockLead;
    return seconds > 0 ? seconds : undefined;
  }
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** API Gateway's own errors are `{"message": …}`, and a proxy's can be anything. */
function problemIn(content: unknown): Pick<Problem, 'detail'> & Partial<Problem> {
  const said = (content ?? {}) as Partial<Problem> & { message?: unknown };
  if (typeof said.code === 'string' && typeof said.detail === 'string') return said as Problem;
  return { detail: typeof said.message === 'string' ? said.message : 'The answer did not come from crossdispatch.' };
}
