import { readdirSync, readFileSync } from 'node:fs';
import { Webhook } from 'standardwebhooks';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { auditMarket } from '../../cli/operations/audit.ts';
import { startCloud } from '../../cli/sandbox/cloud.ts';
import { startLambdas } from '../../cli/sandbox/lambdas.ts';
import { serveTick } from '../../shared/live/batches/serve-tick.ts';
import { checkVersion } from '../../shared/live/store/format.ts';
import { readHead } from '../../shared/live/store/head.ts';
import { readState } from '../../shared/live/store/records.ts';
import { getFile, listFiles } from '../../shared/live/store/replay-bucket.ts';
import { parseMarkets } from '../../shared/market/config.ts';
import { REVISION } from '../../shared/market/revision.ts';
import { eventually, partnerAt, recordingTelemetry, task } from '../support/sandbox.ts';
import { restore } from './stored.ts';

const samples = readdirSync(import.meta.dirname).filter((name) => name.endsWith('.json'));
const read = (name) => JSON.parse(readFileSync(new URL(name, import.meta.url), 'utf8'));

describe.each(samples)('a market that was stopped with the formats of %s', (name) => {
  const sample = read(name);
  const telemetry = recordingTelemetry();
  const posts = [];
  let cloud;
  let lambdas;
  let inner;
  let outer;

  beforeAll(async () => {
    cloud = await startCloud(parseMarkets([sample.market, sample.exchange].filter(Boolean)), telemetry);
    await restore(cloud.services, sample);
    const offset = sample.now + 1 - Date.now() / 1000;
    const clock = { ...cloud.services.clock, now: () => Date.now() / 1000 + offset };
    const post = async (_url, headers, body) => posts.push({ headers, body }) && { status: 204 };
    lambdas = await startLambdas({ ...cloud.services, clock, transport: { post } });
    [inner, outer] = [sample.keys.inner, sample.keys.outer].map((key) => partnerAt(lambdas.url, key));
    await inner.event('assignment.created', { taskId: 'waiting' });
  });
  afterAll(() => lambdas.stop().then(cloud.stop));

  it('finishes what was queued, with no warning', async () => {
    const status = async (id) => (await inner.get(`/tasks/${id}`)).body.status;
    const statuses = await Promise.all(['done', 'open', 'waiting', 'cancelled'].map(status));
    expect(statuses).toEqual(['completed', 'completed', 'assigned', 'cancelled']);
    expect(telemetry.logs.filter(({ level }) => level !== 'info')).toEqual([]);
  });

  it("keeps task ids, reputations and the bandit's record", async () => {
    expect((await inner.call('POST', '/tasks', task('done'))).status).toBe(409);
    expect((await outer.event('assignment.created', { taskId: 'waiting' })).data.reputation).toBeCloseTo(5.25 / 6.25);
    const { arms } = await readHead(cloud.services, 'nyc');
    expect(arms.slice(0, 2).map(({ pulls }) => pulls)).toEqual([1, 1]);
  });

  it('goes on from an old cursor, and adds to the old statement', async () => {
    expect((await outer.get(`/events?cursor=${sample.cursor}`)).body.events[0].type).toBe('assignment.accepted');
    const { lines } = (await outer.get('/statements?to=2100-01-01&from=2020-01-01')).body;
    expect(
      lines.filter(({ adjustmentId }) => !adjustmentId).map(({ taskId, baseCents }) => [taskId, baseCents]),
    ).toEqual([
      ['done', 800],
      ['open', 800],
    ]);
  });

  it('delivers old and new events under the old secret', async () => {
    const events = await outer.events();
    await eventually(() => events.every(({ id }) => posts.some(({ headers }) => headers['webhook-id'] === id)));
    for (const { headers, body } of posts) {
      const sent = new Date(headers['webhook-timestamp'] * 1000);
      expect(headers['webhook-signature']).toBe(new Webhook(sample.secret).sign(headers['webhook-id'], sent, body));
    }
  });

  it("tells an old task's history, and audits clean", async () => {
    const { events } = (await inner.get('/tasks/done/events')).body;
    expect(events).toEqual((await inner.events()).filter(({ data }) => data.taskId === 'done'));
    expect(await auditMarket(cloud.services, 'nyc')).toMatchObject({
      earlier: JSON.stringify(sample.buckets).includes(REVISION) ? 0 : 3,
      findings: [],
    });
  });

  it.runIf(name !== 'v1.json')('keeps details, adjustments, tasks for later and fixed headers', async () => {
    const { assignment } = (await inner.get('/tasks/open')).body;
    expect((await inner.get(`/assignments/${assignment.id}`)).body).toMatchObject({
      stage: 'picked_up',
      details: { name: 'Ada' },
      workerDetails: { name: 'Grace' },
    });
    expect((await outer.get('/statements')).body.totals).toMatchObject([{ adjustments: 2, adjustmentCents: 500 }]);
    expect((await inner.get('/tasks?status=waiting')).body.tasks).toMatchObject([{ id: 'later' }, { id: 'tomorrow' }]);
    expect(new Set(posts.map(({ headers }) => headers['x-api-key']))).toEqual(new Set(['gateway']));
  });

  it.runIf(sample.exchange)("keeps an exchange's owners, terms, edits, fares and balances", async () => {
    const [ash, birch, host] = ['ash', 'birch', 'host'].map((id) => partnerAt(lambdas.url, sample.keys[id], 'shared'));
    const taskOf = async (owner, id) => (await owner.get(`/tasks/${id}`)).body;
    await birch.event('assignment.created', { taskId: 'chosen', workerId: 'chosen', reward: 30 });
    await birch.event('task.cancelled', { taskId: 'cancelled' });
    await ash.event('assignment.cancelled', { taskId: 'reassigned', reason: 'reassigned' });
    await ash.event('assignment.cancelled', { taskId: 'stalled', reason: 'stalled' });

    expect(await taskOf(ash, 'paid')).toMatchObject({ ownerId: 'ash', assignment: { fare: 24 } });
    expect(await taskOf(birch, 'paid')).toMatchObject({ ownerId: 'birch', assignment: { reportedFare: 21 } });
    expect(await taskOf(birch, 'moved')).toMatchObject({ reward: 16, lat: 40.801 });
    expect(await taskOf(birch, 'moved')).not.toHaveProperty('details');
    expect((await birch.get('/tasks?status=waiting')).body.tasks.at(-1)).toMatchObject({ id: 'tomorrow' });
    expect((await birch.get('/terms')).body).toEqual({ lendTo: ['ash'], borrowFrom: ['ash'] });
    // Birch owes three quarters of 20 and of 40, and a tip of 1. Ash owes three quarters of 24.
    expect((await host.get('/statements')).body.balances).toEqual([
      { partnerId: 'ash', netCents: 2800 },
      { partnerId: 'birch', netCents: -2800 },
    ]);
    expect((await auditMarket(cloud.services, 'shared')).findings).toEqual([]);
  });

  it('finishes a replay that was under way', async () => {
    const { key } = await eventually(async () =>
      (await listFiles(cloud.services, 'reports/')).find(({ key }) => key.endsWith('.json')),
    );
    expect(JSON.parse(await getFile(cloud.services, key)).results).toMatchObject([
      { innerUtility: 9 },
      { innerUtility: 9 },
    ]);
  });
});

it.each(samples)('carries the market of %s on under the default algorithm, with what it has learned', async (name) => {
  const sample = read(name);
  const cloud = await startCloud(parseMarkets([{ ...sample.market, algorithm: undefined }]), recordingTelemetry());
  onTestFinished(cloud.stop);
  await restore(cloud.services, { ...sample, queues: { 'arrivals-nyc': sample.queues['arrivals-nyc'] } });
  const due = sample.now + 1;
  const offset = due - Date.now() / 1000;
  const services = { ...cloud.services, clock: { ...cloud.services.clock, now: () => Date.now() / 1000 + offset } };
  await serveTick(services, { v: 1, market: 'nyc', due, cause: 'time' });

  const { memory, entries, closedAt } = await readState(services, (await readHead(services, 'nyc')).recordKey);
  expect(memory.horizon.time).toBe(closedAt);
  expect(memory.horizon.places.length > 0).toBe(name !== 'v1.json');
  // A number that could not be worked out is stored as null.
  expect(JSON.stringify(memory.horizon)).not.toContain('null');
  expect(entries.find(({ id }) => id === 'waiting').status).toBe('assigned');
  expect(await auditMarket(services, 'nyc')).toMatchObject({ batches: 4, findings: [] });
});

it('refuses what a later release stored', () => {
  expect(() => checkVersion({ v: 4 }, 'The head')).toThrow('The head has format version 4');
});
