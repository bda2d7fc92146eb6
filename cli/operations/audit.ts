import type { Roads } from '../../shared/engine/roads/index.ts';
import type { Services } from '../../shared/live/services.ts';
import { type IndexedBatch, isRetained, listBatches } from '../../shared/live/store/batch-index.ts';
import { type Head, readHead } from '../../shared/live/store/head.ts';
import { mapKey, readMap } from '../../shared/live/store/maps.ts';
import { readDeployedMarkets } from '../../shared/live/store/market-settings.ts';
import { type BatchRecord, readRecord, readState } from '../../shared/live/store/records.ts';
import { REVISION } from '../../shared/market/revision.ts';
import { type MarketState, step } from '../../shared/market/step.ts';
import { firstDifference } from './difference.ts';

export interface Finding {
  readonly sequence: number;
  readonly problem: string;
}

/** Batches in a row that one release committed. */
export interface Stretch {
  readonly release: string;
  readonly revision?: string;
  readonly first: number;
  last: number;
}

/** The only one whose records do not name it. */
const FIRST_RELEASE = '0.1.0';

export interface Audit {
  readonly market: string;
  readonly batches: number;
  readonly assignments: number;
  /** How many of the batches were committed under other rules. How they join up is checked, but they are not run again. */
  readonly earlier: number;
  readonly notRun: readonly Stretch[];
  readonly findings: readonly Finding[];
}

/** A committed batch: from the index or, until it is listed there, from the head. */
type Link = Pick<IndexedBatch, 'sequence' | 'recordKey' | 'closedAt'> & Partial<Pick<IndexedBatch, 'summary'>>;

interface Opened {
  readonly link: Link;
  readonly record: BatchRecord;
  readonly state: MarketState;
}

/** An object that is missing or damaged. Any other failure says nothing about the batch, and stops the audit. */
class Unreadable extends Error {}

/** Runs a market's committed batches again, the latest `last` or all in retention, and checks how they join up. */
export async function auditMarket(
  services: Services,
  market: string,
  last: number = Number.POSITIVE_INFINITY,
  onBatch?: (sequence: number) => void,
): Promise<Audit> {
  const head = await readHead(services, market);
  const findings: Finding[] = [];
  const notRun: Stretch[] = [];
  let [batches, assignments] = [0, 0];
  let previous: Opened | undefined;
  let roads: Roads | undefined;
  const first = Math.max(1, head.sequence - last + 1);
  let expected: number | undefined;

  for await (const link of chainOf(services, market, head, first)) {
    const { sequence } = link;
    const report = (problem: string): void => void findings.push({ sequence, problem });
    if (expected !== undefined && sequence > expected) {
      findings.push({ sequence: expected, problem: `it is not in the index, which goes on at batch ${sequence}` });
      previous = undefined;
    }
    try {
      const batch = await open(services, link);
      const { previousKey } = batch.record;
      const before =
        previous?.link.recordKey === previousKey ? previous.state : await load(readState, services, previousKey);
      if (batches === 0 && sequence > first && (await isWronglyUnlisted(services, previousKey))) {
        findings.push({ sequence: sequence - 1, problem: 'it is not in the index, and is still in retention' });
      }
      const isEarlier = batch.record.revision !== REVISION;
      if (isEarlier) extend(notRun, sequence, batch.record);
      const { map } = batch.record.input;
      if (!isEarlier && map !== roads?.id) roads = map === undefined ? map : await load(readMap, services, mapKey(map));
      const problems = [
        ...(isEarlier ? [] : rerun(before, batch, roads)),
        ...checkListing(market, batch),
        ...(previous ? checkJoin(previous, batch) : []),
        ...(sequence === head.sequence ? checkHead(head, batch) : []),
      ];
      problems.forEach(report);
      assignments += batch.record.output.summary.assigned;
      previous = batch;
    } catch (error) {
      if (!(error instanceof Unreadable || error instanceof TypeError)) throw error;
      report(error instanceof Unreadable ? error.message : `its record is malformed: ${error.message}`);
      previous = undefined;
    }
    batches++;
    expected = sequence + 1;
    onBatch?.(sequence);
  }
  const earlier = notRun.reduce((sum, stretch) => sum + stretch.last - stretch.first + 1, 0);
  return { market, batches, assignments, earlier, notRun, findings };
}

function extend(stretches: Stretch[], sequence: number, { release = FIRST_RELEASE, revision }: BatchRecord): void {
  const open = stretches.at(-1);
  if (open?.last === sequence - 1 && open.release === release && open.revision === revision) open.last = sequence;
  else stretches.push({ release, revision, first: sequence, last: sequence });
}

/** It ends at the head as it was read, so a market may go on committing during its audit. */
async function* chainOf(services: Services, market: string, head: Head, first: number): AsyncGenerator<Link> {
  let reached = 0;
  for await (const batch of listBatches(services, market, first)) {
    if (batch.sequence > head.sequence) break;
    if (reached === 0 && !isRetained(services, batch)) continue;
    reached = batch.sequence;
    yield batch;
  }
  if (reached < head.sequence) yield head;
}

/** The index may start late only because the batch before its first has aged out. */
async function isWronglyUnlisted(services: Services, recordKey: string): Promise<boolean> {
  const { input } = await load(readRecord, services, recordKey);
  return isRetained(services, { closedAt: input.now });
}

async function open(services: Services, link: Link): Promise<Opened> {
  const [record, state] = await Promise.all([
    load(readRecord, services, link.recordKey),
    load(readState, services, link.recordKey),
  ]);
  return { link, record, state };
}

async function load<Content>(
  read: (services: Services, key: string) => Promise<Content>,
  services: Services,
  key: string,
): Promise<Content> {
  try {
    return await read(services, key);
  } catch (error) {
    const { name, message } = error as Error;
    const isFromAws = '$metadata' in (error as object) || name === 'CredentialsProviderError';
    if (isFromAws && name !== 'NoSuchKey') throw error;
    throw new Unreadable(`an object under ${key} ${name === 'NoSuchKey' ? 'is missing' : `is damaged: ${message}`}`);
  }
}

function rerun(before: MarketState, { record, state }: Opened, roads?: Roads): string[] {
  let again: ReturnType<typeof step>;
  try {
    // A release with the same rules may have had fewer settings.
    const market = { ...readDeployedMarkets([record.input.market])[0]!, ...record.input.market };
    again = step(before, { ...record.input, market }, roads);
  } catch (error) {
    return [`it cannot be run again: ${(error as Error).message}`];
  }
  return differs('the record and the batch run again', { output: record.output, state }, again);
}

function checkListing(market: string, { link, record: { input, output, previousKey } }: Opened): string[] {
  const { sequence, closedAt, summary = output.summary } = link;
  return differs(
    'the index and the record',
    { market, sequence, closedAt, summary, isFirst: sequence === 1 },
    {
      market: input.market.name,
      sequence: input.sequence,
      closedAt: input.now,
      summary: output.summary,
      isFirst: previousKey === '',
    },
  );
}

function checkJoin(previous: Opened, { record: { input, previousKey } }: Opened): string[] {
  return [
    ...(input.now > previous.record.input.now ? [] : ['it closed no later than the batch before it']),
    ...differs(
      'the batch before and this one',
      { previousKey: previous.link.recordKey, arms: previous.record.output.arms },
      { previousKey, arms: input.arms },
    ),
  ];
}

function checkHead({ recordKey, arms }: Head, { link, record }: Opened): string[] {
  return differs(
    'the head and the record',
    { recordKey, arms },
    { recordKey: link.recordKey, arms: record.output.arms },
  );
}

function differs(sides: string, left: object, right: object): string[] {
  const difference = firstDifference(left, right);
  return difference ? [`${sides} differ at ${difference}`] : [];
}
