import type { Clock } from './clock.ts';

export interface ClientOptions {
  /** The API's address, without `/v1`. */
  readonly url: string;
  readonly market: string;
  readonly key: string;
  /** For how long a call that fails in a passing way is tried again. The default is 60, and 0 never retries. */
  readonly retrySeconds?: number;
  /** The longest that a task, a position update or an answer waits to share an array. The default is 2. */
  readonly gatherSeconds?: number;
  /** Used in place of the global `fetch`, such as to go through a proxy. */
  readonly fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /** With `clock`, it lets a test repeat a run exactly. The default is `Math.random`. */
  readonly random?: () => number;
  readonly clock?: Clock;
}

export interface CallOptions {
  /** Ends the call, which then throws the signal's reason. A request that has already left may still take effect. */
  readonly signal?: AbortSignal;
}

export interface GatherOptions extends CallOptions {
  /** Sends the call without waiting for others to share its array. */
  readonly immediate?: boolean;
}
