import { expect, it } from 'vitest';
import { driveFleet } from '../../../cli/traffic/fleet/drive-fleet.ts';
import { startingCars } from '../../../shared/study/fleet/cars.ts';
import { firmsOf } from '../../../shared/study/fleet/firms.ts';
import { at } from '../../shared/engine/roads/maps.ts';
import { inCalmMarket } from '../../support/calm-market.ts';
import { accountsIn } from './accounts.ts';

const trip = (id, time, from, to) => ({ id, time, ...at(from, 0), dropoff: at(to, 0), reward: 20, seconds: 100 });

it('drives cars that finish one trip and take the next from its end, and leaves none on duty', () =>
  inCalmMarket({ algorithm: 'horizon', batchSeconds: 1, acceptTimeout: 30 }, async (stage) => {
    // Each second rider is out of range until a car has carried the first. The partner's first is its own.
    const city = {
      inner: [trip('first', 0, 0, 3000), trip('second', 1, 3000, 0), trip('lent', 2, 12_000, 9000)],
      outer: [trip('own', 0, 9000, 12_000)],
    };
    const cars = startingCars(
      { ...city, inner: [city.inner[0]] },
      { innerFleet: 1, outerFleet: 1, radius: 2, unitCost: 2 },
      1,
    );
    const accounts = await accountsIn(stage.world, [stage.inner, stage.outer]);
    const firms = firmsOf(city, {}).map((firm, n) => ({ ...firm, account: accounts[n] }));
    const outcomes = await driveFleet(firms, {
      clock: stage.world.services.clock,
      speed: 20,
      cars: cars.map((car) => ({ ...car, time: 0 })),
      rules: { taskDuration: 600 },
      seed: 1,
      tellsProgress: true,
      graceSeconds: 5,
    });
    expect(outcomes).toMatchObject({ assigned: 3, expired: 0, cancelled: 0, unaccounted: 0 });

    const completed = await stage.eventsAfter(5, 'assignment.completed');
    expect(completed.map(({ taskId, workerId, distanceKm }) => [taskId, workerId, distanceKm]).sort()).toEqual([
      ['first', 'inner-1', 0],
      ['lent', 'outer-1', 0],
      ['second', 'inner-1', 0],
    ]);
    expect((await stage.inner.call('GET', '/workers/inner-1')).body.status).toBe('off_duty');
  }));
