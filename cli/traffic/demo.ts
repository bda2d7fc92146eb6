import { createServer } from 'node:http';
import type { Client } from '../../client/index.ts';
import { systemClock } from '../../shared/live/store/clock.ts';
import { startingCars } from '../../shared/study/fleet/cars.ts';
import { withIdPrefix } from '../../shared/study/fleet/city.ts';
import { firmsOf } from '../../shared/study/fleet/firms.ts';
import { FLEET_TASK_DURATION } from '../../shared/study/fleet/options.ts';
import { syntheticCity } from '../../shared/study/fleet/synthetic-city.ts';
import { listen } from '../sandbox/loopback.ts';
import { accountOf } from './account.ts';
import { driveFleet } from './fleet/drive-fleet.ts';
import type { OfferEvent } from './fleet/options.ts';

export const DEMO_PREFIX = 'demo-';
/** The demo's city runs this many times faster than life, in rounds of six of its hours. */
const SPEED = 10;
const CITY = { tasks: 9000, seconds: 6 * 3600 };
const FLEET = { innerFleet: 330, outerFleet: 110, taskDuration: FLEET_TASK_DURATION, radius: 2, unitCost: 2 };

export interface Demo {
  readonly inner: Client;
  readonly outer: Client;
  readonly seed: number;
  readonly onAssignment: (assignment: OfferEvent['data']) => void;
}

/** Plays both partners for as long as the process lives. The user's own tasks and workers are left for the user to answer. */
export async function runDemo(demo: Demo): Promise<void> {
  await receiveWebhooks(demo);
  const accounts = await Promise.all(
    [demo.inner, demo.outer].map(async (one) => accountOf(one, await one.getMarket())),
  );
  const { batchSeconds } = accounts[0]!.market;
  for (let round = 1; ; round++) {
    const city = withIdPrefix(syntheticCity(CITY, demo.seed + round), `${DEMO_PREFIX}${round}-`);
    const firms = firmsOf(city, FLEET).map((firm, n) => ({ ...firm, account: accounts[n]! }));
    await driveFleet(firms, {
      ...demo,
      clock: systemClock,
      speed: SPEED,
      cars: startingCars(city, FLEET, demo.seed).map((car) => ({ ...car, id: DEMO_PREFIX + car.id, time: 0 })),
      rules: { taskDuration: Math.max(FLEET.taskDuration, 2 * SPEED * batchSeconds) },
      tellsProgress: true,
      graceSeconds: 2 * batchSeconds,
    });
  }
}

/** Gives the console deliveries to show. The demo itself reads the feed, so the user may point a webhook elsewhere. */
async function receiveWebhooks({ inner, outer }: Demo): Promise<void> {
  const receiver = createServer((request, response) => request.resume().on('end', () => response.writeHead(204).end()));
  const { url } = await listen(receiver.unref());
  const webhook = { url, types: ['assignment.created'] as const };
  await Promise.all([inner, outer].map((partner) => partner.putWebhook(webhook)));
}
