/**
 * Raises the fleet until the product itself gives. Emulators would give first, so the handlers run on virtual time, where
 * AWS answers after its usual delay and each Lambda also waits for the processor time that it really took.
 */
import { DEFAULT_AREA } from '../../cli/sandbox/sandbox.ts';
import { functions } from '../../shared/live/wiring.ts';
import { World } from '../../test/faults/world.ts';
import { CPU_SECONDS, MB_PER_VCPU } from '../cost/prices.ts';
import { PEAK, TERMS } from './fleet.ts';
import { joinFleet } from './simulated.ts';

const SECONDS = 200;
/** As high as an operator can set them, and enough Lambdas that only what is serial can give. */
const LIMITS = { rateLimit: 900, itemLimit: 100_000 };
const CONCURRENCY = 50;

export async function ceiling(scales) {
  const row = (cells) => console.log(cells.map((cell) => String(cell).padStart(13)).join(''));
  console.log(`\n${SECONDS} s of a growing fleet on virtual time. The last four are the worst, in seconds.`);
  row(['drivers', 'tasks/s', 'assigned', 'refusals', 'batch', 'queued', 'to webhook', 'API']);
  for (const scale of scales) {
    const shape = { ...PEAK, drivers: PEAK.drivers * scale, tasksPerSecond: PEAK.tasksPerSecond * scale };
    const world = new World(1, [{ name: 'nyc', area: DEFAULT_AREA, ...TERMS }], { concurrency: CONCURRENCY });
    const batches = [];
    world.services.measure = (_, values) => batches.push(values);
    world.equip = (name, services) => onOwnProcessor(world, name, services);
    world.aws.dynamo.onWrite = () => {};
    const { fleet, partners } = await world.time.run(async () => {
      const joined = await joinFleet(world, 'nyc', shape, LIMITS);
      await joined.fleet.run(SECONDS);
      return joined;
    });
    const most = (values) => values.reduce((a, b = 0) => Math.max(a, b), 0).toFixed(1);
    const assigned = batches.reduce((sum, { Assigned = 0 }) => sum + Assigned, 0);
    row([
      shape.drivers,
      shape.tasksPerSecond,
      `${Math.round((100 * assigned) / fleet.sent.tasks)}%`,
      fleet.refusals.length,
      most(batches.map(({ BatchSeconds }) => BatchSeconds)),
      most(batches.map(({ BacklogAge }) => BacklogAge)),
      most(partners.inner.heard.map(({ event, at }) => at - Date.parse(event.timestamp) / 1000)),
      fleet.lateSeconds.toFixed(1),
    ]);
    if (world.surprises.length > 0) return world.surprises.slice(0, 1);
  }
  return [];
}

/** From the answer to one call until the next call, nothing runs but the handler that got the answer. */
function onOwnProcessor({ time }, name, services) {
  const slowness = Math.max(1, MB_PER_VCPU / functions[name].memoryMb);
  let resumed = { at: time.now, usage: process.cpuUsage() };
  let busyUntil = 0;
  const timed = (client) => ({
    async send(command) {
      const { user = 0, system = 0 } = resumed?.at === time.now ? process.cpuUsage(resumed.usage) : {};
      resumed = undefined;
      busyUntil = Math.max(busyUntil, time.now) + slowness * ((user + system) / 1e6 + CPU_SECONDS.call);
      await time.sleep(busyUntil - time.now);
      return client.send(command).finally(() => {
        resumed = { at: time.now, usage: process.cpuUsage() };
      });
    },
  });
  const clients = ['dynamo', 'sqs', 's3', 'eventBridge'].map((client) => [client, timed(services[client])]);
  return { ...services, ...Object.fromEntries(clients) };
}
