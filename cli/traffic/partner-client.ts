import { InputError } from '../../shared/input-error.ts';
import type { Problem } from '../../shared/live/api/problem.ts';
import { type Clock, systemClock } from '../../shared/live/store/clock.ts';
import type { MarketEvent } from '../../shared/market/events.ts';

const ATTEMPTS = 6;
const TIMEOUT_MILLISECONDS = 30_000;

/** The API's answer to a request that sending again would not mend. */
export class Refusal extends InputError {
  readonly problem: Partial<Problem['document']>;

  constructor(request: string, status: number, problem: Partial<Problem['document']>) {
    super(`${request} was answered with ${status}: ${problem.detail ?? 'this is not a crossdispatch API'}`);
    this.problem = problem;
  }
}

/** How requests travel, and the time that passes meanwhile. */
interface Network {
  readonly fetch: typeof fetch;
  readonly clock: Clock;
}

/** Calls one market's API as a partner should: again after a 429, a 5xx or a lost connection. */
export class PartnerClient {
  readonly clock: Clock;
  readonly #fetch: typeof fetch;
  readonly #base: string;
  readonly #market: string;
  readonly #key: string;
  #cursor = '';

  constructor(url: string, market: string, key: string, network: Network = { fetch, clock: systemClock }) {
    if (!/^https?:$/.test(URL.parse(url)?.protocol ?? '')) throw new InputError(`${url} is not an http or https URL`);
    if (!/^[\x21-\x7e]+$/.test(key)) throw new InputError('the key holds a space or another character that no key has');
    this.#base = `${url.replace(/\/+$/, '')}/v1`;
    this.#market = `/markets/${encodeURIComponent(market)}`;
    this.#key = key;
    this.#fetch = network.fetch;
    this.clock = network.clock;
  }

  /** `path` follows `/v1/markets/{market}`. */
  call<Answer>(method: string, path: string, body?: unknown): Promise<Answer> {
    return this.callOutsideMarket(method, this.#market + path, body);
  }

  /** `path` follows `/v1`. */
  async callOutsideMarket<Answer>(method: string, path: string, body?: unknown): Promise<Answer> {
    const url = this.#base + path;
    for (let attempt = 1; ; attempt++) {
      const answer = await this.#send(method, url, body).catch((error: Error) => {
        if (attempt < ATTEMPTS) return undefined;
        const cause = (error.cause as NodeJS.ErrnoException | undefined)?.code ?? error.message;
        throw new InputError(`cannot reach ${new URL(url).origin}: ${cause}`);
      });
      if (answer) {
        const { status, content } = answer;
        if (status < 300 && content) return content as Answer;
        const mayPass = status === 429 || status >= 500;
        if (!mayPass || attempt === ATTEMPTS) throw new Refusal(`${method} ${url}`, status, content ?? {});
      }
      await this.clock.sleep(Math.max(0.05 * 2 ** attempt, answer?.retryAfter ?? 0));
    }
  }

  /** The events that this client has not yet read. */
  async newEvents(): Promise<MarketEvent[]> {
    const events: MarketEvent[] = [];
    for (let hasMore = true; hasMore; ) {
      const page = await this.call<{ events: MarketEvent[]; cursor: string; hasMore: boolean }>(
        'GET',
        `/events?cursor=${this.#cursor}`,
      );
      events.push(...page.events);
      this.#cursor = page.cursor;
      hasMore = page.hasMore;
    }
    return events;
  }

  async #send(
    method: string,
    url: string,
    body: unknown,
  ): Promise<{ status: number; retryAfter: number; content?: object }> {
    const response = await this.#fetch(url, {
      method,
      headers: { authorization: `Bearer ${this.#key}`, 'content-type': 'application/json' },
      body: body === undefined ? undefined : JSON.stringify(body),
      signal: AbortSignal.timeout(TIMEOUT_MILLISECONDS),
    });
    const text = await response.text();
    const content = response.headers.get('content-type')?.includes('json') ? JSON.parse(text) : undefined;
    return { status: response.status, retryAfter: Number(response.headers.get('retry-after')) || 0, content };
  }
}
