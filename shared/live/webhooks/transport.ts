import http from 'node:http';
import https from 'node:https';
import type { LookupFunction } from 'node:net';
import { checkUrl, type DestinationPolicy, resolveChecked } from './destination.ts';

export type Reply =
  | { readonly status: number; readonly retryAfter?: string }
  | { readonly status?: undefined; readonly failure: string; readonly timedOut: boolean };

export interface Transport {
  readonly policy: DestinationPolicy;
  /** Never throws, and never follows a redirect. */
  post(url: string, headers: Record<string, string>, body: string, timeoutSeconds: number): Promise<Reply>;
}

export function createTransport(policy: DestinationPolicy = {}): Transport {
  // Agents of its own, so that no connection opened without the address check is ever reused.
  const options = { keepAlive: true, timeout: 4000 };
  const agents = { 'http:': new http.Agent(options), 'https:': new https.Agent(options) };

  function request(
    url: URL,
    headers: Record<string, string>,
    body: string,
    seconds: number,
    signal: AbortSignal,
  ): Promise<Reply> {
    checkUrl(url, policy);
    const lookup: LookupFunction = (_hostname, { all }, done) => {
      resolveChecked(url, policy, signal).then(
        (addresses) => (all ? done(null, addresses) : done(null, addresses[0]!.address, addresses[0]!.family)),
        (error) => done(error, ''),
      );
    };
    const [client, agent] = url.protocol === 'https:' ? [https, agents['https:']] : [http, agents['http:']];
    // Node would give each of a host's addresses but the last 250 ms, too little for a far one (nodejs/node#54359).
    const connecting = { agent, lookup, autoSelectFamilyAttemptTimeout: Math.ceil((seconds * 1000) / 2) };
    return new Promise((resolve, reject) => {
      const outgoing = client.request(url, { method: 'POST', headers, signal, ...connecting }, (response) => {
        // The body is read and dropped, which frees the connection. The signal cuts off an endless one.
        response.on('error', () => {}).resume();
        resolve({ status: response.statusCode!, retryAfter: response.headers['retry-after'] });
      });
      outgoing.on('error', reject).end(body);
    });
  }

  return {
    policy,
    async post(url, headers, body, timeoutSeconds) {
      const signal = AbortSignal.timeout(timeoutSeconds * 1000);
      try {
        return await request(new URL(url), headers, body, timeoutSeconds, signal);
      } catch (error) {
        const { code, message } = error as NodeJS.ErrnoException;
        const failure = signal.aborted ? `no answer in ${timeoutSeconds} s` : (code ?? message);
        return { failure, timedOut: signal.aborted };
      }
    },
  };
}
