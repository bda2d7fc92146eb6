/** Counts what markets use of AWS, by running the real handlers on the fault simulation's stand-ins with no faults. */
import { DEFAULT_AREA } from '../../cli/sandbox/sandbox.ts';
import { World } from '../../test/faults/world.ts';
import { TERMS } from '../load/fleet.ts';
import { joinFleet } from '../load/simulated.ts';
import { joinByClient } from './by-client.ts';

export const NEW_YORK = { tasksPerDay: 365_000, drivers: 4000, reportSeconds: 5, rideSeconds: 600 };

/** By then as many rides end as begin. */
const WARM_UP_SECONDS = 1.5 * NEW_YORK.rideSeconds;

export const marketsOf = (count) => Array.from({ length: count }, (_, n) => ({ name: `m${n}`, area: DEFAULT_AREA }));

/** `start` sets the traffic going, if there is any. */
function count(markets, seconds, start = async (_world) => undefined) {
  const world = new World(1, markets);
  const { meter, time, services, surprises } = world;
  return time.run(async () => {
    const fleet = await start(world);
    await time.sleep(WARM_UP_SECONDS);
    meter.reset();
    const before = { reports: fleet?.sent.reports, completed: fleet?.completed.size };
    await time.sleep(seconds);
    const [failure] = [...surprises, ...(fleet?.refusals ?? [])];
    if (failure) throw new Error(failure);
    if (fleet) {
      meter.add('reports', fleet.sent.reports - before.reports);
      meter.add('rides', fleet.completed.size - before.completed);
    }
    return { meter, seconds, retentionDays: services.deployment.retentionDays };
  });
}

/** An idle market commits once an hour. */
export const idleUsage = (markets) => count(marketsOf(markets), 3600);

const SHAPE = { ...NEW_YORK, tasksPerSecond: NEW_YORK.tasksPerDay / 86_400 };

/** Partners who post arrays every `postSeconds` by themselves, and take every event by webhook. */
export const byHand = (postSeconds, answersInArrays) => async (world, market) =>
  (await joinFleet(world, market, { ...SHAPE, postSeconds, answersInArrays })).fleet;

export const byClient = (hearing) => (world, market) => joinByClient(world, market, SHAPE, hearing);

/** Two partners accept and complete every ride. `join` is one of the two above. */
export function busyUsage(join) {
  const market = { ...marketsOf(1)[0], ...TERMS };
  return count([market], 600, async (world) => {
    world.aws.dynamo.onWrite = () => {};
    const fleet = await join(world, market.name);
    fleet.run(Number.POSITIVE_INFINITY);
    return fleet;
  });
}
