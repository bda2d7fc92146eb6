import { describe, expect, it } from 'vitest';
import { dispatch } from '../../../../shared/engine/dispatch.ts';
import { booksOf } from '../../../../shared/study/fleet/books.ts';
import { replayFirms } from '../../../../shared/study/fleet/exchange.ts';
import { dealOut } from '../../../../shared/study/fleet/firms.ts';
import { withPrebooked } from '../../../../shared/study/fleet/prebooking.ts';
import { roundsOf, SHARINGS } from '../../../../shared/study/fleet/rounds.ts';
import { simulateFirms } from '../../../../shared/study/fleet/simulate.ts';
import { syntheticCity } from '../../../../shared/study/fleet/synthetic-city.ts';
import { settingsWith } from '../../engine/fixtures.ts';
import { trip } from './street.ts';

const settings = settingsWith({});
const rules = { taskDuration: 120, radius: 2, unitCost: 2 };
const { inner: trips } = syntheticCity({ tasks: 600, seconds: 5400 }, 1);
const town = dealOut(trips, [0.5, 0.3, 0.2], 1).map((hand, n) => ({ name: 'ABC'[n], trips: hand, cars: 25 }));

/** Every batch that the dispatcher is shown, copied, as the replay changes its cars in place. */
function batchesOf(firms, given, changes) {
  const batches = [];
  const decide = (batch, told, memory) => {
    batches.push(structuredClone(batch));
    return dispatch('nearest', batch, told, memory);
  };
  const run = simulateFirms(firms, roundsOf('exchange', firms.length, decide), given, settingsWith(changes));
  return { batches, run };
}

describe('a firm with a rider and no car, beside one with a car', () => {
  // Both use the id 1. The car comes on duty at its own firm's only pick-up.
  const firms = [
    { name: 'short', cars: 0, trips: [trip('1', 1000, 500, 1500, { reward: 20 })] },
    { name: 'spare', cars: 1, trips: [trip('1', -1000, 0, 1000, { reward: 7, orderedAt: -2000 })] },
  ];
  const under = (sharing, changes = {}) =>
    replayFirms(firms, sharing, 'nearest', { ...rules, taskDuration: 700 }, settingsWith(changes)).result.firms;

  it('serves nobody alone', () => {
    expect(under('alone')).toMatchObject([
      { served: 0, takings: 0 },
      { served: 1, takings: 7, lent: 0 },
    ]);
  });

  it.each(['leftovers', 'exchange'])('borrows the car under %s, and pays the flat share for it', (sharing) => {
    expect(under(sharing)).toMatchObject([
      { served: 1, fares: 20, borrowed: 1, paid: 16, takings: 4, meanArrivalSeconds: expect.closeTo(150, 0) },
      { lent: 1, received: 16, takings: 23, drivers: { mean: 23 } },
    ]);
    expect(under(sharing, { payShare: 0.5 })[0].paid).toBe(10);
  });
});

it.each(SHARINGS.flatMap((sharing) => [false, true].map((planAhead) => [sharing, planAhead])))(
  'under %s with planAhead %s, no car is on two rides, and the books balance',
  (sharing, planAhead) => {
    const firms = town.map((firm, n) => ({ ...firm, trips: withPrebooked(firm.trips, 0.2, 1, n) }));
    const { result, run } = replayFirms(
      firms,
      sharing,
      'horizon',
      { ...rules, realistic: true },
      settingsWith({ planAhead }),
    );
    const rides = firms.flatMap((firm, n) =>
      firm.trips.map((one, number) => ({ one, ...run.days[n].rides.of(number) })),
    );
    const free = run.cars.map(({ time }) => time);
    for (const { one, car, time, pickupSeconds } of rides
      .filter((ride) => 'car' in ride)
      .sort((a, b) => a.time - b.time)) {
      expect(time >= free[car] && time >= (one.orderedAt ?? one.time) && time <= one.time + 120).toBe(true);
      free[car] = Math.max(time + pickupSeconds, one.time) + one.seconds;
    }
    const total = (measure) => result.firms.reduce((sum, firm) => sum + firm[measure], 0);
    expect(total('takings')).toBeCloseTo(result.fares, 6);
    expect([total('served'), total('lent'), total('borrowed')]).toEqual([result.served, result.lent, result.lent]);
    expect(result.lent > 0).toBe(sharing !== 'alone');
    expect(Math.min(result.cancelled, result.declined, result.served - 200)).toBeGreaterThan(0);
  },
);

it('serves more under either way of sharing than alone, and sooner in the exchange', () => {
  const [alone, leftovers, exchange] = SHARINGS.map(
    (sharing) => replayFirms(town, sharing, 'horizon', { ...rules, realistic: true }, settings).result,
  );
  expect(leftovers.served).toBeGreaterThan(alone.served);
  expect(exchange.served).toBeGreaterThan(alone.served);
  expect(exchange.meanArrivalSeconds).toBeLessThan(leftovers.meanArrivalSeconds);
});

it('deals each trip to one hand at most, in the shares asked for', () => {
  const hands = dealOut(trips, [0.5, 0.1], 3);
  expect(new Set(hands.flat()).size).toBe(hands.flat().length);
  expect(hands.map(({ length }) => Math.round((10 * length) / trips.length))).toEqual([5, 1]);
});

describe('planning ahead', () => {
  /** Each ride's car as it was last shown busy, with the time that was thought to be left over the time that was. */
  function busyCars(given, changes) {
    const { batches, run } = batchesOf(town, { ...rules, ...given }, changes);
    const shown = new Map(
      batches.flatMap(({ now, workers }) =>
        workers.flatMap((car) => (car.freeAt ? [[`${car.number} ${car.time}`, { now, ...car }]] : [])),
      ),
    );
    return town.flatMap((firm, n) =>
      firm.trips.flatMap(({ dropoff, seconds }, number) => {
        const ride = run.days[n].rides.of(number);
        const car = ride && shown.get(`${ride.car} ${ride.time}`);
        return car
          ? { car, dropoff, error: (car.freeAt - car.now) / (ride.time + ride.pickupSeconds + seconds - car.now) }
          : [];
      }),
    );
  }

  it('shows a busy car at its drop-off, with the time at which it will be free', () => {
    const cars = busyCars({}, { planAhead: true });
    expect(cars.length).toBeGreaterThan(100);
    for (const { car, dropoff, error } of cars)
      expect({ ...car, error }).toMatchObject({ ...dropoff, error: expect.closeTo(1, 6) });
    expect(busyCars({}, {})).toEqual([]);
  });

  it('knows that time only roughly in a realistic replay', () => {
    const logs = busyCars({ realistic: true }, { planAhead: true }).map(({ error }) => Math.log(error));
    expect(Math.sqrt(logs.reduce((sum, log) => sum + log ** 2, 0) / logs.length)).toBeCloseTo(0.35, 1);
  });
});

describe('a pre-booked rider', () => {
  const firms = [
    { name: 'A', cars: 1, trips: [trip('start', -2000, 0, 1000), trip('booked', 3000, 0, 1000, { orderedAt: 0 })] },
  ];
  const under = (changes, given = {}) => {
    const { batches, run } = batchesOf(firms, { ...rules, taskDuration: 700, ...given }, changes);
    const shown = batches.find(({ tasks }) => tasks.some(({ pickupAt }) => pickupAt === 3000)).now;
    return { shown, ...booksOf(firms, run, [0]).prebooked };
  };

  it('is offered from the lead before its time, so that its car stands waiting or comes late', () => {
    expect(under({})).toMatchObject({ shown: 2400, onTimeShare: 1, meanEarlySeconds: expect.closeTo(300, 0) });
    expect(under({}, { pickupLead: 100 })).toMatchObject({ onTimeShare: 0, meanLateSeconds: expect.closeTo(200, 0) });
  });

  it('is known earlier and booked later when the market plans ahead', () => {
    const { shown, onTimeShare, meanEarlySeconds } = under({ planAhead: true });
    expect([shown < 2400, onTimeShare, meanEarlySeconds < 100]).toEqual([true, 1, true]);
  });
});

it("counts idle drivers among a firm's earners, and splits them by rating", () => {
  const cars = [0.9, 0.5, 0.7, 1, 0.6].map((reputation, number) => ({ firm: 0, number, reputation }));
  const rides = [
    [3, 30],
    [3, 10],
    [0, 20],
    [1, 5],
  ];
  const firms = [{ trips: rides.map(([, reward]) => ({ time: 0, reward })) }];
  const days = [{ rides: { of: (number) => ({ car: rides[number][0], time: 0, pickupSeconds: 0, payment: 0 }) } }];
  expect(booksOf(firms, { cars, days }, [0]).drivers).toEqual({
    mean: 13,
    poorestFifth: 0,
    worstRatedFifth: 5,
    bestRatedFifth: 40,
  });
});

it('never offers a rider again to a driver who declined it, and keeps that driver out of the next batch', () => {
  const { batches } = batchesOf(town, { ...rules, realistic: true }, {});
  const declines = batches
    .slice(1)
    .flatMap((batch, n) =>
      [...(batch.barred ?? [])].flatMap(([task, cars]) =>
        [...cars]
          .filter((car) => !batches[n].barred?.get(task)?.has(car))
          .map((car) => batch.workers.some(({ id }) => id === car)),
      ),
    );
  expect(declines.length).toBeGreaterThan(20);
  expect(declines).not.toContain(true);
});
