import { Webhook } from 'standardwebhooks';
import { describe, expect, it } from 'vitest';
import { Client, SignatureError } from '../../client/index.ts';
import { task } from '../support/sandbox.ts';
import { reply } from '../support/world-client.ts';
import { outcomeOf, problem, withScriptedApi } from './stage.ts';

const EVENTS = Array.from({ length: 7 }, (_, n) => ({
  id: `e${n}`,
  type: 'task.expired',
  data: { taskId: `t${n}` },
}));
const IDS = EVENTS.map(({ id }) => id);

/** Pages of three events. */
function feed({ path, query: { cursor = '0' } }) {
  if (path !== '/events') return undefined;
  const next = Math.min(Number(cursor) + 3, EVENTS.length);
  return reply(200, {
    events: EVENTS.slice(Number(cursor), next),
    cursor: String(next),
    hasMore: next < EVENTS.length,
  });
}

/** Follows the feed for some seconds, with the cursor in `disk`. */
function followFor(seconds, { client, time }, disk, handler, options = {}) {
  const controller = new AbortController();
  time.after(seconds, () => controller.abort());
  const saveCursor = (cursor) => Object.assign(disk, { cursor });
  return client.follow(handler, { cursor: disk.cursor, saveCursor, signal: controller.signal, ...options });
}

describe('following the feed', () => {
  it.each(Array.from({ length: 2 * EVENTS.length }, (_, n) => n))(
    'misses no event, and repeats at most one, when the process dies at step %i',
    (fatal) =>
      withScriptedApi({}, async (stage) => {
        stage.api.answer = feed;
        const [disk, handled] = [{}, []];
        let steps = 0;
        const mortal = (act) => (value) => (steps++ === fatal ? new Promise(() => {}) : act(value));
        const handle = ({ id }) => handled.push(id);
        followFor(10, stage, disk, mortal(handle), { saveCursor: mortal((cursor) => Object.assign(disk, { cursor })) });
        await stage.time.sleep(10);
        expect(steps).toBe(fatal + 1);

        await followFor(10, stage, disk, handle);
        expect([...new Set(handled)]).toEqual(IDS);
        expect(handled).toHaveLength(EVENTS.length + (fatal % 2));
        expect(disk.cursor).toBe('7');
      }),
  );

  it('stays on an event until its handler succeeds, and outlasts an outage and a failing store', () =>
    withScriptedApi({ retrySeconds: 5 }, async (stage) => {
      stage.api.answer = (request) => (stage.elapsed() < 30 ? reply(503, '') : feed(request));
      const [tried, told, saved] = [[], new Set(), []];
      const handler = ({ id }) => {
        if (tried.push(id) < 4 && id === 'e1') throw new Error('handler');
      };
      const saveCursor = (cursor) => {
        if (saved.push(cursor) === 1) throw new Error('store');
      };
      const onError = (error, event) => told.add(`${error.status ?? error.message} ${event?.id}`);
      await followFor(60, stage, {}, handler, { saveCursor, onError });
      expect(tried).toEqual(['e0', 'e1', 'e1', ...IDS.slice(1)]);
      expect([...told]).toEqual(['503 undefined', 'store undefined', 'handler e1']);
      expect(saved).toEqual(['~e0', '~e0', '~e1', '3', '3~e3', '3~e4', '6', '7']);
    }));

  it('ends with the error if onError throws, and leaves the cursor before the event', () =>
    withScriptedApi({}, async (stage) => {
      stage.api.answer = feed;
      const disk = {};
      const handler = ({ id }) => id === 'e4' && Promise.reject('broken');
      const onError = (error) => Promise.reject(error);
      expect(await outcomeOf(followFor(10, stage, disk, handler, { onError }))).toBe('broken');
      expect((await Array.fromAsync(stage.client.listEvents(disk))).map(({ id }) => id)).toEqual(IDS.slice(4));
    }));

  it('ends on a cursor that has expired, so that lost events are not passed over in silence', () =>
    withScriptedApi({}, async (stage) => {
      stage.api.answer = () => problem(410, 'cursor-expired');
      expect(await outcomeOf(followFor(10, stage, { cursor: '3' }, () => {}))).toMatchObject({
        code: 'cursor-expired',
      });
    }));

  it("does not hold a handler's call about its event, since every later event waits for it", () =>
    withScriptedApi({}, async (stage) => {
      const { client, api, time, elapsed } = stage;
      api.answer = feed;
      client.postTasks(task('one'));
      await time.sleep(0.01);
      client.postTasks(task('that overlaps'));
      let endedAt;
      await followFor(30, stage, {}, async ({ data }) => {
        await client.postTasks(task(data.taskId));
        endedAt = elapsed();
      });
      expect(endedAt).toBeLessThan(1);
    }));
});

describe('verifying a webhook', () => {
  const client = new Client({ url: 'https://api.example', market: 'nyc', key: 'key' });
  const secret = `whsec_${btoa('a secret of thirty-two bytes....')}`;
  const body = JSON.stringify({ ...EVENTS[0], market: 'nyc' });
  const signedAt = (date, signed = body) => ({
    'Webhook-Id': 'e0',
    'Webhook-Timestamp': String(Math.floor(date / 1000)),
    'Webhook-Signature': new Webhook(secret).sign('e0', date, signed),
  });

  it('gives the event, from text or bytes and from either kind of headers', () => {
    expect(client.verifyWebhook(body, signedAt(new Date()), secret)).toMatchObject(EVENTS[0]);
    expect(client.verifyWebhook(Buffer.from(body), new Headers(signedAt(new Date())), secret)).toMatchObject(EVENTS[0]);
  });

  it('refuses a changed body, an old delivery, missing headers and another secret', () => {
    const headers = signedAt(new Date());
    expect(() => client.verifyWebhook(`${body} `, headers, secret)).toThrow(SignatureError);
    expect(() => client.verifyWebhook(body, signedAt(new Date(Date.now() - 3600_000)), secret)).toThrow(SignatureError);
    expect(() => client.verifyWebhook(body, {}, secret)).toThrow(SignatureError);
    expect(() => client.verifyWebhook(body, headers, `whsec_${btoa('another')}`)).toThrow(SignatureError);
  });

  it('lets a handler that waits for its accept answer before the service counts it as slow', () =>
    withScriptedApi({}, async ({ client: scripted, time, elapsed }) => {
      const [first, second] = ['a', 'b'].map((assignmentId) => {
        const offer = JSON.stringify({ type: 'assignment.created', market: 'nyc', data: { assignmentId } });
        return scripted.verifyWebhook(offer, signedAt(new Date(), offer), secret).data.assignmentId;
      });
      scripted.acceptAssignment(first);
      await time.sleep(0.01);
      await scripted.acceptAssignment(second);
      expect(elapsed()).toBeCloseTo(1.05);
    }));

  it("names the caller's own mistakes", () => {
    expect(() => client.verifyWebhook(JSON.parse(body), {}, secret)).toThrow('raw body');
    expect(() => client.verifyWebhook(body, {}, undefined)).toThrow('secret is missing');
  });
});
