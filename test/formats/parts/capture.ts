/**
 * Prints a sample of a batch whose results are in parts, of which only the first is written:
 *
 *     npx node test/formats/parts/capture.ts > test/formats/parts/v4.json
 */
import { startCloud } from '../../../cli/sandbox/cloud.ts';
import { DEFAULT_AREA } from '../../../cli/sandbox/sandbox.ts';
import { PART_LIMITS } from '../../../shared/live/batches/parts.ts';
import { serveTick } from '../../../shared/live/batches/serve-tick.ts';
import { settle } from '../../../shared/live/batches/settle.ts';
import { addPartner } from '../../../shared/live/partners/admin.ts';
import { receive, remove, send } from '../../../shared/live/store/queues.ts';
import { parseMarkets } from '../../../shared/market/config.ts';
import { dump } from '../stored.ts';

const market = { name: 'nyc', area: DEFAULT_AREA, batchSeconds: 1 };
const log = { info() {}, warn: console.error, error: console.error };
const cloud = await startCloud(parseMarkets([market]), { log, measure() {} });
const now = 1_800_000_000;
const services = { ...cloud.services, clock: { ...cloud.services.clock, now: () => now } };
await addPartner(services, 'inner', { role: 'inner', markets: ['nyc'] });

const place = { lat: 40.75, lon: -73.98, duration: 3600 };
const messages = [
  { type: 'workers', partner: 'inner', role: 'inner', workers: ['v', 'w'].map((id) => ({ id, ...place, radius: 1 })) },
  { type: 'tasks', tasks: ['s', 't'].map((id) => ({ id, ...place, time: now, reward: 20 })) },
  { type: 'off-duty', partner: 'inner', workerId: 'gone' },
];
await send(
  services,
  'arrivals-nyc',
  messages.map((message) => ({ body: JSON.stringify({ v: 1, at: now, ...message }) })),
);
await serveTick(services, { v: 1, market: 'nyc', due: now, cause: 'time' });

PART_LIMITS.rows = 2;
await remove(services, 'results', await receive(services, 'results', 1));
await settle(services, 'nyc', 1);

console.log(JSON.stringify({ now, market, ...(await dump(services)) }, null, 2));
await cloud.stop();
