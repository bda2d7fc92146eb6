import { expect, it } from 'vitest';
import { toInvocation } from '../../../../cli/sandbox/gateway.ts';
import { serve } from '../../../../shared/live/api/serve.ts';
import { inCalmMarket } from '../../../support/calm-market.ts';
import { task, worker } from '../../../support/sandbox.ts';

/** Books one ride of the outer partner's, and gives its path. */
async function book({ inner, outer, eventsAfter }, taskFields = {}, workerFields = {}) {
  await outer.call('POST', '/workers', worker('w1', workerFields));
  await inner.call('POST', '/tasks', task('t1', taskFields));
  return `/assignments/${(await eventsAfter(25, 'assignment.created'))[0].assignmentId}`;
}

/** The rows of the outer partner's statement as CSV, each from its `baseCents` on. */
async function csvOf({ world, outer }, detail = 'lines') {
  const url = `/v1/markets/nyc/statements?format=csv&detail=${detail}`;
  const { event } = toInvocation({ method: 'GET', url, headers: { authorization: `Bearer ${outer.key}` } });
  const rows = (await serve(world.services, event)).body
    .trimEnd()
    .split('\r\n')
    .map((row) => row.split(','));
  return rows.slice(1).map((row) => row.slice(rows[0].indexOf('baseCents')).join());
}

it('reverses a payment for nothing, once, and leaves a final period as it was', () =>
  inCalmMarket({}, async (story) => {
    const { world, inner, outer, eventsAfter } = story;
    const path = await book(story, { reward: 187.5 });
    await outer.call('POST', `${path}/complete`);
    await eventsAfter(25);
    const period = `/statements?to=${Math.floor(world.time.now)}`;
    await eventsAfter(3700);
    const before = (await outer.call('GET', period)).body;
    expect(before).toMatchObject({ final: true, totals: [{ totalCents: 7500 }] });

    const reversal = { id: 'r1', amount: -75, reason: '=never came' };
    const adjust = (body) => inner.call('POST', `${path}/adjustments`, body);
    expect([await adjust(reversal), await adjust(reversal)]).toMatchObject([{ status: 202 }, { status: 202 }]);
    expect((await adjust({ ...reversal, amount: -70 })).body.code).toBe('id-conflict');
    await eventsAfter(25);
    expect((await adjust(reversal)).body.known).toEqual([{ id: 'r1', status: 'booked' }]);
    await eventsAfter(25);

    expect((await outer.call('GET', period)).body).toEqual(before);
    expect((await outer.call('GET', path)).body).toMatchObject({ payment: 75, adjustment: -75 });
    expect(await csvOf(story)).toEqual(['7500,0,7500,reported,,0,,USD', "0,0,-7500,,r1,-7500,'=never came,USD"]);
    expect(await csvOf(story, 'totals')).toEqual(['7500,0,0,1,-7500,USD']);
  }));

it.each([
  ['paid', ['800,0,800,timeout,,0,,USD']],
  ['void', []],
])('shows what nobody confirmed, where that is %s', (unconfirmed, rows) =>
  inCalmMarket({ unconfirmed, completeTimeout: 60 }, async (story) => {
    await book(story);
    await story.outer.call('DELETE', '/workers/w1');
    await story.eventsAfter(100);
    expect(await csvOf(story)).toEqual(rows);
  }),
);

it('pays whole yen, and counts them in hundredths', () =>
  inCalmMarket({ currency: 'JPY' }, async (story) => {
    const path = await book(story, { reward: 1330 }, { reputation: 0.75 });
    await story.outer.call('POST', `${path}/complete`);
    expect(await story.eventsAfter(25, 'assignment.completed')).toMatchObject([{ payment: 499 }]);
    expect(await csvOf(story)).toEqual(['49900,0,49900,reported,,0,,JPY']);
    const { body } = await story.inner.call('POST', `${path}/adjustments`, { id: 'tip', amount: 0.5, reason: 'tip' });
    expect(body.detail).toBe('amount: must be a whole multiple of 1 JPY');
  }));

it.each([
  [{ currency: 'VND', maxReward: 2_000_000 }, 202],
  [{}, 400],
])('has limits that follow the market %j', (overrides, status) =>
  inCalmMarket(overrides, async ({ inner, outer, eventsAfter }) => {
    expect((await inner.call('POST', '/tasks', task('t1', { reward: 150_000 }))).status).toBe(status);
    expect((await outer.call('POST', '/workers', worker('w1', { unitCost: 4000 }))).status).toBe(status);
    expect(await eventsAfter(25, 'assignment.created')).toMatchObject(status === 202 ? [{ payment: 60_000 }] : []);
    expect((await inner.call('POST', '/tasks', task('t2', { reward: 1e300 }))).body.detail).toMatch(
      /^reward: .*maxReward/,
    );
  }),
);

it('refuses an adjustment that no statement could hold', () =>
  inCalmMarket({}, async (story) => {
    const { inner } = story;
    const [theirs, tip] = [await book(story), { id: 'tip', amount: 0.1 + 0.2, reason: 'tip' }];
    const statusOf = async (path, body) => (await inner.call('POST', `${path}/adjustments`, body)).status;
    for (const fault of [{ amount: 0 }, { amount: 1.005 }, { amount: -100_001 }, { reason: 'a\nb' }, { reason: ' ' }]) {
      expect(await statusOf(theirs, { ...tip, ...fault })).toBe(400);
    }
    await inner.call('POST', '/workers', worker('own'));
    await inner.call('POST', '/tasks', task('t2'));
    const own = `/assignments/${(await story.eventsAfter(25, 'assignment.created'))[1].assignmentId}`;
    expect([await statusOf(theirs, tip), await statusOf(own, tip)]).toEqual([202, 400]);
  }));

it('lets no adjustment renew an assignment, and its details, once their retention has ended', () =>
  inCalmMarket({}, async (story) => {
    const { world, inner, outer, eventsAfter } = story;
    const path = await book(story);
    await outer.call('POST', `${path}/accept`, { workerDetails: { name: 'Grace' } });
    const rows = [];
    world.aws.dynamo.onWrite = (item) => item.details && rows.push(item);
    await outer.call('POST', `${path}/complete`);
    await eventsAfter(25);
    rows.at(-1).expiresAt = Math.floor(world.time.now);
    expect((await inner.call('POST', `${path}/adjustments`, { id: 'r', amount: -1, reason: 'refund' })).status).toBe(
      404,
    );
  }));
