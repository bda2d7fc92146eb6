import { Client, type MarketEvent } from '../../client/index.ts';
import { InputError } from '../../shared/input-error.ts';
import type { Installation } from '../../shared/live/outputs.ts';
import type { Services } from '../../shared/live/services.ts';
import type { Market } from '../../shared/market/config.ts';
import { Feed } from '../traffic/feed.ts';
import { auditMarket } from './audit.ts';
import { requireNoPartners, requireUnused, withSmokePartner } from './smoke-partner.ts';

/** A new stack's schedule may take a minute to fire for the first time, and every Lambda starts cold. */
const SLACK_SECONDS = 120;
/** The task and the worker are gone well before the partner is. */
const EXPIRY_MARGIN_SECONDS = 60;
/** Long enough for a cold start, and short enough that a wrong address is soon told of. */
const RETRY_SECONDS = 6;

export interface SmokeOptions {
  readonly markets: string[];
  readonly signal: AbortSignal;
  readonly onStep: (line: string) => void;
}

interface Trial extends SmokeOptions {
  readonly services: Services;
  readonly installation: Installation;
  /** Of the partner, its task and its worker. */
  readonly id: string;
  readonly endsAt: number;
}

/**
 * Takes a task through each market: API, queues, schedule, batch, bus, results, feed and webhook. Its worker is the
 * task's owner's own, who is never paid, so however the test ends it leaves nothing on any statement. An exchange may
 * be in use meanwhile, because there a task and a worker can be kept to their own firm. A one-way market may not.
 */
export async function smokeTest(services: Services, installation: Installation, options: SmokeOptions): Promise<void> {
  const { markets: names, onStep } = options;
  const markets = names.map((name) => services.markets.get(name)!);
  const oneWay = markets.flatMap(({ name, exchange }) => (exchange ? [] : name));
  await requireUnused(services, installation, oneWay);
  const seconds = Math.max(...markets.map(({ batchSeconds, maxHold }) => 4 * batchSeconds + maxHold));
  const endsAt = services.clock.now() + seconds + SLACK_SECONDS;

  await withSmokePartner(services, { markets: names, expiresAt: endsAt + EXPIRY_MARGIN_SECONDS }, async (id, key) => {
    const trial = { ...options, services, installation, id, endsAt };
    const clients = names.map(
      (market) => new Client({ url: installation.url, market, key, retrySeconds: RETRY_SECONDS }),
    );
    // The API itself is the one HTTPS server that is sure to be there. Its 404 shows that a delivery got out.
    await clients[0]!.putWebhook({ url: `${installation.url.replace(/\/+$/, '')}/v1/smoke-test` });
    onStep('The API takes a new key.');
    await requireNoPartners(services, installation, oneWay);

    const results = await Promise.allSettled(markets.map((market, i) => tryMarket(trial, market, clients[i]!)));
    for (const result of results) if (result.status === 'rejected') throw result.reason;

    const { lastFailure } = await waitFor(
      trial,
      'no webhook was sent; see the logs of the webhooks Lambda',
      async () => {
        const health = await clients[0]!.getWebhook();
        return health.lastFailure ? health : undefined;
      },
    );
    if (lastFailure !== 'HTTP 404') throw new InputError(`a webhook to the API's own address failed: ${lastFailure}`);
    onStep('A webhook was sent and answered.');
  });
}

async function tryMarket(trial: Trial, { name, area, exchange }: Market, client: Client): Promise<void> {
  const { services, id, endsAt, onStep } = trial;
  const events: MarketEvent[] = [];
  const feed = new Feed(client, 'now');
  await feed.unread();
  const event = (type: MarketEvent['type'], failure: string): Promise<MarketEvent> =>
    waitFor(trial, `${name}: ${failure}; see the logs of the ticker, assignment and results Lambdas`, async () => {
      events.push(...(await feed.unread()));
      return events.find((one) => one.type === type && 'taskId' in one.data && one.data.taskId === id);
    });

  // In a corner of the area, and worth a cent, which would not pay for any outer worker's journey.
  const duration = Math.ceil(endsAt - services.clock.now());
  const presence = { id, lat: area.south, lon: area.west, duration, ...(exchange && { ownOnly: true }) };
  try {
    await client.postWorkers({ ...presence, radius: 0.001, reputation: 1 });
    await client.postTasks({ ...presence, reward: 0.01 });
    const { data } = await event('assignment.created', 'the task was not assigned');
    const { assignmentId, partnerId } = data as Extract<MarketEvent, { type: 'assignment.created' }>['data'];
    // The cancel below leaves nothing owed.
    if (partnerId !== id) throw new InputError(`${name}: "${partnerId}" began to use the market during the test`);
    onStep(`${name}: a task was assigned.`);

    await client.completeAssignment(assignmentId);
    await event('assignment.completed', 'the assignment was not completed');
  } catch (error) {
    // They would expire by themselves, but a real partner may be added before then.
    await Promise.allSettled([client.cancelTask(id), client.signOffWorker(id)]);
    throw error;
  }

  const { status } = await client.getTask(id);
  if (status !== 'completed') throw new InputError(`${name}: the task is ${status} after it was completed`);
  const { totals } = await client.getStatement({ partner: id });
  if (totals.length > 0) throw new InputError(`${name}: the statement charges for the firm's own worker`);
  onStep(`${name}: the task was completed, and nothing is owed.`);

  const [finding] = (await auditMarket(services, name, 10)).findings;
  if (finding) throw new InputError(`${name}, batch ${finding.sequence}: ${finding.problem}`);
  onStep(`${name}: its batches run again from their records.`);
}

async function waitFor<Found>(trial: Trial, failure: string, probe: () => Promise<Found | undefined>): Promise<Found> {
  const { clock } = trial.services;
  for (; clock.now() < trial.endsAt; await clock.sleep(0.5)) {
    if (trial.signal.aborted) throw new InputError('the smoke test was interrupted');
    const found = await probe();
    if (found) return found;
  }
  throw new InputError(failure);
}
