import { expect, it } from 'vitest';
import { dealOut } from '../../../shared/study/fleet/firms.ts';
import { syntheticCity } from '../../../shared/study/fleet/synthetic-city.ts';
import { driveBesideReplay } from './beside-replay.ts';

it('drives an exchange with realistic people, whose books agree with the statements and the replay', async () => {
  const hands = dealOut(syntheticCity({ tasks: 240, seconds: 1200 }, 1).inner, [0.7, 0.3], 1);
  // The two firms use the same ids.
  const firms = hands.map((trips, n) => ({
    name: 'AB'[n],
    cars: 60,
    trips: trips.map((trip, number) => ({ ...trip, id: `t${number}` })),
  }));
  const rules = { taskDuration: 180, radius: 2, unitCost: 2, realistic: true };
  const { driven, replayed, outcomes, statements, events, surprises } = await driveBesideReplay(firms, rules, 1);

  expect(surprises).toEqual([]);
  expect(outcomes).toEqual({
    assigned: driven.served,
    cancelled: driven.cancelled,
    expired: 240 - driven.served - driven.cancelled,
    unaccounted: 0,
  });
  const distinct = (type) => new Set(events.filter((event) => event.type === type).map(({ id }) => id)).size;
  const types = ['assignment.completed', 'assignment.declined', 'task.cancelled', 'worker.paused'];
  expect(types.map(distinct)).toEqual([driven.served, driven.declined, driven.cancelled, 0]);
  expect(Math.min(driven.declined, driven.cancelled, ...driven.firms.map(({ lent }) => lent))).toBeGreaterThan(0);
  expect(statements.map(({ balances }) => balances[0].netCents)).toEqual(
    driven.firms.map(({ received, paid }) => Math.round(100 * (received - paid))),
  );
  // So few riders leave much to chance. `npm run bench:drive` measures the agreement on thousands.
  expect(Math.abs(driven.served / replayed.served - 1)).toBeLessThan(0.06);
});
