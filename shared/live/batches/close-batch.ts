import { crowdingIn } from '../../market/capacity.ts';
import type { Market } from '../../market/config.ts';
import type { Message } from '../../market/messages.ts';
import { RELEASE, REVISION } from '../../market/revision.ts';
import { keysToRecall, type MarketState, restsUntil, type StepInput } from '../../market/step.ts';
import type { Cause } from '../../market/time.ts';
import { listFirms } from '../partners/seats.ts';
import type { Services } from '../services.ts';
import { addToDepth, resetDepth } from '../store/counters.ts';
import { type Commit, commit, type Head } from '../store/head.ts';
import { writeMap } from '../store/maps.ts';
import { marketInForce } from '../store/market-settings.ts';
import { remove } from '../store/queues.ts';
import { type BatchRecord, newRecordKey, writeBatch, writeRoster } from '../store/records.ts';
import { readRows } from '../store/rows.ts';
import type { MetricName } from '../telemetry.ts';
import { arrivalsQueue } from '../wiring.ts';
import { drain } from './drain.ts';
import { catchUp, publishBatch } from './outbox.ts';
import { setAside, stepAroundPoison } from './poison.ts';
import { keepWarm, stateAtHead } from './warm-states.ts';

/** An idle market still commits this often, which lets statements close. */
const HEARTBEAT_SECONDS = 3600;
/** One with a full partner looks this often, since refused reports bring no batch to find that a limit was raised. */
const CROWDED_HEARTBEAT_SECONDS = 60;

export interface Closed {
  readonly head: Head;
  /** Why another batch should follow at once, if one should. */
  readonly next?: Cause;
}

/** Closes one batch. */
export async function closeBatch(services: Services, declared: Market, found: Head, cause: Cause): Promise<Closed> {
  const { clock, log } = services;
  const began = clock.now();
  const { head, lag } = await catchUp(services, declared.name, found);
  const { messages, received, more } = await drain(services, declared);
  // Only now, since a message that was just taken may be the first to need a new setting.
  const market = await marketInForce(services, declared);
  const sequence = head.sequence + 1;
  const measure = (values: Partial<Record<MetricName, number>>): void =>
    services.measure(market.name, { ...values, BatchSeconds: clock.now() - began, ResultsAge: lag });
  function giveUp(): Closed {
    log.warn('The batch was not committed; its messages will come again', { market: market.name, sequence });
    return { head };
  }

  // A removal changes a state that was at rest, if it holds a task for later.
  const hasMetRemoval = head.closedAt >= (market.removedAt ?? 0);
  if (messages.length === 0 && clock.now() <= head.restsUntil && hasMetRemoval) {
    measure({});
    return { head: { ...head, servedUntil: began }, next: more ? 'backlog' : undefined };
  }
  if (messages.some(({ type }) => type === 'tasks')) {
    await resetDepth(services, market.name).catch((error) => log.warn('The depth was not reset', { error }));
  }

  const isBehind = more || began < head.hiddenUntil || undefined;
  const loaded = await load(services, market, head, { messages, isBehind });
  if (!loaded) return giveUp();
  const { input, state, output, poison } = stepAroundPoison(services, loaded.before, loaded.input);
  const taken = new Set(input.messages);
  const applied = received.filter((_, index) => taken.has(messages[index]!));
  const refused = received.filter((_, index) => poison.has(messages[index]!));

  const { now } = input;
  const recordKey = newRecordKey(services, market.name, sequence);
  const record: BatchRecord = {
    release: RELEASE,
    revision: REVISION,
    cause,
    previousKey: head.recordKey,
    input,
    output,
  };
  if (input.map !== undefined && input.map !== loaded.before.pace?.map)
    await writeMap(services, services.roadsOf(market)!);
  await writeBatch(services, recordKey, record, state);
  const outlook = await writeOutlook(services, market, recordKey, state);
  const batch = { sequence, recordKey, closedAt: now, ...outlook, arms: output.arms };
  if (!(await commit(services, market.name, batch))) return giveUp();
  keepWarm(services, market.name, recordKey, state);

  const [published] = await Promise.all([
    publishBatch(services, { ...head, ...batch, servedUntil: began }, record),
    remove(services, arrivalsQueue(market.name), applied).catch((error) =>
      log.warn('Messages were not deleted; they will come again, as duplicates', { market: market.name, error }),
    ),
    setAside(services, market, refused),
  ]);
  const { assigned, expired, waitSeconds, offMap } = output.summary;
  log.info('Batch committed', { market: market.name, sequence, cause, ...output.summary });
  measure({
    Assigned: assigned,
    Expired: expired,
    OffMap: offMap,
    MeanWait: assigned > 0 ? waitSeconds / assigned : undefined,
    BacklogAge: messages.reduce((age, { at }) => Math.max(age, now - at), 0),
  });
  if (more) return { head: published, next: 'backlog' };
  return { head: published, next: (await hasFilledAgain(services, market, messages)) ? 'depth' : undefined };
}

/**
 * Whether enough tasks for another batch came while this one ran. A tick is then on its way, but it would go to a copy
 * of the Lambda that must first read the state. Only a market that has just filled a batch pays to ask.
 */
async function hasFilledAgain(services: Services, market: Market, messages: readonly Message[]): Promise<boolean> {
  const tasks = messages.reduce((sum, message) => sum + (message.type === 'tasks' ? message.tasks.length : 0), 0);
  return tasks >= market.batchSize && (await addToDepth(services, market.name, 0).catch(() => 0)) >= market.batchSize;
}

/** What the head says of a state: when it next needs a batch, and what it has no room for. */
async function writeOutlook(
  services: Services,
  market: Market,
  recordKey: string,
  state: MarketState,
): Promise<Pick<Commit, 'restsUntil' | 'fullPartners' | 'hasAllTasks' | 'fullOwners'>> {
  const { rosters, fullOwners } = crowdingIn(state.entries, market, state.closedAt);
  let rest = Math.min(
    restsUntil(state, market),
    state.closedAt + (rosters.size > 0 ? CROWDED_HEARTBEAT_SECONDS : HEARTBEAT_SECONDS),
  );
  for (const [partner, workers] of rosters) {
    await writeRoster(
      services,
      recordKey,
      partner,
      workers.map(({ id }) => id),
    );
    for (const { offer, assignmentId } of workers) if (!assignmentId) rest = Math.min(rest, offer!.deadline);
  }
  return {
    restsUntil: rest,
    fullPartners: [...rosters.keys()].join(),
    hasAllTasks: fullOwners.includes(undefined),
    fullOwners: fullOwners.filter(Boolean).join(),
  };
}

/** What the batch after `head` starts from. Nothing, if a row shows that another writer has committed that batch. */
async function load(
  services: Services,
  market: Market,
  head: Head,
  { messages, isBehind }: Pick<StepInput, 'messages' | 'isBehind'>,
): Promise<{ before: MarketState; input: StepInput } | undefined> {
  const [before, firms] = await Promise.all([stateAtHead(services, market.name, head), listFirms(services, market)]);
  const rows = await readRows(services, market.name, keysToRecall(before, messages));
  const recalled = rows.flatMap(({ entry }) => entry ?? []);
  if (recalled.some(({ savedIn }) => savedIn! > head.sequence)) return undefined;
  const { sequence, settled, arms } = head;
  const now = closeTime(services.clock.now(), head, messages);
  const map = services.roadsOf(market)?.id;
  return {
    before,
    input: { market, sequence: sequence + 1, now, messages, recalled, settled, isBehind, arms, map, firms },
  };
}

/** Clocks differ between Lambdas. A batch closes after the one before it, and no earlier than any message in it. */
function closeTime(now: number, head: Head, messages: readonly Message[]): number {
  const latest = messages.reduce((time, { at }) => Math.max(time, at), Math.max(now, head.closedAt + 0.001));
  return Math.round(latest * 1000) / 1000;
}
