import { expect, it } from 'vitest';
import { readLatest } from '../../../../shared/live/batches/latest.ts';
import { inCalmMarket } from '../../../support/calm-market.ts';
import { task, worker } from '../../../support/sandbox.ts';

const DAY = 86_400;

it.each([
  [{ details: 'Ada' }, /^details: must be a JSON object/],
  [{ details: { note: 'é'.repeat(2050) } }, /^details: may be at most 4096 bytes/],
  [{ details: { parcels: [{ number: 2 ** 53 }] } }, /^details: .*send it as a string/],
  // It is one character of three bytes until it is normalised.
  [{ skills: ['\ufa6c'] }, /^skills\[0\]: must be a word/],
  [{ dropoff: { lat: -73.98, lon: 40.75 } }, /^dropoff: .*swapped/],
  [{ dropoff: { lat: 0, lon: 0 } }, /^dropoff: lat 0/],
  [{ skills: 'chilled' }, /^skills: /],
  [{ pickupAt: '2026-01-02T08:00:00' }, /^pickupAt: must be an RFC 3339 time/],
  [{ pickupAt: '2026-01-08T01:00:00Z' }, /^pickupAt: may be at most 7 days ahead/],
  [{ pickupAt: '2026-01-01T00:30:00+01:00' }, /^pickupAt: is in the past/],
])('refuses order %#, and leaves its id free', (fields, detail) =>
  inCalmMarket({}, async ({ inner }) => {
    expect((await inner.call('POST', '/tasks', task('t1', fields))).body).toMatchObject({
      status: 400,
      detail: expect.stringMatching(detail),
    });
    expect((await inner.call('GET', '/tasks/t1')).status).toBe(404);
  }),
);

it('takes an order again in another spelling, and refuses its id for another order', () =>
  inCalmMarket({}, async ({ inner }) => {
    const details = JSON.parse('{"__proto__": {"a": 1}, "name": "<b>Ada</b>"}');
    const order = { skills: ['van', 'chilled'], details, pickupAt: '2026-01-02T08:00:00Z' };
    const statusOf = async (id, fields) => (await inner.call('POST', '/tasks', task(id, fields))).status;
    expect(await statusOf('t1', order)).toBe(202);
    expect(await statusOf('t1', { ...order, skills: ['Chilled', 'van'], pickupAt: '2026-01-02T09:00:00+01:00' })).toBe(
      202,
    );
    for (const field of Object.keys(order)) expect(await statusOf('t1', { ...order, [field]: undefined })).toBe(409);
    expect(JSON.stringify((await inner.call('GET', '/tasks/t1')).body.details)).toBe(JSON.stringify(details));

    expect([await statusOf('bare', {}), await statusOf('bare', { details })]).toEqual([202, 409]);
    const whole = { ...task('bare'), status: 'waiting', waitsUntil: expect.any(String) };
    expect((await inner.call('GET', '/tasks/bare')).body).toEqual(whole);
  }));

it('shows no details once their retention has ended, though the row is still there, and no change brings them back', () =>
  inCalmMarket({}, async ({ world, inner }) => {
    await inner.call('POST', '/tasks', task('t1', { details: { name: 'Ada' } }));
    const { now } = world.time;
    const rows = [];
    world.aws.dynamo.onWrite = (item) => item.details && rows.push(item);
    await inner.call('DELETE', '/tasks/t1');
    await world.time.sleep(25);
    expect((rows.at(-1).expiresAt - now) / DAY).toBeCloseTo(30);
    rows.at(-1).expiresAt = Math.floor(now);
    expect((await inner.call('GET', '/tasks/t1')).body).toEqual({ ...task('t1'), status: 'cancelled' });

    const changes = [await inner.call('PATCH', '/tasks/t1', { reward: 9 }), await inner.call('DELETE', '/tasks/t1')];
    await world.time.sleep(25);
    expect((await inner.call('GET', '/tasks/t1')).body.details).toBeUndefined();
    expect(changes.map(({ status }) => status)).toEqual([404, 404]);
  }));

it('keeps orders for later out of the batches until their time, lists them, and lets one be cancelled', () =>
  inCalmMarket({}, async ({ world, inner, outer, eventsAfter }) => {
    const pickupAt = Math.round(world.time.now) + 1800;
    await outer.call('POST', '/workers', [worker('w1', { duration: 3600 }), worker('w2', { duration: 3600 })]);
    const orders = [
      task('kept', { pickupAt }),
      task('dropped', { pickupAt }),
      task('next-week', { pickupAt: pickupAt + 6 * DAY }),
    ];
    await inner.call('POST', '/tasks', orders);
    await inner.call('DELETE', '/tasks/dropped');
    expect(await eventsAfter(900, 'assignment.created')).toEqual([]);
    expect(world.commits.length).toBeLessThan(3);
    expect((await readLatest(world.services, 'nyc')).entries.has('task#kept')).toBe(false);
    expect((await inner.call('GET', '/tasks?status=waiting')).body.tasks).toMatchObject([
      { id: 'kept' },
      { id: 'next-week' },
    ]);

    expect(await eventsAfter(295, 'assignment.created')).toEqual([]);
    expect(await eventsAfter(30, 'assignment.created')).toMatchObject([{ taskId: 'kept' }]);
    await eventsAfter(900);
    expect((await inner.call('POST', '/tasks', orders[0])).body.known).toEqual([{ id: 'kept', status: 'assigned' }]);
  }));

it('lists each open task once, in pages of any size', () =>
  inCalmMarket({}, async ({ world, inner, outer, eventsAfter }) => {
    const later = { pickupAt: world.time.now + DAY };
    await outer.call('POST', '/workers', worker('w1'));
    await inner.call('POST', '/tasks', [
      task('a', { reward: 50 }),
      task('b'),
      task('c:配'),
      task('d', later),
      task('e', later),
      task('gone', { duration: 1 }),
    ]);
    await eventsAfter(25);
    async function list(query) {
      const ids = [];
      for (let page = { hasMore: true, cursor: '' }; page.hasMore; ids.push(...page.tasks.map(({ id }) => id))) {
        page = (await inner.call('GET', `/tasks?${query}&cursor=${page.cursor}`)).body;
      }
      return ids.join();
    }
    for (const limit of [1, 2, 3, 5]) expect(await list(`limit=${limit}`)).toBe('a,b,c:配,d,e');
    expect([await list('status=assigned'), await list('status=waiting')]).toEqual(['a', 'b,c:配,d,e']);
    for (const query of ['status=expired', 'cursor=abc'])
      expect((await inner.call('GET', `/tasks?${query}`)).status).toBe(400);
  }));

it('answers 202 about a dead assignment or task, and says what it knows', () =>
  inCalmMarket({ acceptTimeout: 5, batchSeconds: 30, tickMargin: 0 }, async ({ inner, outer, eventsAfter }) => {
    const order = task('t1', { duration: 35 });
    await outer.call('POST', '/workers', worker('w1'));
    await inner.call('POST', '/tasks', order);
    const [{ assignmentId: id }] = await eventsAfter(65, 'assignment.expired');
    expect(await outer.call('POST', `/assignments/${id}/accept`, { workerDetails: { name: 'Grace' } })).toEqual({
      status: 202,
      body: { queued: 1, known: [{ id, status: 'expired' }] },
    });
    expect((await inner.call('GET', `/assignments/${id}`)).body).not.toHaveProperty('workerDetails');
    expect((await outer.call('GET', '/workers/w1')).body).toMatchObject({ status: 'paused', missedOffers: 1 });
    await eventsAfter(100);
    const expired = { id: 't1', status: 'expired', cause: 'declined' };
    expect(await inner.call('POST', '/tasks', order)).toEqual({ status: 202, body: { queued: 1, known: [expired] } });
    expect((await inner.call('DELETE', '/tasks/t1')).body.known).toMatchObject([{ status: 'expired' }]);
    expect((await inner.call('GET', '/tasks/t1')).body).toEqual({ ...order, ...expired });
    expect(outer.events('webhook').map(({ type }) => type)).toContain('worker.paused');
  }));

it('still ignores the body of an accept and the query of a report', () =>
  inCalmMarket({}, async ({ world, inner, outer, eventsAfter }) => {
    await outer.expect(202, 'POST', '/workers?trace=1', worker('w1'));
    await inner.call('POST', '/tasks', task('t1'));
    const path = `/assignments/${(await eventsAfter(25, 'assignment.created'))[0].assignmentId}/accept`;
    for (const body of [{ driver: 'w1' }, [], 'yes']) await outer.expect(202, 'POST', path, body);
    await outer.expect(400, 'POST', path, { workerDetails: 'Grace' });
    expect(world.surprises).toEqual([]);
  }));

it('reads a time in lower case, and lists the tasks whose status is open', () =>
  inCalmMarket({}, async ({ inner }) => {
    await inner.call('POST', '/tasks', task('t', { pickupAt: '2026-01-02t08:00:00z' }));
    const { tasks } = (await inner.call('GET', '/tasks?status=open')).body;
    expect(tasks).toMatchObject([{ id: 't', pickupAt: '2026-01-02T08:00:00.000Z' }]);
  }));

it('takes a trip from Cairo to Alexandria, which lies where Cairo would with its numbers swapped', () =>
  inCalmMarket({ area: { south: 29.8, west: 31, north: 30.3, east: 31.6 } }, async ({ inner }) => {
    const trip = task('t', { lat: 30.04, lon: 31.24, dropoff: { lat: 31.2, lon: 29.92 } });
    expect((await inner.call('POST', '/tasks', trip)).status).toBe(202);
  }));
