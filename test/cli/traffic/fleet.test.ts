import { expect, it, onTestFinished } from 'vitest';
import { driveFleet } from '../../../cli/traffic/fleet.ts';
import { PartnerClient } from '../../../cli/traffic/partner-client.ts';
import { startingCars } from '../../../shared/study/fleet/cars.ts';
import { at } from '../../shared/engine/roads/maps.ts';
import { eventually, openSandbox } from '../../support/sandbox.ts';

const trip = (id, time, from, to) => ({ id, time, ...at(from, 0), dropoff: at(to, 0), reward: 20, seconds: 100 });

it('drives cars that finish one trip and take the next from its end, and leaves none on duty', async () => {
  const sandbox = await openSandbox({ algorithm: 'horizon', batchSeconds: 0.5, acceptTimeout: 30 });
  onTestFinished(() => sandbox.stop());
  const [inner, outer] = [sandbox.keys.inner, sandbox.keys.outer].map(
    (key) => new PartnerClient(sandbox.url, 'nyc', key),
  );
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
  const outcomes = await driveFleet(city, {
    inner,
    outer,
    speed: 100,
    cars: cars.map((car) => ({ ...car, time: 0 })),
    taskDuration: 3000,
    trafficAt: () => ({ speed: 20 }),
    batchSeconds: 0.5,
    accepts: true,
    reportsProgress: true,
    graceSeconds: 5,
  });
  expect(outcomes).toEqual({ assigned: 3, expired: 0, cancelled: 0, unaccounted: 0 });

  const completed = await eventually(async () => {
    const events = (await sandbox.inner.events()).filter(({ type }) => type === 'assignment.completed');
    return events.length === 3 && events.map(({ data }) => [data.taskId, data.workerId, data.distanceKm]).sort();
  });
  expect(completed).toEqual([
    ['first', 'inner-1', 0],
    ['lent', 'outer-1', 0],
    ['second', 'inner-1', 0],
  ]);
  await eventually(async () => (await sandbox.inner.get('/workers/inner-1')).body.status === 'off_duty');
});
