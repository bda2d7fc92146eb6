import { expect, it } from 'vitest';
import { inCalmMarket } from '../../../support/calm-market.ts';

const url = 'https://green.example/hook';

it('sends fixed headers with each delivery, shows only their names, and drops them with the next PUT', () =>
  inCalmMarket({}, async ({ world, outer }) => {
    const seen = [];
    world.receivers.set(url, async ({ headers }) => seen.push(headers) && { status: 204 });
    for (const headers of [{ Authorization: 'Bearer s3cret' }, undefined]) {
      await outer.call('PUT', '/v1/webhook', { url, headers });
      await outer.call('POST', '/v1/webhook/rotate');
      await outer.call('DELETE', '/workers/w1');
      await world.time.sleep(25);
      const { body } = await outer.call('GET', '/v1/webhook');
      expect(body.headers).toEqual(headers && ['authorization']);
      expect(JSON.stringify([body, world.logs])).not.toContain('s3cret');
    }
    expect(seen.map(({ authorization }) => authorization)).toEqual(['Bearer s3cret', undefined]);
    expect(seen[0]).toHaveProperty('webhook-signature');
  }));

it.each([
  [{ Host: 's3cret' }, 'host cannot be set'],
  [{ 'Webhook-Id': 's3cret' }, 'webhook-id cannot be set'],
  [{ 'x-key': 's3cret\r\nx-other: 1' }, 'printable ASCII'],
  [{ 'x key': 's3cret' }, 'a name is letters'],
  [{ 'x-key': 's3cret', 'X-Key': 's3cret' }, 'given twice'],
  [{ 'x-key': 's3cret'.repeat(700) }, 'at most 4096 bytes'],
])('refuses headers %#, and does not repeat the value', (headers, detail) =>
  inCalmMarket({}, async ({ outer }) => {
    const { body } = await outer.call('PUT', '/v1/webhook', { url, headers });
    expect(body).toMatchObject({ status: 400, detail: expect.stringContaining(detail) });
    expect(JSON.stringify(body)).not.toContain('s3cret');
  }),
);
