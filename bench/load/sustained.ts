import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { auditMarket } from '../../cli/operations/audit.ts';
import { listen } from '../../cli/sandbox/loopback.ts';
import { drive } from '../../cli/traffic/drive.ts';
import { PartnerClient } from '../../cli/traffic/partner-client.ts';
import { installationIn } from '../../shared/live/outputs.ts';
import { servicesFor } from '../../shared/live/services.ts';
import { listBatches } from '../../shared/live/store/batch-index.ts';
import { depthOf } from '../../shared/live/store/queues.ts';
import { readRecord } from '../../shared/live/store/records.ts';
import { deadLetterQueue, queuesFor } from '../../shared/live/wiring.ts';
import { syntheticArrivals } from '../../shared/study/replay/synthetic.ts';

const PRESENT_SECONDS = 40;
/** How long after the last arrival everything must have come out. */
const SETTLE_SECONDS = 180;

/** Drives a sandbox in a process of its own, at the default settings, and returns what went wrong. */
export async function sustainedLoad({ seconds, rate }) {
  const folder = await mkdtemp(join(tmpdir(), 'crossdispatch-'));
  const outputs = join(folder, 'outputs.json');
  const command = [join(import.meta.dirname, '../../cli/bin.ts'), 'sandbox', '--port', '0', '--json'];
  const sandbox = spawn(process.execPath, [...command, '--outputs', outputs], { stdio: ['ignore', 'pipe', 'inherit'] });
  process.once('exit', () => sandbox.kill());
  const deliveries = new Map();
  const receiver = await listen(createServer((request, response) => receive(deliveries, request, response)));
  try {
    const { url, market, keys } = JSON.parse((await once(sandbox.stdout, 'data'))[0]);
    const partners = {};
    for (const [id, key] of Object.entries(keys)) {
      partners[id] = new PartnerClient(url, market, key);
      await partners[id].callOutsideMarket('PUT', '/webhook', { url: `${receiver.url}/${id}` });
    }
    const services = servicesFor(installationIn(JSON.parse(await readFile(outputs, 'utf8'))), {});
    return await measure({ seconds, rate, services, market, partners, deliveries });
  } finally {
    sandbox.kill();
    await Promise.all([receiver.close(), rm(folder, { recursive: true })]);
  }
}

/** An event's timestamp is its batch's close. Only a partner's first copy of an event counts. */
async function receive(deliveries, request, response) {
  const { id, timestamp } = await json(request);
  const key = `${request.url} ${id}`;
  if (!deliveries.has(key)) deliveries.set(key, Date.now() - Date.parse(timestamp));
  response.writeHead(204).end();
}

async function measure({ seconds, rate, services, market, partners, deliveries }) {
  const count = seconds * rate;
  const durations = { taskDuration: PRESENT_SECONDS, workerDuration: PRESENT_SECONDS };
  const arrivals = syntheticArrivals({ seconds, tasks: count, workers: count, ...durations }).map((arrival, n) => {
    // Evenly, where the workload would put them on whole seconds.
    const time = n / (2 * rate);
    return { ...arrival, time, deadline: time + PRESENT_SECONDS };
  });
  console.log(`\nSending ${rate} tasks and ${rate} worker reports a second for ${seconds} s.`);
  const began = performance.now();
  await drive(arrivals, { ...partners, speed: 1 });
  const sendingSeconds = (performance.now() - began) / 1000;

  const feeds = { inner: [], outer: [] };
  const outcomes = () => feeds.inner.filter(({ type }) => type === 'assignment.created' || type === 'task.expired');
  const undelivered = () =>
    Object.entries(feeds).flatMap(([id, feed]) => feed.filter((event) => !deliveries.has(`/${id} ${event.id}`)));
  // The feed is read only now, so that it takes nothing from what is being timed.
  await setTimeout(PRESENT_SECONDS * 1000);
  for (const giveUpAt = Date.now() + SETTLE_SECONDS * 1000; Date.now() < giveUpAt; await setTimeout(2000)) {
    for (const id of Object.keys(feeds)) feeds[id].push(...(await partners[id].newEvents()));
    if (outcomes().length >= count && undelivered().length === 0) break;
  }

  const audit = await auditMarket(services, market);
  const depths = [...queuesFor([market]).keys()].map((queue) => depthOf(services, deadLetterQueue(queue)));
  const told = new Set(outcomes().map(({ data }) => data.taskId)).size;
  const lost = {
    'tasks with no outcome': count - told,
    'tasks with two outcomes': outcomes().length - told,
    'worker reports in no batch': count - (await reportsCommitted(services, market)),
    'events with no webhook': undelivered().length,
    'dead letters': (await Promise.all(depths)).reduce((sum, depth) => sum + depth),
    'audit differences': audit.findings.length,
  };

  const delays = [...deliveries.values()].sort((a, b) => a - b);
  const at = (share) => `${(delays[Math.ceil(share * delays.length) - 1] / 1000).toFixed(2)} s`;
  console.log(`Sent in ${sendingSeconds.toFixed(1)} s: ${audit.batches} batches, ${audit.assignments} assignments.`);
  console.log(`Close to webhook, of ${delays.length}: median ${at(0.5)}, 99th percentile ${at(0.99)}, most ${at(1)}.`);
  for (const [what, number] of Object.entries(lost)) console.log(`  ${what}: ${number}`);
  return [
    ...Object.entries(lost).flatMap(([what, number]) => (number === 0 ? [] : `${number} ${what}`)),
    ...(sendingSeconds > seconds * 1.02 + 2 ? ['the API did not keep up with the rate'] : []),
  ];
}

async function reportsCommitted(services, market) {
  const workers = new Set();
  for await (const { recordKey } of listBatches(services, market, 1)) {
    const { messages } = (await readRecord(services, recordKey)).input;
    for (const { id } of messages.flatMap((message) => message.workers ?? [])) workers.add(id);
  }
  return workers.size;
}
