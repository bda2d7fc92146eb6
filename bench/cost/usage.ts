/** Counts what markets use of AWS, by running the real handlers on the fault simulation's stand-ins with no faults. */
import { DEFAULT_AREA } from '../../cli/sandbox/sandbox.ts';
import { syntheticArrivals } from '../../shared/study/replay/synthetic.ts';
import { Partner } from '../../test/faults/partner.ts';
import { World } from '../../test/faults/world.ts';

export const NEW_YORK = { tasksPerDay: 365_000, reportsPerDay: 72_000 };

const RIDE_SECONDS = 600;
/** By then as many rides end as begin. */
const WARM_UP_SECONDS = RIDE_SECONDS + 120;
/** An idle market commits once in this time. */
const COUNTED_SECONDS = 3600;

export const marketsOf = (count) => Array.from({ length: count }, (_, n) => ({ name: `m${n}`, area: DEFAULT_AREA }));

/** `start` sets the traffic going, if there is any. */
function count(markets, start = async (_world) => {}) {
  const world = new World(1, markets);
  return world.time.run(async () => {
    await start(world);
    await world.time.sleep(WARM_UP_SECONDS);
    world.meter.reset();
    await world.time.sleep(COUNTED_SECONDS);
    if (world.surprises.length > 0) throw new Error(world.surprises[0]);
    return { meter: world.meter, seconds: COUNTED_SECONDS, retentionDays: world.services.deployment.retentionDays };
  });
}

export const idleUsage = (markets) => count(marketsOf(markets));

/** Each partner posts what it has every `postSeconds`, takes every event by webhook, and completes each of its rides. */
export function busyUsage(postSeconds) {
  const [market] = marketsOf(1);
  const seconds = WARM_UP_SECONDS + COUNTED_SECONDS;
  const arrivals = syntheticArrivals({
    seconds,
    tasks: Math.round((NEW_YORK.tasksPerDay * seconds) / 86_400),
    workers: Math.round((NEW_YORK.reportsPerDay * seconds) / 86_400),
    meanReward: 16,
    unitCost: 2,
  });

  return count([market], async (world) => {
    const inner = await new Partner(world, 'yellow', 'inner', market.name).join();
    const outer = await new Partner(world, 'green', 'outer', market.name).join();
    for (const partner of [inner, outer]) {
      partner.onEvent = ({ type, data }) => {
        if (type !== 'assignment.created' || data.partnerId !== partner.id) return;
        const complete = () => partner.expect(202, 'POST', `/assignments/${data.assignmentId}/complete`);
        world.time.after(RIDE_SECONDS, complete);
      };
    }
    const requests = Map.groupBy(arrivals, ({ kind, time }) => `${kind} ${Math.floor(time / postSeconds)}`);
    for (const some of requests.values()) {
      const [{ kind, time }] = some;
      const [partner, path] = [kind === 'outer' ? outer : inner, kind === 'task' ? '/tasks' : '/workers'];
      const due = (Math.floor(time / postSeconds) + 1) * postSeconds;
      world.time.after(due, () => partner.expect(202, 'POST', path, some.map(toBody)));
    }
  });
}

function toBody({ id, lat, lon, reward, radius, reputation }) {
  return { id, lat, lon, duration: 40, ...(reward ? { reward } : { radius, reputation }) };
}
