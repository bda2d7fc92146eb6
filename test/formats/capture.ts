/**
 * Prints a sample of every stored format, from a market stopped in the middle of its work. A release that changes a
 * format adds a sample beside the old ones, which are never made again:
 *
 *     npx node test/formats/capture.ts > test/formats/v4.json
 */

import { startCloud } from '../../cli/sandbox/cloud.ts';
import { toInvocation } from '../../cli/sandbox/gateway.ts';
import { DEFAULT_AREA } from '../../cli/sandbox/sandbox.ts';
import { serve } from '../../shared/live/api/serve.ts';
import { queueLaterTasks } from '../../shared/live/batches/later-tasks.ts';
import { windingDown } from '../../shared/live/batches/removed-markets.ts';
import { serveTick } from '../../shared/live/batches/serve-tick.ts';
import { settle } from '../../shared/live/batches/settle.ts';
import { addPartner, clearWorkers } from '../../shared/live/partners/admin.ts';
import { jobSchema } from '../../shared/live/scheduled-replays/jobs.ts';
import { planReplays } from '../../shared/live/scheduled-replays/planner.ts';
import { doJob } from '../../shared/live/scheduled-replays/steps.ts';
import { receive, remove } from '../../shared/live/store/queues.ts';
import { putFile } from '../../shared/live/store/replay-bucket.ts';
import { parseMarkets } from '../../shared/market/config.ts';
import { EXCHANGE_SETTINGS, playExchange } from './capture-exchange.ts';
import { dump } from './stored.ts';

const market = { name: 'nyc', area: DEFAULT_AREA, algorithm: 'ucb', batchSeconds: 1, batchSize: 3 };
const exchange = { ...EXCHANGE_SETTINGS, area: DEFAULT_AREA, batchSeconds: 1 };
const log = { info() {}, warn: console.error, error: console.error };
const cloud = await startCloud(parseMarkets([market, exchange]), { log, measure() {} });
let now = 1_800_000_000;
const services = { ...cloud.services, clock: { ...cloud.services.clock, now: () => now } };
const keys = {};
for (const role of ['inner', 'outer']) keys[role] = await addPartner(services, role, { role, markets: ['nyc'] });

const callIn = (name) => async (partner, method, path, content?) => {
  now++;
  const url = path.startsWith('/v1') ? path : `/v1/markets/${name}${path}`;
  const request = { method, url, headers: { authorization: `Bearer ${keys[partner]}` } };
  const { event } = toInvocation({ ...request, body: content && Buffer.from(JSON.stringify(content)) });
  return JSON.parse((await serve(services, event)).body);
};
const tick = (name, settings = {}) =>
  serveTick(
    { ...services, markets: new Map([[name, { ...services.markets.get(name), ...settings }]]) },
    { v: 1, market: name, due: ++now, cause: 'time' },
  );

await playExchange({ services, keys, callIn, tick, wait: (seconds) => (now += seconds) });

const call = callIn('nyc');
const close = (settings?) => tick('nyc', settings);
const at = (lat) => ({ lat, lon: -73.98, duration: 3600 });
const order = { dropoff: { lat: 40.75, lon: -73.9 }, skills: ['van'], details: { name: 'Ada' } };
const task = (id, lat) => ({ id, ...at(lat), reward: 20, ...order });
const worker = (id, lat) => ({ id, ...at(lat), radius: 1, reputation: 0.8, skills: ['van'], minPayment: 1, time: now });
const assignmentOf = async (id) => (await call('inner', 'GET', `/tasks/${id}`)).assignment.id;

const { secret } = await call('outer', 'PUT', '/v1/webhook', {
  url: 'http://127.0.0.1:1/',
  headers: { 'x-api-key': 'gateway' },
});
await call('outer', 'POST', '/workers', [worker('w1', 40.6), worker('w2', 40.7)]);
await call('inner', 'POST', '/tasks', [task('done', 40.6), task('open', 40.7), task('waiting', 40.8)]);
await close();
await settle(services, 'nyc', 1);
await call('inner', 'POST', `/assignments/${await assignmentOf('done')}/complete`, { rating: 5 });
await call('inner', 'POST', `/assignments/${await assignmentOf('done')}/adjustments`, {
  id: 'tip',
  amount: 2,
  reason: 'tip',
});
await close();
await settle(services, 'nyc', 2);
const { cursor } = await call('outer', 'GET', '/events');

// A batch whose results are still to be written, and then a message of each other type.
await call('outer', 'POST', `/assignments/${await assignmentOf('open')}/accept`, { workerDetails: { name: 'Grace' } });
await call('outer', 'POST', `/assignments/${await assignmentOf('open')}/arrive`);
// Two riders want one driver, so that horizon has something to learn.
await call('inner', 'POST', '/workers', worker('own', 40.5));
await call('inner', 'POST', '/tasks', [task('taken', 40.5), { ...task('passed', 40.5), reward: 10, duration: 2 }]);
await close({ algorithm: 'horizon' });
await call('outer', 'POST', '/answers', [{ assignmentId: await assignmentOf('open'), action: 'pickup' }]);
await call('outer', 'POST', `/assignments/${await assignmentOf('open')}/complete`);
await call('outer', 'POST', `/assignments/${await assignmentOf('done')}/fail`, { reason: 'no_show' });
await call('inner', 'POST', `/assignments/${await assignmentOf('open')}/adjustments`, {
  id: 'toll',
  amount: 3,
  reason: 'toll',
});
await call('outer', 'POST', '/workers', worker('w1', 40.8));
await call('outer', 'DELETE', '/workers/w2');
await call('inner', 'POST', '/tasks', task('cancelled', 40.9));
await call('inner', 'DELETE', '/tasks/cancelled');

// Two tasks for later: the ticker has queued the first, and the second is still on the shelf.
await call('inner', 'POST', '/tasks', [
  { ...task('later', 41), pickupAt: now + 900 },
  { ...task('tomorrow', 41), pickupAt: now + 86_400 },
]);
now += 200;
await queueLaterTasks(services, services.markets.get('nyc'));
await windingDown(services);

await clearWorkers(services, 'inner');

// A replay with one of its two runs done.
const arrivals =
  'kind,id,time,lat,lon,duration,reward,radius,reputation\ntask,t,1,40.7,-74,60,10,,\ninner,w,2,40.7,-74,60,,2,0.9\n';
await putFile(services, 'trips/day.csv', arrivals, 'text/csv');
await putFile(services, 'trips/replay.json', '{"algorithms": ["km", "greedy"]}', 'application/json');
await planReplays(services);
for (let jobs = 0; jobs < 3; jobs++) {
  const messages = await receive(services, 'replays', 1, 1);
  await doJob(services, jobSchema.parse(JSON.parse(messages[0].body)));
  await remove(services, 'replays', messages);
}

console.log(JSON.stringify({ now, market, exchange, keys, secret, cursor, ...(await dump(services)) }, null, 2));
await cloud.stop();
