import { createServer } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { createRandom } from '../../shared/engine/random.ts';
import type { EventData } from '../../shared/market/events.ts';
import { syntheticArrivals } from '../../shared/study/replay/synthetic.ts';
import { listen } from '../sandbox/loopback.ts';
import { drive } from './drive.ts';
import type { PartnerClient } from './partner-client.ts';

export const DEMO_PREFIX = 'demo-';
/** One minute of traffic. The same workers report again in every round, so they build up reputations. */
const ROUND = {
  seconds: 60,
  tasks: 240,
  workers: 200,
  meanReward: 15,
  unitCost: 2,
  taskDuration: 30,
  workerDuration: 45,
};
const RIDE_SECONDS = 15;

export interface Demo {
  readonly inner: PartnerClient;
  readonly outer: PartnerClient;
  readonly seed: number;
  readonly onAssignment: (assignment: EventData<'assignment.created'>) => void;
}

/** Plays both partners for as long as the process lives. */
export async function runDemo(demo: Demo): Promise<void> {
  await receiveWebhooks(demo);
  await Promise.all([postTraffic(demo), carryOutAssignments(demo)]);
}

/** Gives the console deliveries to show. The demo itself reads the feed, so the user may point a webhook elsewhere. */
async function receiveWebhooks({ inner, outer }: Demo): Promise<void> {
  const receiver = createServer((request, response) => request.resume().on('end', () => response.writeHead(204).end()));
  const { url } = await listen(receiver.unref());
  const webhook = { url, types: ['assignment.created'] };
  await Promise.all([inner, outer].map((partner) => partner.callOutsideMarket('PUT', '/webhook', webhook)));
}

async function postTraffic({ inner, outer, seed }: Demo): Promise<void> {
  for (let round = 1; ; round++) {
    const arrivals = syntheticArrivals({ ...ROUND, seed: seed + round }).map((arrival) => ({
      ...arrival,
      id: `${DEMO_PREFIX}${arrival.kind === 'task' ? `${round}-` : ''}${arrival.id}`,
    }));
    await drive(arrivals, { inner, outer, speed: 1 });
  }
}

/** Accepts for the demo's own workers, and completes its own tasks. The user's are left for the user to answer. */
async function carryOutAssignments({ inner, outer, seed, onAssignment }: Demo): Promise<void> {
  const random = createRandom(seed);
  const rides: { path: string; endsAt: number }[] = [];
  while (true) {
    for (const { type, data } of await inner.newEvents()) {
      if (type !== 'assignment.created') continue;
      onAssignment(data);
      if (!data.workerId.startsWith(DEMO_PREFIX)) continue;
      const path = `/assignments/${data.assignmentId}`;
      await (data.partnerId === 'inner' ? inner : outer).call('POST', `${path}/accept`);
      if (data.taskId.startsWith(DEMO_PREFIX)) rides.push({ path, endsAt: Date.now() + RIDE_SECONDS * 1000 });
    }
    while (rides[0] && rides[0].endsAt <= Date.now()) {
      await inner.call('POST', `${rides.shift()!.path}/complete`, { rating: 3 + Math.floor(random() * 3) });
    }
    await setTimeout(500);
  }
}
