import { Client } from '../../client/index.ts';
import { createRandom } from '../../shared/engine/random.ts';
import { Time } from '../faults/time.ts';
import { reply, WORLD_URL } from '../support/world-client.ts';

const START = 1_800_000_000;
const MARKET = '/v1/markets/nyc';

export const problem = (status, code, headers?) => reply(status, { status, code, detail: code }, headers);

/** What a call came to, whether it returned or threw. */
export const outcomeOf = (call) => call.catch((error) => error);

/**
 * Plays a story on virtual time against a scripted API. `api.answer` gets each request after 50 ms, and may return a
 * reply or throw. If it does neither, the request is taken.
 */
export function withScriptedApi(options, story) {
  const time = new Time(START);
  const api = { requests: [], answer: (_request) => undefined };
  async function fetch(url, { method, body, signal }) {
    const { pathname, searchParams } = new URL(url);
    const request = {
      at: time.now - START,
      method,
      path: pathname.replace(MARKET, ''),
      query: Object.fromEntries(searchParams),
      body: body && JSON.parse(body),
      bytes: Buffer.byteLength(body ?? ''),
    };
    api.requests.push(request);
    await time.sleep(0.05);
    const answer = await api.answer(request);
    signal.throwIfAborted();
    request.isTaken = !answer || answer.ok;
    return answer ?? reply(202, { queued: 1 });
  }
  const clock = { now: () => time.now, sleep: (seconds) => time.sleep(seconds) };
  const client = new Client({
    ...{ url: WORLD_URL, market: 'nyc', key: 'key', fetch, clock, random: createRandom(1) },
    ...options,
  });
  return time.run(() => story({ client, api, time, elapsed: () => time.now - START }));
}
