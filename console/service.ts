import type { Access } from './access.ts';

const TIMEOUT_SECONDS = 30;

type Query = Record<string, string | number | undefined>;

export interface Change {
  readonly method: 'POST' | 'PATCH' | 'DELETE';
  readonly path: string;
  readonly body?: object;
}

export const pathOf = (...parts: string[]): string => parts.map((part) => `/${encodeURIComponent(part)}`).join('');

/** Asking the same again would not help. */
export class Refusal extends Error {
  /** The API's name for the problem. */
  readonly code?: string;

  constructor(message: string, code?: string) {
    super(message);
    this.code = code;
  }
}

/** The key is over its rate limit. */
export class TooFast extends Error {
  readonly retrySeconds: number;

  constructor(retrySeconds: number) {
    super('The key is over its rate limit.');
    this.retrySeconds = retrySeconds;
  }
}

/** One market, as one key sees it. Every failure is an error whose message can be shown. */
export interface Service {
  readonly market: string;
  /** Aborts when the user leaves the market, and takes every request with it. */
  readonly signal: AbortSignal;
  /** A route of the console's own. */
  own<Answer>(path: string, query?: Query): Promise<Answer>;
  /** A route of the partner API. */
  api<Answer>(path: string, query?: Query): Promise<Answer>;
  csv(path: string, query: Query): Promise<string>;
  /** Asks the partner API for a change, which a later batch makes. */
  send(change: Change): Promise<void>;
}

export function connect({ market, key }: Access, signal: AbortSignal): Service {
  async function read(root: string, path: string, query: Query = {}, change?: Change): Promise<string> {
    if (!/^[\x21-\x7e]+$/.test(key)) throw new Refusal('The key holds a space or another character that no key has.');
    const fields = Object.entries(query).flatMap(([name, value]) =>
      value === undefined ? [] : `${name}=${encodeURIComponent(value)}`,
    );
    const response = await fetch(`${root}/markets/${encodeURIComponent(market)}${path}?${fields.join('&')}`, {
      method: change?.method,
      headers: { authorization: `Bearer ${key}`, ...(change?.body && { 'content-type': 'application/json' }) },
      body: change?.body && JSON.stringify(change.body),
      signal: AbortSignal.any([signal, AbortSignal.timeout(TIMEOUT_SECONDS * 1000)]),
    }).catch(() => fail('The service cannot be reached.'));
    const { ok, status } = response;
    if (ok) return response.text().catch(cutShort);
    if (status === 429) throw new TooFast(Number(response.headers.get('retry-after')) || 1);
    if (status >= 500) fail(`The service answered with ${status}.`);
    const problem = await response.json().catch(() => undefined);
    throw new Refusal(problem?.detail ?? `Refused with ${status}.`, problem?.code);
  }
  return {
    market,
    signal,
    own: (path, query) => parse(read('console', path, query)),
    api: (path, query) => parse(read('v1', path, query)),
    csv: (path, query) => read('v1', path, { ...query, format: 'csv' }),
    send: async (change) => void (await read('v1', change.path, {}, change)),
  };
}

async function parse<Answer>(reading: Promise<string>): Promise<Answer> {
  const text = await reading;
  try {
    return JSON.parse(text);
  } catch {
    return cutShort();
  }
}

const cutShort = (): never => fail("The service's answer was cut short.");

function fail(message: string): never {
  throw new Error(message);
}
