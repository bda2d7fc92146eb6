/**
 * What the deployment test does to the stack. It must reach every route, function and grant, so whoever adds one adds
 * a step to the list at the end.
 */

import { gzipSync } from 'node:zlib';
import { expect } from 'vitest';
import { PART_LIMITS } from '../../shared/live/batches/parts.ts';
import { addPartner } from '../../shared/live/partners/admin.ts';
import { queueJobs } from '../../shared/live/scheduled-replays/jobs.ts';
import { optionsSchema } from '../../shared/live/scheduled-replays/options.ts';
import { writeLedger } from '../../shared/live/store/ledger.ts';
import { noteMarket } from '../../shared/live/store/markets.ts';
import { changePartner, noteHealth } from '../../shared/live/store/partners.ts';
import { receive, send } from '../../shared/live/store/queues.ts';
import { getFile, listFiles, putFile } from '../../shared/live/store/replay-bucket.ts';
import { shelve } from '../../shared/live/store/shelf.ts';
import { completeUpgrade, readUpgrade } from '../../shared/live/store/upgrade.ts';
import { MAX_ATTEMPTS } from '../../shared/live/webhooks/retry-schedule.ts';
import { tripFile } from '../shared/live/scheduled-replays/trips.ts';
import { eventually, MIDTOWN, partnerAt, task, worker } from '../support/sandbox.ts';
import { ok, runExchange } from './exchange-flow.ts';

/** Short batches, which two tasks close early, and room for two workers. */
export const FLOW_SETTINGS = { batchSeconds: 1, batchSize: 2, maxHold: 0, maxWorkers: 2 };

const RIDER = 'Ada Lovelace';
const GATEWAY_KEY = 'gateway-key-of-the-partner';

/** Waits until a Lambda has made a call on a resource whose name ends this way. */
const called = ({ calls }, lambda, action, ending) =>
  eventually(() =>
    calls.some((call) => call.lambda === lambda && call.action === action && call.resource.endsWith(ending)),
  );

/** It begins as an upgrade, in which the ticker asks CloudFormation. */
async function finishUpgrade({ operator, state, fireSchedules }) {
  await noteMarket(operator, operator.markets.get('nyc'));
  await fireSchedules();
  expect(await readUpgrade(operator)).toMatchObject({
    beganAt: state.changedAt.getTime() / 1000,
    restingSince: expect.toSatisfy((time) => time > 0),
  });
  await completeUpgrade(operator);
}

async function readPublicPages({ url }) {
  const stranger = partnerAt(url);
  expect(await ok(stranger.get('/v1/openapi.json'))).toHaveProperty('paths');
  expect((await stranger.get('/v1/no-such-route')).body).toMatchObject({ status: 404 });
  const page = await fetch(url);
  expect([page.status, page.url]).toEqual([200, `${url}/console`]);
  expect(await page.text()).toContain('<script');
}

async function subscribe({ url, inner, outer, secrets }) {
  // The port is one of our own, should the refusal ever fail.
  const webhook = { url: `https://partner.test:${new URL(url).port}/events`, headers: { 'x-api-key': GATEWAY_KEY } };
  for (const partner of [inner, outer]) secrets.push((await ok(partner.call('PUT', '/v1/webhook', webhook))).secret);
  secrets.push((await ok(outer.call('POST', '/v1/webhook/rotate'))).secret);
}

async function dispatchTasks({ inner, outer }) {
  expect(await ok(outer.get(''))).toMatchObject({ name: 'nyc', batchSeconds: 1 });
  await outer.queue('POST', '/workers', [worker('w1'), worker('w2')]);
  await inner.queue('POST', '/tasks', [task('t1', { details: { name: RIDER } }), task('t2')]);
  const [first, second] = await Promise.all(
    ['t1', 't2'].map((taskId) => inner.event('assignment.created', { taskId })),
  );

  await outer.queue('POST', `/assignments/${first.data.assignmentId}/accept`, { workerDetails: { name: RIDER } });
  for (const stage of ['arrive', 'pickup'])
    await outer.queue('POST', `/assignments/${first.data.assignmentId}/${stage}`);
  expect(await ok(outer.get(`/assignments/${first.data.assignmentId}`))).toMatchObject({
    details: { name: RIDER },
    workerPosition: MIDTOWN,
  });
  expect(await ok(outer.get(`/workers/${first.data.workerId}`))).toMatchObject({ status: 'busy' });
  expect((await outer.call('POST', '/workers', worker('w3'))).body).toMatchObject({ code: 'over-capacity' });
  expect(await ok(inner.call('POST', '/quotes', MIDTOWN))).toEqual({ available: false });
  await inner.queue('POST', `/assignments/${first.data.assignmentId}/adjustments`, {
    id: 'tip',
    amount: 2,
    reason: 'tip',
  });
  await inner.queue('POST', `/assignments/${first.data.assignmentId}/complete`, { rating: 5 });
  await outer.queue('POST', `/assignments/${second.data.assignmentId}/decline`);
  await outer.queue('POST', `/assignments/${second.data.assignmentId}/fail`, { reason: 'no_show' });
  await outer.queue('POST', '/answers', [{ assignmentId: second.data.assignmentId, action: 'decline' }]);
  await inner.queue('DELETE', '/tasks/t2');
  await outer.queue('DELETE', '/workers/w1');
  await Promise.all([inner.event('assignment.completed'), inner.event('task.cancelled')]);

  expect(await ok(inner.get('/tasks/t1'))).toMatchObject({ status: 'completed' });
  expect(await ok(outer.get(`/assignments/${first.data.assignmentId}`))).toMatchObject({ rating: 5 });
  expect((await ok(outer.get('/statements'))).lines).toHaveLength(2);
  expect((await ok(inner.get('/tasks/t1/events'))).events[0]).toEqual(first);
}

async function bookForLater({ operator, inner, fireSchedules, coldStart }) {
  // A warm copy still holds the market's state, and would never read it.
  coldStart('assignment');
  const now = operator.clock.now();
  await inner.queue('POST', '/tasks', task('tomorrow', { pickupAt: now + 86_400 }));
  expect((await ok(inner.get('/tasks?status=waiting'))).tasks).toMatchObject([{ id: 'tomorrow' }]);
  // One as it would lie on the shelf when its time has come.
  await shelve(operator, 'nyc', {
    ...task('today', { lat: 40.5, duration: 0.001 }),
    time: now,
    opensAt: now,
    pickupAt: now,
  });
  await fireSchedules();
  await inner.event('task.expired', { taskId: 'today' });
}

async function watchConsole({ url, inner }) {
  const headers = { authorization: `Bearer ${inner.key}` };
  const read = (path) => fetch(`${url}/console/markets/nyc${path}`, { headers });
  expect((await (await read('')).json()).view.sequence).toBeGreaterThan(0);
  for (const path of [
    '/search?id=today',
    '/subject?task=t1',
    '/candidates?task=tomorrow',
    '/figures?from=0&to=9000000000',
    '/streets',
  ]) {
    expect((await read(path)).status, path).toBe(200);
  }
}

async function failWebhooks(run) {
  const { operator, inner, outer } = run;
  const { lastFailure } = await eventually(async () => {
    const health = await ok(outer.get('/v1/webhook'));
    return health.status === 'failing' && health;
  });
  expect(lastFailure).toBe('the host is not a public address');

  const event = await outer.event('assignment.created');
  // One partner in each lane.
  await noteHealth(operator, 'outer', { slowUntil: 0 });
  await outer.queue('POST', `/events/${event.id}/redeliver`);
  await noteHealth(operator, 'inner', { slowUntil: operator.clock.now() + 600 });
  await inner.queue('POST', `/events/${event.id}/redeliver`);
  await inner.queue('POST', '/tasks', task('brief', { duration: 0.001, lat: 40.5 }));
  await called(run, 'results', 'sqs:SendMessage', 'webhook-retries');
  await called(run, 'webhook-retries', 'sqs:SendMessage', 'webhook-retries');

  // A delivery as it would be a day later, at its last attempt.
  const last = { v: 1, partner: 'outer', events: [event], attempts: MAX_ATTEMPTS - 1 };
  await send(operator, 'webhook-retries', [{ body: JSON.stringify(last) }]);
  await eventually(async () => (await receive(operator, 'dead-webhook-retries', 0)).length);
  await ok(outer.call('DELETE', '/v1/webhook'));
}

async function setPoisonAside({ operator, lambdas }) {
  await send(operator, 'arrivals-nyc', [{ body: 'not a message' }]);
  await eventually(() => lambdas.some(({ log }) => log.some((line) => line.includes('was set aside'))));
  expect(await receive(operator, 'dead-arrivals-nyc', 0)).toMatchObject([{ body: 'not a message' }]);
}

async function settleInParts(run) {
  const time = run.operator.clock.now();
  const tasks = Array.from({ length: PART_LIMITS.rows + 1 }, (_, n) =>
    task(`many${n}`, { time: time - 2, duration: 1 }),
  );
  await send(run.operator, 'arrivals-nyc', [{ body: JSON.stringify({ v: 1, at: time, type: 'tasks', tasks }) }]);
  await run.fireSchedules();
  await called(run, 'results', 'sqs:SendMessage', 'results');
  await run.inner.event('task.expired', { taskId: tasks.at(-1).id });
}

async function replayOnSchedule({ operator, inner, fireSchedules }) {
  const upload = (path, content) => putFile(operator, `trips/${path}`, content, 'text/plain');
  await upload('bad/replay.json', '{');
  await upload('good/replay.json', '{"algorithms": ["horizon"], "innerFleet": 20, "outerFleet": 5}');
  await upload('good/day.csv.gz', gzipSync(tripFile(1, ['2024-03-01'])));
  await fireSchedules();
  // The market's own day, as the planner will ask for it tomorrow.
  const date = (await inner.event('assignment.created')).timestamp.slice(0, 10);
  const plan = { id: 'own', source: 'own', options: optionsSchema.parse({ market: 'nyc', algorithms: ['km'] }) };
  await queueJobs(operator, [{ v: 1, step: 'read', plan, date }]);

  const reports = await eventually(async () => {
    const written = (await listFiles(operator, 'reports/')).filter(({ key }) => key.endsWith('.json'));
    return written.length === 3 && written;
  });
  const statuses = reports.map(async ({ key }) => JSON.parse(await getFile(operator, key)).status);
  expect(await Promise.all(statuses)).toEqual(['failed', 'done', 'done']);
}

async function addUpLongLedger({ operator, inner, fireSchedules }) {
  const line = { partnerId: 'early', baseCents: 1, bonusCents: 0, totalCents: 1 };
  await Promise.all(Array.from({ length: 101 }, (_, n) => writeLedger(operator, 'nyc', n + 1, [line])));
  await fireSchedules();
  expect((await ok(inner.get('/statements?detail=totals&from=0&to=999'))).totals).toMatchObject([{ totalCents: 101 }]);
}

/** A request for each Lambda that checks keys. */
const ONE_EACH = [
  ['DELETE', '/workers/w1'],
  ['GET', '/tasks/t1'],
  ['POST', '/events/none/redeliver'],
];

async function useRemovedMarket({ url, operator, inner }) {
  await noteMarket(operator, { ...operator.markets.get('nyc'), name: 'gone', removedAt: 1 });
  await changePartner(operator, 'inner', (profile) => ({ ...profile, markets: ['nyc', 'gone'] }));
  const late = partnerAt(url, inner.key, 'gone');
  expect((await ok(late.get('/statements'))).totals).toEqual([]);
  for (const request of ONE_EACH) expect((await late.call(...request)).status).toBe(404);
}

async function tickUnknownMarket({ operator, lambdas }) {
  await send(operator, 'ticks', [{ body: JSON.stringify({ v: 1, market: 'unknown', due: 1, cause: 'time' }) }]);
  await eventually(() => lambdas.some(({ log }) => log.some((line) => line.includes('is not deployed'))));
}

async function sendFalseKeys({ url }) {
  const stranger = partnerAt(url, `cd_inner_00000000_${'0'.repeat(64)}`);
  for (const request of ONE_EACH) {
    for (let n = 0; n < 22; n++) expect((await stranger.call(...request)).status).toBe(401);
  }
}

const steps = [
  readPublicPages,
  subscribe,
  dispatchTasks,
  runExchange,
  bookForLater,
  watchConsole,
  failWebhooks,
  replayOnSchedule,
  setPoisonAside,
  addUpLongLedger,
  useRemovedMarket,
  tickUnknownMarket,
  sendFalseKeys,
  settleInParts,
];

/** Returns the keys, secrets and personal data that went through the stack. */
export async function runFlow(deployed) {
  // At this limit, every request is counted in the table.
  const join = async (role) =>
    partnerAt(deployed.url, await addPartner(deployed.operator, role, { role, markets: ['nyc'], rateLimit: 20 }));
  const [inner, outer] = [await join('inner'), await join('outer')];
  const secrets = [inner.key, outer.key, RIDER, GATEWAY_KEY];
  await finishUpgrade(deployed);
  for (const step of steps) await step({ ...deployed, inner, outer, secrets });
  return secrets;
}
