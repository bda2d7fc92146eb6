import { createServer } from 'node:http';
import { Client } from '../../client/index.ts';
import type { Demonstration } from '../../shared/live/console-data/demonstration.ts';
import { systemClock } from '../../shared/live/store/clock.ts';
import type { Market } from '../../shared/market/config.ts';
import { playDemo } from '../demo/play.ts';
import type { Town } from '../demo/town.ts';
import { listen } from './loopback.ts';
import type { Sandbox } from './sandbox.ts';

/** Only so often is one of the demo's own assignments printed, so that the links above it do not scroll away. */
const PRINT_EVERY_SECONDS = 10;

/** Plays the demo in a sandbox for as long as the process lives. */
export async function demonstrate(
  { url, keys }: Sandbox,
  market: Market,
  { town, names }: Pick<Demonstration, 'names'> & { town: Town },
  print: (line: string) => void,
): Promise<void> {
  const clientOf = (partner: string): Client =>
    new Client({ url, market: market.name, key: keys[partner]!, gatherSeconds: 0 });
  await receiveWebhooks(names.map(([partner]) => clientOf(partner)));
  let count = 0;
  let printedAt = 0;
  await playDemo({
    ...{ market, town, names, clientOf },
    clock: systemClock,
    onRefusal: ({ message }) => console.error(`warning: one of the demo's requests was refused. ${message}`),
    onOffer({ taskId, partnerId, workerId, distanceKm, payment }, isDemos) {
      count++;
      if (isDemos && systemClock.now() - printedAt < PRINT_EVERY_SECONDS) return;
      printedAt = systemClock.now();
      const pay = payment > 0 ? `, for ${payment.toFixed(2)} ${market.currency}` : '';
      print(
        `Assignment ${count}: ${taskId} assigned to ${partnerId} worker ${workerId}, ${distanceKm.toFixed(1)} km away${pay}`,
      );
    },
  });
}

/** Gives the console deliveries to show. The demo itself reads the feed, so the user may point a webhook elsewhere. */
async function receiveWebhooks(clients: readonly Client[]): Promise<void> {
  const receiver = createServer((request, response) => request.resume().on('end', () => response.writeHead(204).end()));
  const { url } = await listen(receiver.unref());
  await Promise.all(clients.map((client) => client.putWebhook({ url, types: ['assignment.created'] })));
}
