import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { toInvocation } from '../../../../cli/sandbox/gateway.ts';
import { rotateKey } from '../../../../shared/live/partners/admin.ts';
import { indexBatch, markSettled } from '../../../../shared/live/store/batch-index.ts';
import { writeLedger } from '../../../../shared/live/store/ledger.ts';
import { keyFor, updateItem } from '../../../../shared/live/store/table.ts';
import { totalsOf } from '../../../../shared/market/statement.ts';
import { EMPTY_STATE } from '../../../../shared/market/step.ts';
import { DAY } from '../../../../shared/market/time.ts';
import { inCalmMarket } from '../../../support/calm-market.ts';

async function readUnitsOf({ meter }, request) {
  meter.reset();
  const answer = await request();
  return { ...answer, units: meter.get('DynamoDB read units') };
}

it('starts an old feed at retention, and pages through it at a bounded cost', () =>
  inCalmMarket({}, async ({ world, market, outer }) => {
    world.stopped.add('assignment');
    const { services, time } = world;
    // Half of them have expired, and are not yet deleted.
    for (let sequence = 1; sequence <= 6000; sequence++) {
      const now = time.now - 30 * DAY + (sequence - 3000) * 600 - 300;
      const record = { input: { market, sequence, now }, output: { events: [], summary: EMPTY_STATE.totals } };
      await indexBatch(services, 'key', record);
      await markSettled(services, 'nyc', { sequence, closedAt: now });
    }
    const { body, units } = await readUnitsOf(world, () => outer.call('GET', '/events'));
    expect(units).toBeLessThan(80);
    expect([Buffer.from(body.cursor, 'base64url').toString(), body.hasMore]).toEqual(['1:nyc:green:3500:0', true]);
    await outer.readFeed();
    expect(world.surprises).toEqual([]);

    const hurried = [];
    for (let n = 0; n < 2; n++)
      hurried.push(
        ...(await Promise.all(
          Array.from({ length: 110 }, () => world.request(outer.key, 'GET', '/v1/markets/nyc/events')),
        )),
      );
    expect(hurried.at(-1).body.code).toBe('rate-limited');
  }));

it('adds up any period of a long ledger exactly, at a bounded cost', () =>
  inCalmMarket({}, async ({ world, inner }) => {
    world.stopped.add('assignment');
    const { services, time, chance } = world;
    const start = time.now - 20 * DAY;
    const batches = Array.from({ length: 5000 }, (_, n) => {
      const partnerId = n < 300 ? 'gone' : chance.pick(['green', 'blue']);
      const refund = { baseCents: 0, bonusCents: 0, totalCents: -n, adjustmentId: 'refund', adjustmentCents: -n };
      const line = n % 700 ? { baseCents: n, bonusCents: 1, totalCents: n + 1 } : refund;
      return { closedAt: start + 20 * n, line: { partnerId, ...line } };
    });
    for (const { closedAt, line } of batches) await writeLedger(services, 'nyc', closedAt, [line]);
    await updateItem(services, keyFor('head', 'nyc'), { set: { settledAt: time.now } });
    await time.sleep(65);

    const drawn = Array.from({ length: 20 }, () =>
      [chance.below(5000), chance.below(5000) + 0.5].sort((a, b) => a - b),
    );
    for (const [first, end] of [[-9, 9000], [100, 200], [400, 401], [399, 1400], ...drawn]) {
      const [from, to] = [start + 20 * first, start + 20 * end];
      const { body, units } = await readUnitsOf(world, () =>
        inner.call('GET', `/statements?detail=totals&from=${from}&to=${to}`),
      );
      const lines = batches.filter(({ closedAt }) => closedAt >= from && closedAt < to).map(({ line }) => line);
      expect(body.totals).toEqual(totalsOf(lines));
      expect(units).toBeLessThan(20);
    }
  }));

it('spends few reads on a flood of false keys, and goes on serving true ones', () =>
  inCalmMarket({}, async ({ world, outer }) => {
    await world.time.sleep(3);
    const statusWith = async (key) => (await world.request(key, 'GET', '/v1/markets/nyc')).status;
    const { units } = await readUnitsOf(world, async () => {
      for (let n = 0; n < 300; n++) expect(await statusWith(`cd_p${n}_00000000_${'0'.repeat(64)}`)).toBe(401);
    });
    expect(units).toBeLessThan(15);
    expect(await statusWith(outer.key)).toBe(200);
    const next = await rotateKey(world.services, 'green', 0);
    expect(await statusWith(outer.key)).toBe(401);
    await world.time.sleep(5);
    expect(await statusWith(next)).toBe(200);
  }));

it('gives the OpenAPI document compressed, and not again to a caller who has it', () =>
  inCalmMarket({}, async ({ world }) => {
    const get = (headers) =>
      world.invoke('pages', toInvocation({ method: 'GET', url: '/v1/openapi.json', headers }).event);
    const { headers, body } = await get({ 'accept-encoding': 'gzip' });
    expect(JSON.parse(gunzipSync(Buffer.from(body, 'base64')))).toHaveProperty('paths');
    expect(await get({ 'if-none-match': headers.etag })).toMatchObject({ statusCode: 304, body: '' });
  }));
