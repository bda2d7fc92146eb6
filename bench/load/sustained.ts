import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { flagName } from '../../cli/flags.ts';
import { auditMarket } from '../../cli/operations/audit.ts';
import { listen } from '../../cli/sandbox/loopback.ts';
import { Feed } from '../../cli/traffic/feed.ts';
import { Client } from '../../client/index.ts';
import { installationIn } from '../../shared/live/outputs.ts';
import { servicesFor } from '../../shared/live/services.ts';
import { listBatches } from '../../shared/live/store/batch-index.ts';
import { depthOf } from '../../shared/live/store/queues.ts';
import { readRecord, readState } from '../../shared/live/store/records.ts';
import { deadLetterQueue, queuesFor } from '../../shared/live/wiring.ts';
import { Fleet, TERMS } from './fleet.ts';

/** How long after the last arrival everything must have come out. */
const SETTLE_SECONDS = 300;
/** A batch is on time within the default `batchSeconds` and `tickMargin`. */
const MOST_GAP_SECONDS = 25;
/** The state has levelled off if it grows by less than this in the last quarter of the run. */
const MOST_GROWTH = 1.1;

/** Drives a sandbox in a process of its own, and returns what went wrong. */
export async function sustainedLoad(shape, seconds) {
  const folder = await mkdtemp(join(tmpdir(), 'crossdispatch-'));
  const outputs = join(folder, 'outputs.json');
  const terms = Object.entries(TERMS).flatMap(([name, value]) => [flagName(name), String(value)]);
  const command = [join(import.meta.dirname, '../../cli/bin.ts'), 'sandbox', '--port', '0', '--json', ...terms];
  const sandbox = spawn(process.execPath, [...command, '--outputs', outputs], { stdio: ['ignore', 'pipe', 'inherit'] });
  process.once('exit', () => sandbox.kill());
  const partners = {};
  const clock = { now: () => Date.now() / 1000, sleep: (wait) => setTimeout(wait * 1000, undefined, { ref: false }) };
  const fleet = new Fleet(shape, clock, (role, path, body) => partners[role].post(path, body));
  const deliveries = new Map();
  const receiver = await listen(createServer((request, response) => receive(fleet, deliveries, request, response)));
  try {
    const { url, market, keys } = JSON.parse((await once(sandbox.stdout, 'data'))[0]);
    for (const [id, key] of Object.entries(keys)) {
      const client = new Client({ url, market, key });
      const post = (path, body) => client.request('POST', `/v1/markets/${market}${path}`, { body });
      partners[id] = { post, feed: new Feed(client) };
      await client.putWebhook({ url: `${receiver.url}/${id}` });
    }
    const services = servicesFor(installationIn(JSON.parse(await readFile(outputs, 'utf8'))), {});
    return await measure({ fleet, seconds, services, market, partners, deliveries });
  } finally {
    sandbox.kill();
    await Promise.all([receiver.close(), rm(folder, { recursive: true })]);
  }
}

/** An event's timestamp is its batch's close. Only a partner's first copy of an event counts. */
async function receive(fleet, deliveries, request, response) {
  const event = await json(request);
  const role = request.url.slice(1);
  const key = `${role} ${event.id}`;
  if (!deliveries.has(key)) deliveries.set(key, Date.now() - Date.parse(event.timestamp));
  response.writeHead(204).end();
  fleet.hear(role, event);
}

async function measure({ fleet, seconds, services, market, partners, deliveries }) {
  const { drivers, reportSeconds, tasksPerSecond } = fleet.shape;
  console.log(
    `\n${drivers} drivers report every ${reportSeconds} s, with ${tasksPerSecond} tasks a second, for ${seconds} s.`,
  );
  const began = services.clock.now();
  await fleet.run(seconds);

  const feeds = { inner: [], outer: [] };
  const ofType = (...types) => feeds.inner.filter(({ type }) => types.includes(type));
  const endings = () => ofType('assignment.completed', 'task.expired', 'task.cancelled');
  const undelivered = () =>
    Object.entries(feeds).flatMap(([id, feed]) => feed.filter((event) => !deliveries.has(`${id} ${event.id}`)));
  // The feed is read only now, so that it takes nothing from what is being timed.
  await setTimeout(30_000);
  for (const giveUpAt = Date.now() + SETTLE_SECONDS * 1000; Date.now() < giveUpAt; await setTimeout(2000)) {
    for (const id of Object.keys(feeds)) feeds[id].push(...(await partners[id].feed.unread()));
    if (endings().length >= fleet.sent.tasks && undelivered().length === 0) break;
  }

  const audit = await auditMarket(services, market);
  const batches = await batchesOf(services, market);
  const depths = [...queuesFor([market]).keys()].map((queue) => depthOf(services, deadLetterQueue(queue)));
  const told = new Set(endings().map(({ data }) => data.taskId)).size;
  const lost = {
    'requests refused': fleet.refusals.length,
    'tasks with no ending': fleet.sent.tasks - told,
    'tasks with two endings': endings().length - told,
    'reports in no batch':
      fleet.sent.reports - new Map(batches.flatMap(({ reports }) => reports)).values().reduce((a, b) => a + b, 0),
    'offers that timed out': ofType('assignment.expired').length,
    'events with no webhook': undelivered().length,
    'dead letters': (await Promise.all(depths)).reduce((sum, depth) => sum + depth),
    'audit differences': audit.findings.length,
  };

  const during = batches.filter(({ closedAt }) => closedAt <= began + seconds);
  const gap = Math.max(...during.map(({ closedAt }, n) => closedAt - (during[n - 1]?.closedAt ?? began)));
  const sizes = [1, 2, 3, 4].map((quarter) =>
    Math.max(
      0,
      ...during.flatMap(({ closedAt, size }) =>
        Math.ceil((4 * (closedAt - began)) / seconds) === quarter ? size : [],
      ),
    ),
  );
  const delays = [...deliveries.values()].sort((a, b) => a - b);
  const at = (share) => `${(delays[Math.ceil(share * delays.length) - 1] / 1000).toFixed(1)} s`;
  console.log(
    `${fleet.sent.reports} reports; ${fleet.sent.tasks} tasks, ${ofType('assignment.completed').length} completed.`,
  );
  console.log(
    `${during.length} batches, at most ${gap.toFixed(1)} s apart. Slowest request: ${fleet.lateSeconds.toFixed(1)} s.`,
  );
  console.log(`Most entries in the state, in each quarter of the run: ${sizes.join(', ')}.`);
  console.log(`Close to webhook, of ${delays.length}: median ${at(0.5)}, 99th percentile ${at(0.99)}, most ${at(1)}.`);
  for (const [what, number] of Object.entries(lost)) console.log(`  ${what}: ${number}`);
  return [
    ...Object.entries(lost).flatMap(([what, number]) => (number === 0 ? [] : `${number} ${what}`)),
    ...(gap > MOST_GAP_SECONDS ? ['batches did not keep time'] : []),
    ...(sizes[3] > MOST_GROWTH * sizes[2] ? ['the state had not levelled off'] : []),
  ];
}

/** An array of reports is known by its first positions, so one that was sent twice counts once. */
async function batchesOf(services, market) {
  const batches = [];
  for await (const { recordKey, closedAt } of listBatches(services, market, 1)) {
    const { messages } = (await readRecord(services, recordKey)).input;
    const reports = messages.flatMap(({ workers }) =>
      workers ? [[JSON.stringify(workers.slice(0, 3)), workers.length]] : [],
    );
    batches.push({ closedAt, reports, size: (await readState(services, recordKey)).entries.length });
  }
  return batches;
}
