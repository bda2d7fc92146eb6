import { describe, expect, it } from 'vitest';
import { inCalmExchange, inCalmMarket } from '../../../support/calm-market.ts';
import { MIDTOWN, task, worker } from '../../../support/sandbox.ts';

const north = (km) => ({ lat: MIDTOWN.lat + km / 111.195, lon: MIDTOWN.lon });
const car = (id, km, terms = {}) => worker(id, { ...north(km), radius: 3, duration: 3600, unitCost: 0, ...terms });

const markets = {
  'a one-way market': (settings, story) =>
    inCalmMarket({ payShare: 0.8, ...settings }, (stage) =>
      story({ ...stage, owner: stage.inner, lender: stage.outer }),
    ),
  'an exchange': (settings, story) =>
    inCalmExchange(settings, (stage) => story({ ...stage, owner: stage.a, lender: stage.b })),
};

describe.each(Object.entries(markets))('in %s', (_, open) => {
  /** The lender's w1, half a kilometre away, has accepted the owner's task t. */
  const booked = ({ settings = {}, order = {}, terms = {} }, story) =>
    open(settings, async (stage) => {
      const { owner, lender, send, wait, told } = stage;
      await send(lender, 'POST', '/workers', car('w1', 0.5, terms));
      await send(owner, 'POST', '/tasks', task('t', order));
      await wait();
      const [{ assignmentId }] = await told(lender, 'assignment.created');
      const path = `/assignments/${assignmentId}`;
      await send(lender, 'POST', `${path}/accept`);
      const history = async () =>
        (await send(owner, 'GET', '/tasks/t/events')).events.map(({ type, data }) =>
          [type, data.reason, data.by && `by ${data.by === owner.id ? 'owner' : 'lender'}`].filter(Boolean).join(' '),
        );
      const holder = async () => (await send(owner, 'GET', '/tasks/t')).assignment?.workerId;
      const owed = async () => (await send(lender, 'GET', '/statements')).lines.map(({ totalCents }) => totalCents);
      return story({ ...stage, path, history, holder, owed });
    });

  describe('a driver who accepts and never moves', () => {
    it('loses the task to another when the owner reassigns it, and keeps its reputation', () =>
      booked({}, async ({ owner, lender, send, wait, path, history, holder }) => {
        await send(lender, 'POST', '/workers', car('w2', 2));
        await send(owner, 'POST', `${path}/reassign`);
        await send(owner, 'POST', `${path}/reassign`);
        await wait();
        expect(await holder()).toBe('w2');
        expect(await send(lender, 'GET', path)).toMatchObject({ status: 'cancelled', reason: 'reassigned' });
        expect(await send(lender, 'GET', '/workers/w1')).toMatchObject({ status: 'available', reputation: 0.8 });
        expect((await history()).slice(2)).toEqual([
          'assignment.cancelled reassigned by owner',
          'task.requeued',
          'assignment.created',
        ]);
      }));

    it('keeps it if the rider is on board by then', () =>
      booked({}, async ({ owner, lender, send, wait, path }) => {
        await send(lender, 'POST', `${path}/pickup`);
        await send(owner, 'POST', `${path}/reassign`);
        await wait();
        const { known } = await send(owner, 'POST', `${path}/reassign`);
        expect(known).toMatchObject([{ status: 'accepted', stage: 'picked_up' }]);
      }));

    it('does not get it again when it is posted with exclude', () =>
      booked({}, async ({ owner, lender, send, wait, told }) => {
        await send(owner, 'DELETE', '/tasks/t');
        await send(lender, 'POST', '/workers', car('w2', 2));
        await send(owner, 'POST', '/tasks', task('again', { exclude: [{ partnerId: lender.id, workerId: 'w1' }] }));
        await wait();
        expect((await told(owner, 'assignment.created')).at(-1)).toMatchObject({ taskId: 'again', workerId: 'w2' });
      }));

    it('is reported as stalled, and replaced only once another can come sooner', () =>
      booked({ settings: { stallTimeout: 60 } }, async ({ owner, lender, send, wait, path, history, holder }) => {
        await send(lender, 'POST', '/workers', car('w2', 2));
        // It is due after 120 s and stalls 60 s later. w2 needs 480 s, so it is sooner once w1 is 360 s overdue.
        await wait(160);
        expect(await history()).not.toContain('assignment.stalled');
        await wait(280);
        expect([await holder(), (await send(owner, 'GET', path)).stalledAt]).toEqual(['w1', expect.any(String)]);
        await wait(80);
        expect(await holder()).toBe('w2');
        expect((await history()).slice(2)).toEqual([
          'assignment.stalled',
          'assignment.cancelled stalled',
          'task.requeued',
          'assignment.created',
        ]);
        expect(await send(lender, 'GET', '/workers/w1')).toMatchObject({ status: 'paused', reason: 'stalled' });
      }));

    it.each([
      ['crawls nearer', (step) => 0.5 - 0.008 * step, 'w1'],
      ['comes back from a detour', (step) => Math.max(1, step < 4 ? 0.5 + step : 3.5 - 0.08 * (step - 3)), 'w1'],
      ['reached the rider and drove off with no word', (step) => Math.abs(0.5 - 0.2 * step), 'w1'],
      ['has a phone that wanders', (step) => 0.5 + (step % 2 ? 0.015 : -0.015), 'w2'],
      ['drives away', (step) => 0.5 + 0.05 * step, 'w2'],
    ])('is told from one who %s', (_, kmAt, expected) =>
      booked({ settings: { stallTimeout: 70 } }, async ({ lender, send, wait, holder }) => {
        await send(lender, 'POST', '/workers', car('w2', 0.1));
        for (let step = 1; step <= 25; step++) {
          await send(lender, 'POST', '/workers', car('w1', kmAt(step)));
          await wait(20);
          if ((await holder()) === 'w2') break;
        }
        expect(await holder()).toBe(expected);
      }),
    );
  });

  it.each([
    ['decline', undefined, 'assignment.declined'],
    ['fail', { reason: 'recalled' }, 'assignment.declined recalled by lender'],
  ])("a %s long after the task's duration costs reputation, and the task goes to another", (action, body, event) =>
    booked({ order: { duration: 30 } }, async ({ lender, send, wait, path, history, holder }) => {
      await wait(300);
      await send(lender, 'POST', `${path}/${action}`, body);
      await wait(35);
      await send(lender, 'POST', '/workers', car('w2', 1));
      await wait();
      expect([await holder(), (await history())[2]]).toEqual(['w2', event]);
      expect((await send(lender, 'GET', '/workers/w1')).reputation).toBeLessThan(0.7);
    }),
  );

  describe('a trip that outlasts completeTimeout', () => {
    const settings = { completeTimeout: 100, unconfirmed: 'void' };
    async function drive({ lender, send, wait }, times, seconds) {
      for (let n = 0; n < times; n++) {
        await send(lender, 'POST', '/workers', car('w1', 0.5));
        await wait(seconds);
      }
    }

    it('goes on while it sends positions, takes no second rider, and is paid', () =>
      booked({ settings }, async (stage) => {
        const { owner, lender, send, wait, path, history, owed } = stage;
        await send(lender, 'POST', `${path}/pickup`);
        await send(owner, 'POST', '/tasks', task('second'));
        await drive(stage, 8, 50);
        expect((await send(owner, 'GET', '/tasks/second')).status).toBe('waiting');
        await send(lender, 'POST', `${path}/complete`);
        await wait();
        expect((await history()).slice(-2)).toEqual(['assignment.extended', 'assignment.completed reported']);
        expect(await owed()).toEqual([1600]);
      }));

    it.each([
      ['falls silent', true, 150],
      ['never had its rider on board', false, 0],
    ])('is void if it %s', (_, isUnderWay, silence) =>
      booked({ settings }, async (stage) => {
        if (isUnderWay) await stage.send(stage.lender, 'POST', `${stage.path}/pickup`);
        await drive(stage, 4, 50);
        await stage.wait(silence);
        expect((await stage.history()).at(-1)).toBe('task.cancelled unconfirmed');
      }),
    );
  });

  describe('an edit', () => {
    it('gets a worker for an order that paid too little, and leaves a repeat of the first post harmless', () =>
      open({}, async ({ owner, lender, send, wait, told }) => {
        const order = task('t', { details: { floor: 1 } });
        await send(lender, 'POST', '/workers', car('w1', 0.5, { minPayment: 20 }));
        await send(owner, 'POST', '/tasks', order);
        await wait();
        await send(owner, 'PATCH', '/tasks/t', { reward: 30, details: { floor: 2 } });
        await wait();
        expect(await told(owner, 'task.updated')).toMatchObject([
          { changed: ['reward', 'details'], tooLate: [], reward: 30, by: owner.id },
        ]);
        await send(owner, 'POST', '/tasks', order);
        const now = { reward: 30, details: { floor: 2 }, assignment: { payment: 24 } };
        expect(await send(owner, 'GET', '/tasks/t')).toMatchObject(now);
      }));

    it('tells the lender of a new destination and its pay, but not of the reward, and pays that', () =>
      booked({}, async ({ owner, lender, send, wait, told, path, history, owed }) => {
        await send(lender, 'POST', `${path}/pickup`);
        await send(owner, 'PATCH', '/tasks/t', { dropoff: north(2), reward: 10, ...north(1) });
        await wait();
        const [update] = await told(lender, 'assignment.updated');
        expect(update).toMatchObject({
          changed: ['dropoff', 'payment'],
          dropoff: north(2),
          payment: 8,
          pickup: MIDTOWN,
        });
        expect([update.reward, await told(lender, 'task.updated')]).toEqual([undefined, []]);
        expect(await told(owner, 'task.updated')).toMatchObject([{ tooLate: ['pickup'] }]);
        expect((await history()).slice(-2)).toEqual(['task.updated by owner', 'assignment.updated by owner']);
        await send(lender, 'POST', `${path}/complete`);
        await wait();
        expect(await owed()).toEqual([800]);
      }));

    it('does not cut the pay of a driver who finishes before hearing of it', () =>
      booked({}, async ({ owner, lender, send, wait, path, owed }) => {
        await send(owner, 'PATCH', '/tasks/t', { reward: 10 });
        await send(lender, 'POST', `${path}/complete`);
        await wait();
        expect(await owed()).toEqual([1600]);
      }));

    it('lets a driver give back a job that has changed, at no cost', () =>
      booked({}, async ({ owner, lender, send, wait, path }) => {
        await send(owner, 'PATCH', '/tasks/t', { dropoff: north(30) });
        await wait();
        await send(lender, 'POST', `${path}/decline`);
        await wait();
        expect((await send(lender, 'GET', '/workers/w1')).reputation).toBe(0.8);
      }));

    it.each([
      ['moves the pick-up within its range', () => north(3), 'assignment.updated by owner'],
      ['moves the pick-up out of its range', () => north(4), 'assignment.cancelled order_changed by owner'],
      ['puts the pick-up off', (now) => ({ pickupAt: now + 7200 }), 'assignment.cancelled order_changed by owner'],
      ['pays less than its least', () => ({ reward: 10 }), 'assignment.cancelled order_changed by owner'],
      ['keeps the task for own workers', () => ({ ownOnly: true }), 'assignment.cancelled reassigned by owner'],
    ])('frees the driver, or not, when it %s', (_, changes, event) =>
      booked({ terms: { minPayment: 9 } }, async ({ world, owner, send, wait, history, holder }) => {
        await send(owner, 'PATCH', '/tasks/t', changes(world.time.now));
        await wait();
        expect([(await history())[3], await holder()]).toEqual([event, event.includes('updated') ? 'w1' : undefined]);
      }),
    );

    it('brings an order from the shelf forward, and offers it once', () =>
      open({}, async ({ world, owner, lender, send, wait, told }) => {
        await send(lender, 'POST', '/workers', [car('w1', 0.5), car('w2', 0.5)]);
        await send(owner, 'POST', '/tasks', task('t', { pickupAt: world.time.now + 1200 }));
        await send(owner, 'PATCH', '/tasks/t', { pickupAt: null });
        await wait();
        expect((await send(owner, 'GET', '/tasks')).tasks).toMatchObject([{ id: 't', status: 'assigned' }]);
        await wait(900);
        expect(await told(owner, 'assignment.created')).toHaveLength(1);
      }));

    it('lengthens the wait, and cannot bring back a task that is over', () =>
      open({}, async ({ owner, send, wait, told }) => {
        await send(owner, 'POST', '/tasks', task('t', { duration: 30 }));
        await send(owner, 'PATCH', '/tasks/t', { duration: 90 });
        await wait(85);
        expect(await send(owner, 'GET', '/tasks/t')).toMatchObject({ status: 'waiting', duration: 90 });
        await wait();
        const { known } = await send(owner, 'PATCH', '/tasks/t', { duration: 900, details: { late: true } });
        await wait();
        expect(known).toEqual([{ id: 't', status: 'expired' }]);
        expect((await told(owner, 'task.updated'))[1]).toMatchObject({ changed: [], tooLate: ['duration', 'details'] });
        expect(await send(owner, 'GET', '/tasks/t')).not.toHaveProperty('details');
      }));

    it('is refused with its cause if it is wrong', () =>
      booked({}, async ({ owner }) => {
        const both = { assignTo: 'x', exclude: [{ partnerId: owner.id, workerId: 'x' }] };
        for (const [body, cause] of [
          [{}, 'at least one field'],
          [{ lat: 40.7 }, 'both lat and lon'],
          [{ lat: 50, lon: 0 }, 'outside the area'],
          [{ reward: null }, 'reward'],
          [{ skills: ['van'] }, 'skills'],
          [{ pickupAt: 5 }, 'in the past'],
          [both, 'also in `exclude`'],
        ]) {
          const refusal = { status: 400, body: { detail: expect.stringContaining(cause) } };
          expect(await owner.call('PATCH', '/tasks/t', body)).toMatchObject(refusal);
        }
        expect((await owner.call('PATCH', '/tasks/none', { reward: 5 })).status).toBe(404);
      }));
  });

  it("moves money by the owner's final fare, once, and only shows the lender's", () =>
    booked({}, async ({ owner, lender, send, wait, path, history, owed }) => {
      await send(lender, 'POST', `${path}/complete`, { fare: 99 });
      await wait(120);
      expect([(await send(owner, 'GET', path)).reportedFare, await owed()]).toEqual([99, [1600]]);
      for (const _ of [1, 2]) await send(owner, 'POST', `${path}/complete`, { fare: 25.55 });
      expect(await owner.call('POST', `${path}/complete`, { fare: 30 })).toMatchObject({ status: 409 });
      await wait();
      await send(owner, 'POST', `${path}/complete`, { fare: 25.55 });
      await wait();
      expect([(await send(lender, 'GET', path)).fare, await owed()]).toEqual([25.55, [1600, 444]]);
      expect((await history()).slice(3)).toEqual([
        'assignment.updated by lender',
        'assignment.updated by owner',
        'assignment.adjusted fare by owner',
      ]);
    }));

  it('gives a task to the driver whom the dispatcher chose, and to anyone after a reassign', () =>
    booked({}, async ({ owner, send, wait, history, holder }) => {
      await send(owner, 'POST', '/workers', [car('near', 0), car('chosen', 2)]);
      await send(owner, 'PATCH', '/tasks/t', { assignTo: 'chosen' });
      await wait();
      expect([await holder(), (await history()).at(-1)]).toEqual(['chosen', 'assignment.created by owner']);
      await send(owner, 'POST', `/assignments/${(await send(owner, 'GET', '/tasks/t')).assignment.id}/reassign`);
      await wait();
      expect(await holder()).toBe('near');
    }));

  it("lets a driver's partner end its pause", () =>
    open({ acceptTimeout: 100 }, async ({ owner, lender, send, wait, told }) => {
      await send(lender, 'POST', '/workers', car('w1', 0));
      await send(owner, 'POST', '/tasks', task('missed'));
      await wait(145);
      await send(owner, 'POST', '/tasks', task('next'));
      await send(owner, 'DELETE', '/workers/w1/pause');
      await wait();
      expect(await send(lender, 'GET', '/workers/w1')).toMatchObject({ status: 'paused', reason: 'missed_offers' });
      await send(lender, 'DELETE', '/workers/w1/pause');
      await wait();
      expect(await told(lender, 'worker.resumed')).toEqual([{ partnerId: lender.id, workerId: 'w1', by: lender.id }]);
      expect((await send(lender, 'GET', '/workers/w1')).assignment.taskId).toBe('next');
    }));

  it('gives no ETA from a position that has run out', () =>
    booked({ terms: { duration: 60 } }, async ({ owner, send, wait, path }) => {
      expect((await send(owner, 'GET', path)).etaSeconds).toBe(120);
      await wait(60);
      const trip = await send(owner, 'GET', path);
      expect([trip.etaSeconds, trip.workerPosition]).toEqual([undefined, north(0.5)]);
    }));

  it('lets a partner that has lost its records start again', () =>
    booked({}, async ({ owner, lender, send, wait, path }) => {
      const order = task('waits', { ...north(9), dropoff: north(1), ownOnly: true, assignTo: 'x', details: { a: 1 } });
      await send(owner, 'POST', '/tasks', order);
      await send(lender, 'POST', '/workers', [car('w2', 20), car('w3', 20)]);
      await wait();
      const { events, cursor } = await send(lender, 'GET', '/events?cursor=now');
      const first = await send(lender, 'GET', '/workers?limit=2');
      const second = await send(lender, 'GET', `/workers?limit=2&cursor=${first.cursor}`);
      expect([...first.workers, ...second.workers].map(({ id }) => id)).toEqual(['w1', 'w2', 'w3']);
      expect([events, first.hasMore, second.hasMore]).toEqual([[], true, false]);
      expect((await send(lender, 'GET', '/assignments')).assignments).toEqual([first.workers[0].assignment]);
      expect(await send(owner, 'GET', '/tasks/waits')).toMatchObject(order);

      await send(lender, 'POST', `${path}/complete`);
      await wait();
      expect((await send(lender, 'GET', `/events?cursor=${cursor}`)).events).toMatchObject([
        { type: 'assignment.completed' },
      ]);
      expect(await send(lender, 'GET', '/workers/w1')).toMatchObject({ status: 'off_duty', reason: 'trip_ended' });
    }));

  it('quotes only what could be served', () =>
    open({}, async ({ world, owner, lender, send, wait }) => {
      const quote = async (km, more = {}) =>
        (await send(owner, 'POST', '/quotes', { ...north(km), ...more })).available;
      await send(lender, 'POST', '/workers', [
        car('dear', 0, { minPayment: 9000 }),
        car('fair', 10, { minPayment: 16 }),
        car('leaving', 20, { shiftEnds: world.time.now + 200 }),
      ]);
      await wait();
      expect([await quote(0), await quote(10), await quote(10, { ownOnly: true })]).toEqual([false, true, false]);
      expect([await quote(10, { reward: 19 }), await quote(10, { reward: 20 })]).toEqual([false, true]);
      expect([await quote(20), await quote(22)]).toEqual([true, false]);
    }));
});

it('says why a currency with thousandths takes only hundredths', () =>
  inCalmMarket({ currency: 'KWD' }, async ({ inner }) => {
    const { body } = await inner.call('POST', '/assignments/any/adjustments', {
      id: 'tip',
      amount: 0.125,
      reason: 'tip',
    });
    expect(body.detail).toMatch(/multiple of 0.01 KWD, because the books count in hundredths/);
  }));
