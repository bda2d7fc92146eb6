import { driveFleet } from '../../../cli/traffic/fleet/drive-fleet.ts';
import { boundingArea } from '../../../shared/engine/geo.ts';
import { settingsSchema } from '../../../shared/engine/settings.ts';
import { addPartner } from '../../../shared/live/partners/admin.ts';
import { booksOf } from '../../../shared/study/fleet/books.ts';
import { carsOf } from '../../../shared/study/fleet/cars.ts';
import { replayFirms } from '../../../shared/study/fleet/exchange.ts';
import { postedTrips } from '../../../shared/study/fleet/firms.ts';
import { trafficOf } from '../../../shared/study/fleet/traffic.ts';
import { World } from '../../faults/world.ts';
import { accountsIn } from './accounts.ts';

/** Drives firms against the real handlers on virtual time, and replays them. Both give the books of all and of each. */
export function driveBesideReplay(firms, rules, seed) {
  const trips = postedTrips(firms);
  const { speed } = trafficOf(trips)(trips[trips.length >> 1].time);
  const area = boundingArea(trips.flatMap((trip) => [trip, trip.dropoff]));
  const world = new World(seed, [{ name: 'city', area, exchange: true, acceptTimeout: 30, speed, seed }]);
  world.aws.dynamo.onWrite = () => {};
  return world.time.run(async () => {
    const partners = [];
    for (const n of firms.keys()) {
      const key = await addPartner(world.services, `firm-${n}`, { role: 'member', markets: ['city'] });
      partners.push({ key, market: 'city' });
    }
    const accounts = await accountsIn(world, partners);
    const cars = carsOf(firms, rules, seed);
    const { days, ...outcomes } = await driveFleet(
      firms.map((firm, n) => ({ ...firm, account: accounts[n] })),
      { clock: world.services.clock, speed: 1, cars, rules, seed, graceSeconds: 120 },
    );
    const driven = {
      ...booksOf(firms, { cars, days }, [...firms.keys()]),
      firms: firms.map((_, n) => booksOf(firms, { cars, days }, [n])),
    };
    const replayed = replayFirms(firms, 'exchange', 'horizon', rules, settingsSchema.parse({ seed })).result;
    await world.time.sleep(60);
    const statements = await Promise.all(accounts.map(({ client }) => client.getStatement({ detail: 'totals' })));
    const events = (await Promise.all(accounts.map(({ client }) => Array.fromAsync(client.listEvents())))).flat();
    return { driven, replayed, outcomes, statements, events, surprises: world.surprises };
  });
}
