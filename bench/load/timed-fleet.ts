/**
 * Runs one fleet at the handlers of one checkout, alone in this process, and prints what happened as JSON. Emulators
 * would slow down before the service does, so it runs on virtual time: AWS answers after its usual delay, and a Lambda
 * waits for the processor time that it really took.
 */
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { MARKET_WORKERS } from '../../shared/market/config.ts';
import { CPU_SECONDS, MB_PER_VCPU } from '../cost/prices.ts';
import { TERMS } from './fleet.ts';

/** High enough that only what is serial can give. The two partners stand for all of a city's firms. */
const LIMITS = { rateLimit: 10_000, itemLimit: 100_000 };
const CONCURRENCY = 50;
/** The Lambdas whose work grows with a batch. The others handle one request each, and are charged for their calls. */
const TIMED = ['assignment', 'results'];
/** This often, a batch falls to a copy that has just started, and whose code takes this much longer the first time. */
const COLD_START = { everySeconds: 60, seconds: 1 };

const { checkout, shape, seconds } = JSON.parse(process.argv[2]);
const from = (path) => import(pathToFileURL(join(checkout, path)).href);
const { DEFAULT_AREA } = await from('cli/sandbox/sandbox.ts');
const { functions } = await from('shared/live/wiring.ts');
const { World } = await from('test/faults/world.ts');
const { joinFleet } = await from('bench/load/simulated.ts');

const market = { name: 'nyc', area: DEFAULT_AREA, ...TERMS, maxWorkers: MARKET_WORKERS };
const world = new World(1, [market], { concurrency: CONCURRENCY });
const { time } = world;
const seen = { batches: 0, assigned: 0, lapsed: 0, batch: 0, queued: 0, toWebhook: 0, cpu: 0 };
let nextColdStart = 0;

/** From the answer to one call until the next call or the next moment, nothing runs but the handler that got it. */
function onOwnProcessor(name, services) {
  const slowness = Math.max(1, MB_PER_VCPU / functions[name].memoryMb);
  let [busyUntil, hasTouchedState, resumed] = [0, false, undefined];
  const spend = (cpuSeconds) => {
    busyUntil = Math.max(busyUntil, time.now) + slowness * cpuSeconds;
  };
  function pause() {
    if (!resumed) return;
    const { user, system } = process.cpuUsage(resumed);
    resumed = undefined;
    spend((user + system) / 1e6);
    if (name === 'assignment') seen.cpu += (user + system) / 1e6;
  }
  function resume() {
    pause();
    if (!TIMED.includes(name)) return;
    resumed = process.cpuUsage();
    time.after(0, pause);
  }
  function startCold() {
    if (!hasTouchedState && time.now >= nextColdStart) {
      nextColdStart = time.now + COLD_START.everySeconds;
      spend(COLD_START.seconds);
    }
    hasTouchedState = true;
  }
  const timed = (client) => ({
    async send(command) {
      pause();
      if (name === 'assignment' && client === 's3') startCold();
      spend(CPU_SECONDS.call);
      await time.sleep(busyUntil - time.now);
      return services[client].send(command).finally(resume);
    },
  });
  return {
    ...services,
    ...Object.fromEntries(['dynamo', 'sqs', 's3', 'eventBridge'].map((client) => [client, timed(client)])),
    // The worst that copies who take turns can do: no tick finds anything that an earlier one left in memory.
    ...(name === 'assignment' && { deployment: { ...services.deployment } }),
  };
}

function noteBatch(_market, { BatchSeconds, BacklogAge, Assigned }) {
  if (Assigned === undefined) return;
  seen.batches++;
  seen.assigned += Assigned;
  seen.batch = Math.max(seen.batch, BatchSeconds);
  seen.queued = Math.max(seen.queued, BacklogAge);
}

function noteWebhook({ event, at }) {
  seen.toWebhook = Math.max(seen.toWebhook, at - Date.parse(event.timestamp) / 1000);
  if (event.type === 'assignment.expired') seen.lapsed++;
}

world.equip = onOwnProcessor;
world.services.measure = noteBatch;
world.aws.dynamo.onWrite = () => {};
const { sent, refusals } = await time.run(async () => {
  const { fleet, partners } = await joinFleet(world, market.name, shape, LIMITS);
  // The events are not kept, because collecting garbage around them would be charged to the handlers.
  for (const partner of Object.values(partners))
    partner.heard = { push: partner.role === 'inner' ? noteWebhook : () => {} };
  await fleet.run(seconds);
  return fleet;
});
console.log(JSON.stringify({ ...seen, tasks: sent.tasks, failure: world.surprises[0] ?? refusals[0] }));
