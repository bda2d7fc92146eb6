import { afterAll, beforeAll, expect, it } from 'vitest';
import { startCloud } from '../../../../cli/sandbox/cloud.ts';
import { addPartner } from '../../../../shared/live/partners/admin.ts';
import { changePartner, findPartner } from '../../../../shared/live/store/partners.ts';
import { deliver } from '../../../../shared/live/webhooks/deliver.ts';
import { newSecret } from '../../../../shared/live/webhooks/signing.ts';
import { recordingTelemetry, testMarket } from '../../../support/sandbox.ts';

let cloud;
let partners = 0;
beforeAll(async () => {
  cloud = await startCloud([testMarket()], recordingTelemetry());
});
afterAll(() => cloud.stop());

/** A partner whose receiver answers with `reply`, on a clock that the test moves, and a record of all SQS calls. */
async function setUp(reply) {
  const rig = { now: 1_800_000_000, posts: [], queued: [] };
  const services = {
    ...cloud.services,
    clock: { now: () => rig.now, sleep: async () => {} },
    transport: {
      post: async (_url, headers, _body, timeout) => {
        rig.posts.push(headers);
        const answer = reply(headers['webhook-id']);
        if (answer.timedOut) rig.now += timeout;
        return answer;
      },
    },
    sqs: {
      send: async ({ input: { QueueUrl, Entries } }) => {
        for (const { MessageBody, DelaySeconds } of Entries)
          rig.queued.push({ ...JSON.parse(MessageBody), DelaySeconds, queue: QueueUrl.split('/').at(-1) });
        return {};
      },
    },
  };
  const partner = `p${++partners}`;
  await addPartner(services, partner, { role: 'outer', markets: ['nyc'] });
  await changePartner(services, partner, (profile) => ({
    ...profile,
    webhook: { url: 'https://p.test/', secrets: [newSecret(services)] },
  }));
  const delivery = (...ids) => ({ v: 1, partner, events: ids.map((id) => ({ id })), attempts: 0 });
  return Object.assign(rig, { services, partner, delivery });
}

it('tries for about a day under one id, with growing waits, and then sets the event aside', async () => {
  const rig = await setUp(() => ({ status: 500 }));
  const began = rig.now;
  const waits = [];
  await deliver(rig.services, 'fast', rig.delivery('e1'));
  while (rig.queued.at(-1).queue === 'webhook-retries') {
    waits.push(rig.queued.at(-1).notBefore - rig.now);
    rig.now += waits.at(-1);
    await deliver(rig.services, 'slow', rig.queued.at(-1));
  }
  expect(rig.posts.map((headers) => headers['webhook-id'])).toEqual(Array(11).fill('e1'));
  expect(waits.slice(0, -1)).toEqual(waits.slice(0, -1).toSorted((a, b) => a - b));
  expect((rig.now - began) / 3600).toSatisfy((hours) => hours > 18 && hours < 29);
  expect(rig.queued.at(-1)).toMatchObject({ queue: 'dead-webhook-retries', attempts: 0, events: [{ id: 'e1' }] });
});

it('spreads retries with jitter', async () => {
  const rig = await setUp(() => ({ status: 500 }));
  for (const byte of [0, 255])
    await deliver({ ...rig.services, randomBytes: () => Buffer.from([byte]) }, 'fast', rig.delivery('e'));
  expect(rig.queued.map(({ notBefore }) => notBefore - rig.now)).toEqual([4, 6]);
});

it.each([
  ['600', 600],
  ['Fri, 15 Jan 2027 08:10:00 GMT', 600],
  ['99999999', 8 * 3600],
])('waits as Retry-After: %s asks, and only for the events that failed', async (retryAfter, wait) => {
  const rig = await setUp((id) => (id === 'bad' ? { status: 429, retryAfter } : { status: 200 }));
  await deliver(rig.services, 'fast', rig.delivery('good', 'bad'));
  expect(rig.queued).toMatchObject([{ events: [{ id: 'bad' }], notBefore: rig.now + wait }]);
});

it('waits longer than SQS can delay by queueing the message again, at no cost in attempts', async () => {
  const rig = await setUp(() => ({ status: 200 }));
  await deliver(rig.services, 'slow', { ...rig.delivery('e'), attempts: 6, notBefore: rig.now + 5000 });
  expect([rig.queued, rig.posts]).toMatchObject([[{ attempts: 6, notBefore: rig.now + 5000, DelaySeconds: 900 }], []]);
});

it('disables a webhook that answers 410', async () => {
  const rig = await setUp(() => ({ status: 410 }));
  await deliver(rig.services, 'fast', rig.delivery('e1'));
  await deliver(rig.services, 'fast', rig.delivery('e2'));
  expect([rig.posts.length, rig.queued]).toEqual([1, []]);
  expect((await findPartner(rig.services, rig.partner)).webhook.disabled).toBe(true);
});

it('keeps a silent partner out of the fast lane, and then spares the slow one too', async () => {
  const rig = await setUp(() => ({ failure: 'no answer', timedOut: true }));
  await deliver(rig.services, 'fast', rig.delivery('e1'));
  await deliver(rig.services, 'fast', rig.delivery('e2'));
  expect(rig.queued.at(-1)).toMatchObject({ queue: 'webhook-retries', attempts: 0, events: [{ id: 'e2' }] });
  await deliver(rig.services, 'slow', rig.delivery('e2'));
  await deliver(rig.services, 'slow', rig.delivery('e3'));
  expect(rig.posts.map((headers) => headers['webhook-id'])).toEqual(['e1', 'e2']);
  expect(rig.queued.at(-1)).toMatchObject({ attempts: 1, events: [{ id: 'e3' }] });
});
