import { expect, it } from 'vitest';
import { ApiError, ConnectionError } from '../../client/index.ts';
import { task } from '../support/sandbox.ts';
import { reply } from '../support/world-client.ts';
import { outcomeOf, problem, withScriptedApi } from './stage.ts';

const lost = () => {
  throw new TypeError('fetch failed', { cause: { code: 'ECONNRESET' } });
};

const failures = {
  'a lost connection': lost,
  "the service's 503": () => problem(503, 'unavailable'),
  "the gateway's 429": () => reply(429, { message: 'Too Many Requests' }),
  "the gateway's 500": () => reply(500, { message: 'Internal Server Error' }),
  "a proxy's page": () => reply(502, '<html>Bad Gateway</html>'),
  'an empty 504': () => reply(504, ''),
};
const calls = {
  'by itself': (client, options?) => client.cancelTask('t', options),
  'in an array': (client, options?) => client.postTasks(task('t'), options),
};
const gapsIn = ({ requests }) => requests.slice(1).map(({ at }, n) => at - requests[n].at - 0.05);

for (const [how, call] of Object.entries(calls)) {
  it.each(Object.entries(failures))(`a call ${how} outlasts %s, waiting longer each time`, (_, fail) =>
    withScriptedApi({}, async ({ client, api }) => {
      api.answer = () => (api.requests.length <= 4 ? fail() : undefined);
      expect(await call(client)).toEqual({ queued: 1 });
      const shares = gapsIn(api).map((gap, n) => (gap / (0.5 * 2 ** n)).toFixed(3));
      expect(shares.filter((share) => share >= 0.5 && share <= 1)).toHaveLength(4);
      expect(new Set(shares).size, 'each wait has its own jitter').toBe(4);
    }),
  );

  it.each(['7', new Date(1_800_000_007_050 + 950).toUTCString()])(`a call ${how} obeys Retry-After: %s`, (after) =>
    withScriptedApi({}, async ({ client, api }) => {
      api.answer = () => (api.requests.length === 1 ? problem(429, 'rate-limited', { 'retry-after': after }) : null);
      await call(client);
      expect(gapsIn(api)).toEqual([expect.toSatisfy((gap) => gap > 7 && gap < 8.5)]);
    }),
  );

  it(`a call ${how} gives up within retrySeconds, with the last error`, () =>
    withScriptedApi({ retrySeconds: 20 }, async ({ client, api, elapsed }) => {
      api.answer = lost;
      const error = await outcomeOf(call(client));
      expect(error).toBeInstanceOf(ConnectionError);
      expect(error.message).toBe('Cannot reach https://api.example: ECONNRESET');
      expect(elapsed()).toSatisfy((seconds) => seconds > 15 && seconds < 20.1);
    }));

  it(`a call ${how} does not wait out a Retry-After beyond retrySeconds, and neither does the next`, () =>
    withScriptedApi({}, async ({ client, api, elapsed }) => {
      api.answer = () => reply(429, '', { 'retry-after': '3600' });
      expect(await outcomeOf(call(client))).toMatchObject({ status: 429, code: undefined, retryAfter: 3600 });
      expect(await outcomeOf(call(client))).toBeInstanceOf(ApiError);
      expect(elapsed()).toBeLessThan(61);
    }));

  it.each([problem(403, 'forbidden'), reply(301, ''), reply(200, '<html>Sign in</html>')])(
    `a call ${how} fails at once on a $status that is not the API's yes`,
    (answer) =>
      withScriptedApi({}, async ({ client, api }) => {
        api.answer = () => answer;
        expect(await outcomeOf(call(client))).toMatchObject({ name: 'ApiError', status: answer.status });
        expect(api.requests).toHaveLength(1);
      }),
  );

  it(`a call ${how} can be aborted between tries, and is not sent again`, () =>
    withScriptedApi({}, async ({ client, api, time, elapsed }) => {
      api.answer = () => problem(503, 'unavailable', { 'retry-after': '10' });
      const controller = new AbortController();
      time.after(1, () => controller.abort('enough'));
      expect([await outcomeOf(call(client, controller)), elapsed()]).toEqual(['enough', 1]);
      expect(await outcomeOf(call(client, controller))).toBe('enough');
      await time.sleep(60);
      await client.flush();
      expect(api.requests).toHaveLength(1);
    }));
}

it('rotates a secret again after a 429, but not when it cannot know whether the first try counted', () =>
  withScriptedApi({}, async ({ client, api }) => {
    api.answer = () => (api.requests.length === 1 ? problem(429, 'rate-limited') : lost());
    expect(await outcomeOf(client.rotateWebhookSecret())).toBeInstanceOf(ConnectionError);
    expect(api.requests).toHaveLength(2);
  }));
