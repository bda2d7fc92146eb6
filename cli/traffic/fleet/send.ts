/** The two drives whose cars take one ride after another: a one-way market's fleet, and an exchange. */
import { contains } from '../../../shared/engine/geo.ts';
import type { Position } from '../../../shared/engine/model.ts';
import { InputError } from '../../../shared/input-error.ts';
import { DAY } from '../../../shared/market/time.ts';
import { booksOf } from '../../../shared/study/fleet/books.ts';
import { carsOf } from '../../../shared/study/fleet/cars.ts';
import { firmsOf, postedTrips } from '../../../shared/study/fleet/firms.ts';
import type { FleetRules } from '../../../shared/study/fleet/options.ts';
import { opensAt } from '../../../shared/study/fleet/riders.ts';
import type { Trip } from '../../../shared/study/trips/trip.ts';
import { readFirmsScenario } from '../../firms-scenario.ts';
import { readFleetScenario } from '../../fleet-scenario.ts';
import { connectMembers, connectOneWay, requireNewTasks, within } from '../connection.ts';
import { type Ending, graceSecondsIn, type Run } from '../result.ts';
import { driveFleet } from './drive-fleet.ts';
import type { LiveFirm } from './options.ts';

export async function sendFleet(run: Run): Promise<Ending> {
  const { file, options, inputFlags } = run;
  const { inner, outer } = await connectOneWay(options);
  if (!outer && options.outerFleet) throw new InputError('--outer-fleet needs --outer-key');
  const scenario = await readFleetScenario(file, inputFlags);
  const [platform, partner] = firmsOf(scenario.cityFor(options.seed), scenario.options);
  // With no key the partner has no cars, so nothing is ever sent in its name.
  const firms = [
    { ...platform!, account: inner },
    { ...partner!, account: outer ?? inner },
  ];
  return { ...(await sendFirms(run, firms, scenario.options)), firms: undefined };
}

export async function sendExchange(run: Run): Promise<Ending> {
  const { rules, firmsFor } = await readFirmsScenario(run.file, run.inputFlags);
  const firms = firmsFor(run.options.seed);
  const accounts = await connectMembers(run.options, firms.length);
  return sendFirms(
    run,
    firms.map((firm, n) => ({ ...firm, account: accounts[n]! })),
    rules,
  );
}

async function sendFirms({ options, sending }: Run, whole: readonly LiveFirm[], rules: FleetRules): Promise<Ending> {
  const { speed, idPrefix = '', seed } = options;
  const { market } = whole[0]!.account;
  const ends = (trip: Trip): Position[] => [trip, trip.dropoff];
  const posted = within(market, postedTrips(whole), 'trip', ends);
  // Cars are on the road between trips, so unlike arrivals, trips cannot have the quiet stretches cut out.
  if (posted.some(({ time }, n) => n > 0 && time - posted[n - 1]!.time > DAY)) {
    throw new InputError('the trips have over a day between two of them. Choose a period with --from and --to.');
  }
  const firms = whole.map((firm) => ({
    ...firm,
    trips: firm.trips
      .filter((trip) => ends(trip).every((end) => contains(market.area, end)))
      .map((trip) => ({ ...trip, id: idPrefix + trip.id })),
  }));
  await Promise.all(firms.map(({ account, trips, onlyLends }) => onlyLends || requireNewTasks(account, trips)));

  const start = posted.reduce((first, trip) => Math.min(first, opensAt(trip, rules.pickupLead)), Infinity);
  const seconds = Math.ceil((posted.at(-1)!.time - start) / speed);
  console.error(`Sending ${posted.length} riders, which takes ${seconds} s.`);
  // A car is named after its firm, and a firm's name may hold what an id may not.
  const cars = carsOf(firms, rules, seed).map((car) => ({
    ...car,
    id: idPrefix + car.id.replace(/[^\p{L}\p{N}-]+/gu, '-').slice(-30),
  }));
  const { days, ...outcomes } = await driveFleet(firms, {
    ...sending,
    cars,
    rules,
    seed,
    graceSeconds: graceSecondsIn(market),
  });
  return {
    ...outcomes,
    outside: postedTrips(whole).length - posted.length,
    firms: firms.map(({ name }, firm) => ({ name, ...booksOf(firms, { cars, days }, [firm]) })),
  };
}
