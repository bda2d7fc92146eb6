import { expect, it } from 'vitest';
import { addPartner, changeTerms } from '../../../../shared/live/partners/admin.ts';
import { MOST_IN_BATCH } from '../../../../shared/market/capacity.ts';
import { Partner } from '../../../faults/partner.ts';
import { inCalmExchange, inCalmMarket } from '../../../support/calm-market.ts';
import { MIDTOWN, task, worker } from '../../../support/sandbox.ts';

/** Places that no worker's radius joins. */
const spot = (n) => ({ lat: MIDTOWN.lat + 0.03 * n, lon: MIDTOWN.lon });
const pairs = (events) =>
  events.map(({ ownerId, partnerId, payment }) => `${partnerId} for ${ownerId}: ${payment}`).sort();

it('lets members use the same ids, borrow from each other, and agree on what is owed', () =>
  inCalmExchange({}, async ({ a, b, c, host, outer, send, wait, told }) => {
    const ring = [a, b, c];
    for (const [n, member] of ring.entries()) {
      await send(member, 'POST', '/workers', worker('w', spot((n + 1) % 3)));
      await send(member, 'POST', '/tasks', task('t', { ...spot(n), reward: 10 * (n + 1), details: { rider: n } }));
    }
    await send(a, 'POST', '/workers', worker('home', spot(4)));
    await send(outer, 'POST', '/workers', worker('w', spot(5)));
    await send(a, 'POST', '/tasks', [task('own', spot(4)), task('far', spot(5))]);
    await wait();
    const made = await told(host, 'assignment.created');
    expect(pairs(made)).toEqual(['a for a: 0', 'a for b: 16', 'b for c: 24', 'c for a: 8', 'outer for a: 16']);
    for (const [n, member] of ring.entries())
      expect(await send(member, 'GET', '/tasks/t')).toMatchObject({ ownerId: member.id, details: { rider: n } });

    for (const { assignmentId, partnerId } of made)
      await send({ a, b, c, outer }[partnerId], 'POST', `/assignments/${assignmentId}/complete`);
    const { assignmentId } = made.find(({ ownerId }) => ownerId === 'b');
    const tip = { id: 'tip', amount: 1.5, reason: 'tip' };
    expect((await a.call('POST', `/assignments/${assignmentId}/adjustments`, tip)).status).toBe(403);
    await send(b, 'POST', `/assignments/${assignmentId}/adjustments`, tip);
    await wait();
    const balances = async (partner, query = '') =>
      Object.fromEntries((await send(partner, 'GET', `/statements${query}`)).balances.map((one) => Object.values(one)));
    expect(await balances(a)).toEqual({ b: 1750, c: -800, outer: -1600 });
    expect(await balances(b)).toEqual({ a: -1750, c: 2400 });
    expect(await balances(outer)).toEqual({ a: 1600 });
    expect(await balances(a, '?partner=c')).toEqual({ c: -800 });
    expect(await balances(host, '?partner=c')).toEqual(await balances(c));
    expect(await balances(host)).toEqual({ a: -650, b: 650, c: -1600, outer: 1600 });
  }));

it.each([
  ['no terms', async () => {}, true],
  ['a lender that names the borrower', ({ b, send }) => send(b, 'PUT', '/terms', { lendTo: ['a'] }), true],
  ['a lender that names another', ({ b, send }) => send(b, 'PUT', '/terms', { lendTo: ['c'] }), false],
  ['a borrower that names another', ({ a, send }) => send(a, 'PUT', '/terms', { borrowFrom: ['outer'] }), false],
  ['a worker that is ownOnly', ({ b, send }) => send(b, 'POST', '/workers', worker('w', { ownOnly: true })), false],
])('keeps to %s, in quotes, in batches and in the cause of an expiry', (_, arrange, isLent) =>
  inCalmExchange({}, async (stage) => {
    const { a, b, send, wait } = stage;
    await send(b, 'POST', '/workers', worker('w'));
    await arrange(stage);
    await wait();
    expect((await send(a, 'POST', '/quotes', MIDTOWN)).available).toBe(isLent);
    expect(await send(b, 'POST', '/quotes', MIDTOWN)).toEqual({ available: true, etaSeconds: 0 });
    await send(a, 'POST', '/tasks', task('t', { duration: 30 }));
    await wait(65);
    const outcome = isLent ? { status: 'assigned' } : { status: 'expired', cause: 'no_worker_in_range' };
    expect(await send(a, 'GET', '/tasks/t')).toMatchObject(outcome);
  }),
);

it('shows a member its terms, and refuses a firm that it has misspelt', () =>
  inCalmExchange({}, async ({ a, send }) => {
    expect(await send(a, 'GET', '/terms')).toEqual({ lendTo: 'all', borrowFrom: 'all' });
    await send(a, 'PUT', '/terms', { lendTo: ['b', 'b'], borrowFrom: [] });
    expect((await a.call('PUT', '/terms', { lendTo: ['bb'] })).body.detail).toBe(
      'lendTo[0]: "bb" is not a firm of nyc',
    );
    expect(await send(a, 'GET', '/terms')).toEqual({ lendTo: ['b'], borrowFrom: [] });
  }));

it('turns a live market into an exchange and back, with rides under way and nothing lost', () =>
  inCalmMarket({ payShare: 0.5 }, async ({ world, market, inner, outer, send, wait, told }) => {
    const later = task('later', { ...spot(2), pickupAt: world.time.now + 1200 });
    const first = [
      task('paid', spot(0)),
      task('riding', { ...spot(1), details: { name: 'Ada' } }),
      task('waiting', spot(3)),
      later,
    ];
    await send(
      outer,
      'POST',
      '/workers',
      [0, 1, 2].map((n) => worker(`w${n}`, { ...spot(n), duration: 3600 })),
    );
    await send(inner, 'POST', '/workers', worker('own', spot(4)));
    await send(inner, 'POST', '/tasks', first);
    await wait();
    const made = await told(outer, 'assignment.created');
    const pathOf = (id) => `/assignments/${made.find(({ taskId }) => taskId === id).assignmentId}`;
    await send(outer, 'POST', `${pathOf('paid')}/complete`);
    await wait();
    const { cursor, events } = await send(inner, 'GET', '/events?limit=1');
    await expect(changeTerms(world.services, 'green', { role: 'member' })).rejects.toThrow('needs an exchange');

    world.deploy([{ ...market, exchange: true }]);
    await changeTerms(world.services, 'green', { role: 'member' });
    await send(outer, 'POST', '/tasks', task('riding', spot(4)));
    await wait();
    // An inner platform only borrows.
    expect((await send(outer, 'GET', '/tasks/riding')).status).toBe('waiting');
    await changeTerms(world.services, 'yellow', { role: 'member' });
    await send(inner, 'POST', '/tasks', first);
    await send(outer, 'POST', '/workers', worker('w3', spot(3)));
    expect(await send(outer, 'GET', pathOf('riding'))).toMatchObject({ ownerId: 'yellow', details: { name: 'Ada' } });
    await send(outer, 'POST', `${pathOf('riding')}/complete`);
    await wait(700);
    expect((await send(inner, 'GET', '/tasks')).tasks.map(({ id, status }) => `${id} ${status}`)).toEqual([
      'later assigned',
      'waiting assigned',
    ]);
    const history = await send(inner, 'GET', '/tasks/riding/events');
    expect(history).toMatchObject({ events: [{ type: 'assignment.created' }, { data: { ownerId: 'yellow' } }] });
    const rest = (await send(inner, 'GET', `/events?cursor=${cursor}`)).events;
    await inner.readFeed();
    expect([...events, ...rest]).toEqual(inner.events('feed'));
    const statement = await send(outer, 'GET', '/statements');
    expect(statement.lines.map(({ taskId, ownerId }) => `${ownerId} ${taskId}`)).toEqual([
      'yellow paid',
      'yellow riding',
    ]);
    expect(statement.totals).toMatchObject([{ ownerId: 'yellow', assignments: 2 }]);
    expect((await send(inner, 'GET', '/statements')).balances).toEqual([{ partnerId: 'green', netCents: -2000 }]);

    await send(outer, 'POST', '/tasks', task('orphan', spot(6)));
    world.deploy([market]);
    const { assignmentId } = (await told(outer, 'assignment.created')).find(({ ownerId }) => ownerId === 'green');
    await send(inner, 'POST', `/assignments/${assignmentId}/complete`);
    await wait();
    expect(await told(outer, 'task.cancelled')).toEqual([
      { taskId: 'orphan', ownerId: 'green', reason: 'exchange_closed' },
    ]);
    expect((await send(inner, 'GET', '/statements')).lines.at(-1)).toMatchObject({
      partnerId: 'yellow',
      ownerId: 'green',
    });
    expect((await outer.call('POST', '/tasks', task('more'))).status).toBe(403);
    expect(await send(outer, 'GET', '/tasks/riding')).toMatchObject({ ownerId: 'green', status: 'completed' });
    expect((await send(outer, 'GET', '/tasks')).tasks).toEqual([]);
    const { body } = await world.request(outer.key, 'GET', '/console/markets/nyc/search?id=own');
    expect(JSON.stringify(body)).not.toContain('yellow');
  }));

it("gives a second inner platform of an exchange none of the first one's tasks, even once that has left", () =>
  inCalmMarket({}, async ({ world, market, inner, send }) => {
    await send(inner, 'POST', '/tasks', task('t'));
    await expect(addPartner(world.services, 'red', { role: 'inner', markets: ['nyc'] })).rejects.toThrow('already');
    world.deploy([
      { ...market, exchange: true },
      { ...market, name: 'other' },
    ]);
    await changeTerms(world.services, 'yellow', { markets: ['other'] });
    const red = await new Partner(world, 'red', 'inner', 'nyc').join();
    expect((await red.call('GET', '/tasks/t')).status).toBe(404);
    await changeTerms(world.services, 'yellow', { markets: ['nyc'] });
    expect((await inner.call('GET', '/tasks/t')).status).toBe(200);
    await expect(changeTerms(world.services, 'red', { role: 'operator' })).rejects.toThrow('only from inner or outer');
  }));

it("turns away only a flooding member's tasks, and tells it no number", () =>
  inCalmExchange({ maxTasks: 10 }, async ({ a, b, send, wait, told }) => {
    const many = (prefix, length) => Array.from({ length }, (_, n) => task(`${prefix}${n}`));
    await send(a, 'POST', '/tasks', many('early', 40));
    await wait();
    await send(b, 'POST', '/tasks', many('b', 4));
    await wait();
    expect([(await told(a, 'task.expired')).length, await told(b, 'task.expired')]).toEqual([34, []]);
    const { status, body } = await a.call('POST', '/tasks', task('more'));
    expect([status, /\d/.test(body.detail)]).toEqual([429, false]);
    await send(b, 'POST', '/tasks', task('fifth'));
  }));

it("gives a member's task its worker in the very batch that another member has flooded", () =>
  inCalmExchange({ batchSize: 1e6 }, async ({ a, b, send, wait, told }) => {
    await send(b, 'POST', '/workers', worker('w'));
    for (let sent = 0; sent <= MOST_IN_BATCH.tasks; sent += 500)
      await send(
        a,
        'POST',
        '/tasks',
        Array.from({ length: 500 }, (_, n) => task(`t${sent + n}`, { reward: 60 })),
      );
    await send(b, 'POST', '/tasks', task('one'));
    await wait();
    expect(await told(b, 'assignment.created')).toMatchObject([{ ownerId: 'b', taskId: 'one' }]);
  }));

it('with planAhead, books a pre-booked ride only when its driver must leave, and waits for a driver next door', () =>
  inCalmExchange({ planAhead: true }, async ({ world, a, b, send, wait, told }) => {
    const pickupAt = world.time.now + 500;
    await send(b, 'POST', '/workers', worker('w', { lat: MIDTOWN.lat + 0.0045 }));
    await send(a, 'POST', '/tasks', task('meal', { pickupAt, dropoff: spot(0.1) }));
    await wait(280);
    expect(await told(a, 'assignment.created')).toEqual([]);
    await wait(105);
    const [{ assignmentId, etaSeconds }] = await told(a, 'assignment.created');
    expect(world.time.now + etaSeconds).toBeLessThan(pickupAt + 25);

    await send(b, 'POST', `/assignments/${assignmentId}/pickup`);
    await send(b, 'POST', '/workers', [worker('w', spot(0.09)), worker('far', { ...spot(0.9), radius: 3 })]);
    await send(b, 'POST', '/tasks', task('next', spot(0.1)));
    await wait(20);
    expect((await send(b, 'GET', '/tasks/next')).status).toBe('waiting');
    await send(b, 'POST', `/assignments/${assignmentId}/complete`);
    await wait();
    expect((await send(b, 'GET', '/tasks/next')).assignment.workerId).toBe('w');
  }));

it('takes a worker off duty when its shift has ended', () =>
  inCalmExchange({}, async ({ world, a, send, wait }) => {
    await send(a, 'POST', '/workers', worker('w', { shiftEnds: new Date((world.time.now + 30) * 1000).toISOString() }));
    await wait(35);
    await send(a, 'POST', '/tasks', task('t'));
    await wait();
    expect(await send(a, 'GET', '/workers/w')).toMatchObject({ status: 'off_duty', reason: 'shift_ended' });
  }));

it('leaves a stalled ride with its driver once the market is no longer an exchange', () =>
  inCalmExchange({ stallTimeout: 30 }, async ({ world, market, a, b, send, wait, told }) => {
    await send(b, 'POST', '/workers', worker('w', { lat: MIDTOWN.lat + 0.001 }));
    await send(a, 'POST', '/tasks', task('t'));
    await wait();
    world.deploy([{ ...market, exchange: false }]);
    await send(b, 'POST', '/workers', worker('spare'));
    await wait(120);
    expect([(await told(a, 'assignment.stalled')).length, (await told(a, 'assignment.created')).length]).toEqual([
      1, 1,
    ]);
    expect(world.surprises).toEqual([]);
  }));

it('neither lends nor borrows for a member that has been taken off the market', () =>
  inCalmExchange({}, async ({ world, market, a, b, send, wait, told }) => {
    world.deploy([market, { ...market, name: 'other' }]);
    await send(b, 'POST', '/workers', worker('w'));
    await send(b, 'POST', '/tasks', task('t', spot(1)));
    await changeTerms(world.services, 'b', { markets: ['other'] });
    await send(a, 'POST', '/workers', worker('w', spot(1)));
    await send(a, 'POST', '/tasks', task('t'));
    await wait();
    expect(await told(a, 'assignment.created')).toEqual([]);
  }));
