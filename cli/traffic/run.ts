import type { Market } from '../../client/index.ts';
import { contains } from '../../shared/engine/geo.ts';
import type { Arrival } from '../../shared/engine/model.ts';
import { InputError } from '../../shared/input-error.ts';
import { id as idSchema } from '../../shared/live/api/fields.ts';
import { systemClock } from '../../shared/live/store/clock.ts';
import { DAY } from '../../shared/market/time.ts';
import { startingCars } from '../../shared/study/fleet/cars.ts';
import { withIdPrefix } from '../../shared/study/fleet/city.ts';
import { isFleet } from '../../shared/study/fleet/options.ts';
import { trafficOf } from '../../shared/study/fleet/traffic.ts';
import { syntheticArrivals } from '../../shared/study/replay/synthetic.ts';
import type { Trip } from '../../shared/study/trips/trip.ts';
import { readFleetScenario } from '../fleet-scenario.ts';
import { readInput } from '../input.ts';
import { connect, requireNewTasks, within } from './connection.ts';
import { type Drive, drive, withoutLongGaps } from './drive.ts';
import { Feed } from './feed.ts';
import { driveFleet } from './fleet.ts';
import type { DriveOptions } from './options.ts';
import { awaitOutcomes, type Outcomes } from './outcomes.ts';

/** How long after the last deadline, beyond two batches, a task may go unreported before it counts as lost. */
const GRACE_SECONDS = 90;

interface Session {
  readonly file: string | undefined;
  readonly options: DriveOptions;
  readonly inputFlags: object;
  readonly terms: Market;
  readonly sending: Drive & { readonly feed: Feed };
  readonly graceSeconds: number;
}

/** What became of the tasks, and how many arrivals were never sent for being outside the area. */
type Ending = Outcomes & { readonly outside: number };

/** Checks all that it can first, then sends the input and prints what became of its tasks. */
export async function runDrive(file: string | undefined, options: DriveOptions, inputFlags: object): Promise<void> {
  const { speed, idPrefix = '', json } = options;
  const prefixed = idSchema.safeParse(`${idPrefix}x`);
  if (!prefixed.success) throw new InputError(`--id-prefix: ${prefixed.error.issues[0]!.message}`);
  const { client: inner, terms } = await connect(options, 'inner', options.innerKey);
  const outer = options.outerKey === undefined ? undefined : (await connect(options, 'outer', options.outerKey)).client;

  const sent = { task: new Set<string>(), inner: new Set<string>(), outer: new Set<string>() };
  let [refused, shownAt] = [0, Date.now()];
  const sending: Session['sending'] = {
    feed: new Feed(inner),
    clock: systemClock,
    inner,
    outer,
    speed,
    onSent({ kind, id }) {
      sent[kind].add(id);
      if (Date.now() - shownAt < 10_000) return;
      shownAt = Date.now();
      console.error(`Sent ${sent.task.size + sent.inner.size + sent.outer.size}.`);
    },
    onRefused({ id }, cause) {
      refused++;
      console.error(`warning: ${JSON.stringify(id)} was refused: ${cause}`);
    },
  };
  const session = { file, options, inputFlags, terms, sending, graceSeconds: 2 * terms.batchSeconds + GRACE_SECONDS };
  const { outside, ...outcomes } = await (isFleet(options) ? sendFleet(session) : sendArrivals(session, sent.task));
  if (sent.task.size + sent.inner.size + sent.outer.size === 0) throw new InputError('the API refused every arrival');

  const counts = {
    tasks: sent.task.size,
    innerWorkers: sent.inner.size,
    outerWorkers: sent.outer.size,
    refused: refused + outside,
  };
  console.log(json ? JSON.stringify({ ...counts, ...outcomes }) : describe({ ...counts, ...outcomes }));
  if (outcomes.unaccounted > 0) process.exitCode = 1;
}

async function sendArrivals(session: Session, sentTasks: ReadonlySet<string>): Promise<Ending> {
  const { file, options, inputFlags, terms, sending } = session;
  const { speed, idPrefix = '', seed } = options;
  if (options.roads !== undefined) throw new InputError('--roads is for cars that drive, so it needs --inner-fleet');
  const all = (await readInput(file, inputFlags))?.arrivals ?? syntheticArrivals({ seed });
  const inside = within(terms, all, 'arrival', (arrival: Arrival) => [arrival]);
  const arrivals = withoutLongGaps(inside).map((arrival) => ({ ...arrival, id: idPrefix + arrival.id }));
  if (!sending.outer && arrivals.some(({ kind }) => kind === 'outer')) {
    throw new InputError('the input has outer workers, so it needs --outer-key');
  }
  const tasks = arrivals.filter(({ kind }) => kind === 'task');
  await requireNewTasks(sending.feed, tasks);

  console.error(
    `Sending ${arrivals.length} arrivals, which takes ${Math.ceil((arrivals.at(-1)!.time - arrivals[0]!.time) / speed)} s.`,
  );
  await drive(arrivals, sending);
  console.error('Waiting for the outcome of every task.');
  const longest = tasks.reduce((most, { time, deadline }) => Math.max(most, deadline - time), 0) / speed;
  const outcomes = await awaitOutcomes(sending, sentTasks, longest + session.graceSeconds);
  return { ...outcomes, outside: all.length - arrivals.length };
}

async function sendFleet({ file, options, inputFlags, terms, sending, graceSeconds }: Session): Promise<Ending> {
  const { speed, idPrefix = '', seed } = options;
  if (!sending.outer && options.outerFleet) throw new InputError('--outer-fleet needs --outer-key');
  const scenario = await readFleetScenario(file, inputFlags);
  const whole = scenario.cityFor(seed);
  const ends = (trip: Trip): Trip['dropoff'][] => [trip, trip.dropoff];
  const inner = within(terms, whole.inner, 'trip', ends);
  const outer = whole.outer.filter((trip) => ends(trip).every((end) => contains(terms.area, end)));
  // Cars are on the road between trips, so unlike arrivals, trips cannot have the quiet stretches cut out.
  if (inner.some(({ time }, n) => n > 0 && time - inner[n - 1]!.time > DAY)) {
    throw new InputError('the trips have over a day between two of them. Choose a period with --from and --to.');
  }
  const city = withIdPrefix({ inner, outer }, idPrefix);
  await requireNewTasks(sending.feed, city.inner);

  console.error(
    `Sending ${inner.length} riders, which takes ${Math.ceil((inner.at(-1)!.time - inner[0]!.time) / speed)} s.`,
  );
  const outcomes = await driveFleet(city, {
    ...sending,
    cars: startingCars(city, scenario.options, seed).map((car) => ({ ...car, id: idPrefix + car.id })),
    taskDuration: scenario.options.taskDuration,
    trafficAt: trafficOf(city.inner, scenario.options.roads),
    batchSeconds: terms.batchSeconds,
    accepts: terms.acceptTimeout !== undefined,
    reportsProgress: false,
    graceSeconds,
  });
  return { ...outcomes, outside: whole.inner.length - inner.length };
}

function describe(result: Record<string, number>): string {
  const label = (key: string): string => key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return Object.entries(result)
    .map(([key, count]) => `${label(key).padEnd(14)}${count.toLocaleString('en-US').padStart(9)}`)
    .join('\n');
}
