import { expect, it } from 'vitest';
import { toInvocation } from '../../../../cli/sandbox/gateway.ts';
import { writeLedger } from '../../../../shared/live/store/ledger.ts';
import { toTimestamp } from '../../../../shared/market/time.ts';
import { inCalmExchange, inCalmMarket } from '../../../support/calm-market.ts';

const ACCOUNTS = [
  ['a', 'b'],
  ['b', 'a'],
  ['c', 'a'],
  ['b', 'c'],
];

/** Writes batches of 500 lines, and returns all the lines. */
async function fillLedger({ services }, batches, accounts) {
  const all = [];
  for (let batch = 1; batch <= batches; batch++) {
    const lines = Array.from({ length: 500 }, (_, n) => {
      const [partnerId, ownerId] = accounts[n % accounts.length];
      const ids = { assignmentId: `asg-${batch}-${n}`, taskId: 't', workerId: 'w' };
      return {
        completedAt: toTimestamp(batch + 0.123),
        partnerId,
        ownerId,
        ...ids,
        baseCents: n,
        bonusCents: 0,
        totalCents: n,
      };
    });
    await writeLedger(services, 'nyc', batch + 0.123, lines);
    all.push(...lines);
  }
  return all;
}

async function pagesOf(partner, query) {
  const pages = [(await partner.call('GET', `/statements?from=0&to=1000${query}`)).body];
  while (pages.at(-1).hasMore)
    pages.push((await partner.call('GET', `/statements?cursor=${pages.at(-1).cursor}${query}`)).body);
  return pages;
}

const idsOf = (lines) => lines.map(({ assignmentId }) => assignmentId).sort();

it("gives a member's long statement whole, in order, as JSON and as CSV", () =>
  inCalmExchange({}, async ({ world, a }) => {
    const due = (await fillLedger(world, 30, ACCOUNTS)).filter(({ partnerId, ownerId }) =>
      [partnerId, ownerId].includes('a'),
    );
    const pages = await pagesOf(a, '');
    const lines = pages.flatMap((page) => page.lines);
    expect(pages.map((page) => page.lines.length)).toEqual([10_000, 1250]);
    expect(idsOf(lines)).toEqual(idsOf(due));
    expect(lines.map(({ completedAt }) => completedAt)).toEqual(due.map(({ completedAt }) => completedAt));
    const net = due.reduce((sum, { partnerId, totalCents }) => sum + (partnerId === 'a' ? totalCents : -totalCents), 0);
    for (const { balances } of pages) expect(balances[0].netCents + balances[1].netCents).toBe(net);

    const rows = [];
    for (let query = 'from=0&to=1000'; query; ) {
      const url = `/v1/markets/nyc/statements?format=csv&${query}`;
      const { lambda, event } = toInvocation({ method: 'GET', url, headers: { authorization: `Bearer ${a.key}` } });
      const { body, headers } = await world.invoke(lambda, event);
      const [header, ...rest] = body.trim().split('\r\n');
      expect(header).toMatch(/^completedAt,partnerId,assignmentId,.*,reason,currency,ownerId$/);
      rows.push(...rest.map((row) => row.split(',')));
      query = headers['statement-cursor'] && `cursor=${headers['statement-cursor']}`;
    }
    expect(rows.map((row) => [row[2], row.at(-1)])).toEqual(
      lines.map(({ assignmentId, ownerId }) => [assignmentId, ownerId]),
    );
  }));

it('keeps to its period and partner through pages that end within a batch', () =>
  inCalmExchange({}, async ({ world, a, c, host }) => {
    const all = await fillLedger(world, 2, ACCOUNTS);
    expect(idsOf((await pagesOf(host, '&limit=77')).flatMap(({ lines }) => lines))).toEqual(idsOf(all));
    const { cursor } = (await a.call('GET', '/statements?from=0&to=2&partner=b&limit=249')).body;
    expect((await a.call('GET', `/statements?cursor=${cursor}`)).body).toMatchObject({ lines: [{}], hasMore: false });
    const { lines } = (await c.call('GET', `/statements?cursor=${cursor}`)).body;
    expect(lines.filter(({ partnerId, ownerId }) => ![partnerId, ownerId].includes('c'))).toEqual([]);
    expect((await a.call('GET', '/statements?cursor=abc')).status).toBe(400);
  }));

it('pages a one-way market only when asked, since an older program would take a page for the whole', () =>
  inCalmMarket({}, async ({ world, inner }) => {
    const all = await fillLedger(world, 21, [['green']]);
    expect(await pagesOf(inner, '')).toMatchObject([{ status: 422, detail: expect.stringContaining('limit=10000') }]);
    expect(idsOf((await pagesOf(inner, '&limit=10000')).flatMap(({ lines }) => lines))).toEqual(idsOf(all));
  }));
