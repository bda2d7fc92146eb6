import { expect, it } from 'vitest';
import { inCalmMarket } from '../../../support/calm-market.ts';
import { MIDTOWN, task, worker } from '../../../support/sandbox.ts';

const PARTIAL = '/workers?partial=true';
const PHILADELPHIA = { lat: 39.95, lon: -75.16 };

it('takes 499 good reports beside one at 0, 0, but only when asked to', () =>
  inCalmMarket({}, async ({ outer, eventsAfter }) => {
    const reports = Array.from({ length: 500 }, (_, n) => worker(`w${n}`, n === 7 ? { lat: 0, lon: 0 } : {}));
    expect((await outer.call('POST', '/workers', reports)).status).toBe(400);
    expect(await outer.call('POST', PARTIAL, reports)).toEqual({
      status: 202,
      body: {
        queued: 499,
        refused: [{ index: 7, code: 'invalid-request', detail: expect.stringContaining('outside the area') }],
      },
    });
    await eventsAfter(25);
    expect((await outer.call('GET', '/workers/w499')).body).toMatchObject({ status: 'available', position: MIDTOWN });
    expect((await outer.call('GET', '/workers/w7')).status).toBe(404);
  }));

it('names the fault of each item that it leaves out', () =>
  inCalmMarket({}, async ({ outer }) => {
    const items = [
      null,
      [],
      worker('a', { lat: null }),
      worker('b', { time: 'noon' }),
      worker('c', { skills: ['a b'] }),
    ];
    const { queued, refused } = (await outer.call('POST', PARTIAL, items)).body;
    expect(queued).toBe(0);
    expect(refused.map(({ detail }) => detail.split(':')[0])).toEqual([
      'Invalid input',
      'Invalid input',
      'lat',
      'time',
      'skills[0]',
    ]);
    for (const body of [[], Array(501).fill(1), undefined])
      expect((await outer.call('POST', PARTIAL, body)).status).toBe(400);
  }));

it.each([
  ['from outside the area ends the offer', PHILADELPHIA, 'outside_area', 0],
  ['with no fix leaves it', { lat: 0, lon: 0 }, 'available', 1],
  ['with no position leaves it', { lat: undefined, lon: undefined }, 'available', 1],
])('a report %s', (_, position, status, assignments) =>
  inCalmMarket({}, async ({ inner, outer, eventsAfter }) => {
    await outer.call('POST', '/workers', worker('w1', { radius: 50 }));
    expect((await outer.call('POST', PARTIAL, worker('w1', position))).body.refused).toHaveLength(1);
    await eventsAfter(25);
    expect((await outer.call('GET', '/workers/w1')).body.status).toBe(status);
    await inner.call('POST', '/tasks', task('t1'));
    expect(await eventsAfter(25, 'assignment.created')).toHaveLength(assignments);
  }),
);

it('follows a busy worker, out of the area too, with no write for any report', () =>
  inCalmMarket({}, async ({ world, inner, outer, eventsAfter }) => {
    await outer.call('POST', '/workers', worker('w1'));
    await inner.call('POST', '/tasks', task('t1', { dropoff: PHILADELPHIA }));
    const path = `/assignments/${(await eventsAfter(25, 'assignment.created'))[0].assignmentId}`;
    await outer.call('POST', `${path}/pickup`);
    await eventsAfter(45);
    world.meter.reset();
    const etas = [];
    for (const position of [{ lat: 40.5, lon: -74.3 }, { lat: 40.2, lon: -74.8 }, PHILADELPHIA]) {
      await outer.call('POST', PARTIAL, worker('w1', position));
      await eventsAfter(20);
      const { body } = await inner.call('GET', path);
      expect(body).toMatchObject({ stage: 'picked_up', workerPosition: position });
      etas.push(body.etaSeconds);
    }
    expect(etas[0] > etas[1] && etas[1] > etas[2] && etas[2] === 0).toBe(true);
    expect(world.meter.parts.get('DynamoDB write units').has('entry')).toBe(false);
  }));

it('keeps a worker off duty when a position from before its sign-off is sent again', () =>
  inCalmMarket({}, async ({ world, outer, eventsAfter }) => {
    const report = worker('w1', { time: new Date(world.time.now * 1000).toISOString() });
    await outer.call('DELETE', '/workers/w1');
    await eventsAfter(70);
    expect((await outer.call('POST', '/workers', report)).status).toBe(202);
    await eventsAfter(25);
    expect((await outer.call('GET', '/workers/w1')).body).toEqual({
      id: 'w1',
      status: 'off_duty',
      reason: 'signed_off',
      reputation: 0.75,
    });
  }));

it.each([
  [3600, /^time: is 3600 s ahead of our clock, which reads 2026/],
  [-3600, /^time: is 3600 s behind our clock/],
])('says that a clock is out by %d s', (error, detail) =>
  inCalmMarket({}, async ({ world, outer }) => {
    const { status, body } = await outer.call('POST', '/workers', worker('w1', { time: world.time.now + error }));
    expect([status, body.detail]).toEqual([400, expect.stringMatching(detail)]);
  }),
);

it('matches across the 180th meridian', () =>
  inCalmMarket(
    { area: { south: -17.1, west: 179.7, north: -16.6, east: -179.7 } },
    async ({ world, inner, outer, eventsAfter }) => {
      await outer.expect(202, 'POST', '/workers', worker('w1', { lat: -16.8, lon: 179.998 }));
      await inner.expect(202, 'POST', '/tasks', task('t1', { lat: -16.8, lon: -179.998 }));
      expect(await eventsAfter(22, 'assignment.created')).toMatchObject([{ distanceKm: 0.426 }]);
      expect((await inner.call('POST', '/tasks', task('t2', { lat: -16.8, lon: 10 }))).status).toBe(400);
      await inner.expect(202, 'POST', '/tasks', task('t3', { lat: -16.8, lon: -179.8 }));
      await eventsAfter(20);
      const { market, view } = (await world.request(inner.key, 'GET', '/console/markets/nyc')).body;
      expect([market.area.east, view.scene.waiting.shown[0].lon]).toEqual([180.3, 180.2]);
    },
  ));

it('refuses a report whose duration has passed by the time that it comes', () =>
  inCalmMarket({}, async ({ world, outer }) => {
    const { body } = await outer.call('POST', '/workers', worker('w', { time: world.time.now - 120, duration: 60 }));
    expect(body).toMatchObject({ status: 400, detail: expect.stringMatching(/120 s behind our clock.*duration/) });
  }));
