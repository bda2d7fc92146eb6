import { EventEmitter, once } from 'node:events';
import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import { type Endpoints, type Location, type Services, servicesFor } from '../../shared/live/services.ts';
import { noteMarket } from '../../shared/live/store/markets.ts';
import { send } from '../../shared/live/store/queues.ts';
import { completeUpgrade } from '../../shared/live/store/upgrade.ts';
import type { Telemetry } from '../../shared/live/telemetry.ts';
import type { Market } from '../../shared/market/config.ts';
import { type BusEvent, createEventBus } from './event-bus.ts';
import { listen } from './loopback.ts';
import { localDeployment, provision, REGION } from './provision.ts';

/** Stand-ins for AWS's stores and queues, with nothing running on them yet. */
export interface LocalCloud {
  readonly services: Services;
  readonly location: Location;
  /** Emits everything that is published on the bus. */
  readonly bus: EventEmitter<{ event: [BusEvent] }>;
  stop(): Promise<void>;
}

/** With `upgrading`, it starts as an installation whose deploy is not yet complete. */
export async function startCloud(
  markets: readonly Market[],
  telemetry: Telemetry,
  { upgrading = false } = {},
): Promise<LocalCloud> {
  const thread = new Worker(new URL(`./emulator-thread${extname(import.meta.url)}`, import.meta.url));
  const [emulators] = (await once(thread, 'message')) as [Omit<Endpoints, 'eventBridge'>];

  const bus: LocalCloud['bus'] = new EventEmitter();
  const eventBridge = await listen(
    createEventBus(async (event, queues) => {
      for (const queue of queues) await send(services, queue, [{ body: JSON.stringify(event) }]);
      bus.emit('event', event);
    }),
  );

  const endpoints = { ...emulators, eventBridge: eventBridge.url };
  const location = { region: REGION, deployment: localDeployment(endpoints.sqsAndS3), markets, endpoints };
  const services = servicesFor(location, telemetry);
  await provision(services);
  // A noted market shows that a release ran here before.
  await (upgrading ? noteMarket(services, markets[0]!) : completeUpgrade(services));

  async function stop(): Promise<void> {
    await Promise.all([eventBridge.close(), thread.terminate()]);
  }
  return { services, location, bus, stop };
}
