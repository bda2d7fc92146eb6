import { GetObjectCommand, PutObjectCommand } from '@aws-sdk/client-s3';
import type { Market } from '../../market/config.ts';
import type { Entry } from '../../market/entries.ts';
import type { MarketEvent } from '../../market/events.ts';
import { EMPTY_STATE, type MarketState, type StepInput, type StepOutput } from '../../market/step.ts';
import type { Cause } from '../../market/time.ts';
import { type Columns, fromColumns, toColumns } from './columns.ts';
import { checkVersion } from './format.ts';
import { packText, unpack } from './packing.ts';
import type { Store } from './store.ts';
import { sortKey } from './table.ts';
import { writableVersion } from './upgrade.ts';

/** All that went into a batch and came out of it. With the state under `previousKey`, it can be run again. */
export interface BatchRecord {
  /** The release that committed it, and the revision of its rules. Version 1 has neither. */
  readonly release?: string;
  readonly revision?: string;
  readonly cause: Cause;
  /** Empty for a market's first batch. */
  readonly previousKey: string;
  readonly input: StepInput;
  readonly output: StepOutput;
}

/** A share of a batch's results, with all that is needed to write it out. See ../batches/parts.ts. */
export interface Part {
  /** How many parts the batch has. */
  readonly of: number;
  readonly market: Market;
  readonly isExchange: boolean;
  /** The rows of tasks, and of their assignments and adjustments. */
  readonly rows: readonly Entry[];
  readonly events: readonly MarketEvent[];
  readonly workers: readonly Entry[];
}

/** Versions 1 and 2 list a state's entries one by one. From this version on, they are in columns. */
const COLUMNS_VERSION = 3;

type StoredState = Omit<MarketState, 'entries'> & { readonly entries: readonly Entry[] | Columns };

/** S3 keeps records this much longer than the index lists them, so that a listed batch can always be opened. */
export const RECORD_GRACE_DAYS = 5;

/** What lies under it expires. */
export const RECORD_PREFIX = 'batches/';
/** What lies under this does not. */
const SPARE_PREFIX = 'batches-latest/';
export const RECORDS_AND_SPARES = 'batches*';
export const ROSTERS = `${RECORD_PREFIX}*/roster-*`;
export const PARTS = `${RECORD_PREFIX}*/part-*`;

/** Unique to one attempt, so that a writer who loses the commit cannot overwrite the winner's record. */
export function newRecordKey({ randomBytes }: Store, market: string, sequence: number): string {
  return `${RECORD_PREFIX}${market}/${sortKey(sequence)}-${randomBytes(8).toString('hex')}`;
}

/**
 * A market may stay stopped until its last batch has expired, so each batch also leaves a spare copy. They take turns
 * at two places, so that attempts at the next batch, however many fail, never touch the head's.
 */
function spareKey(key: string): string {
  const [, market, sequence] = /([^/]*)\/(\d+)-\w+$/.exec(key) ?? [];
  return `${SPARE_PREFIX}${market}/${Number(sequence) % 2}.json.gz`;
}

/** The state has an object of its own because it is the larger by far, and only the next batch needs it. */
export async function writeBatch(store: Store, key: string, record: BatchRecord, state: MarketState): Promise<void> {
  const v = await writableVersion(store);
  const stored: StoredState = v < COLUMNS_VERSION ? state : { ...state, entries: toColumns(state.entries) };
  const [packedRecord, packedState] = [pack(v, record), pack(v, stored)];
  // The spare is joined from pieces, so that nothing is packed twice.
  const opening = packText(`{"v":${v},"key":${JSON.stringify(key)},"record":`);
  const spare = Buffer.concat([opening, packedRecord, packText(',"state":'), packedState, packText('}')]);
  await Promise.all([
    write(store, `${key}/record.json.gz`, packedRecord),
    write(store, `${key}/state.json.gz`, packedState),
    write(store, spareKey(key), spare),
  ]);
}

export function readRecord(store: Store, key: string): Promise<BatchRecord> {
  return readOrSpare(store, key, 'record');
}

/** The state that a batch left. Before the first batch, the key is empty. */
export async function readState(store: Store, key: string): Promise<MarketState> {
  if (key === '') return EMPTY_STATE;
  const { v: _, entries, ...rest } = await readOrSpare<StoredState>(store, key, 'state');
  return { ...rest, entries: 'columns' in entries ? fromColumns(entries) : entries };
}

/** The ids of a full partner's workers, by which the API tells them from newcomers without opening the state. */
export async function writeRoster(store: Store, key: string, partner: string, ids: readonly string[]): Promise<void> {
  await write(store, `${key}/roster-${partner}.json.gz`, pack(await writableVersion(store), { ids }));
}

export async function readRoster(store: Store, key: string, partner: string): Promise<Set<string>> {
  return new Set((await read<{ ids: string[] }>(store, `${key}/roster-${partner}.json.gz`)).ids);
}

export async function writePart(store: Store, key: string, number: number, part: Part): Promise<void> {
  await write(store, `${key}/part-${number}.json.gz`, pack(await writableVersion(store), part));
}

export function readPart(store: Store, key: string, number: number): Promise<Part> {
  return read(store, `${key}/part-${number}.json.gz`);
}

async function readOrSpare<Content>(
  store: Store,
  key: string,
  name: 'record' | 'state',
): Promise<Content & { v: number }> {
  try {
    return await read(store, `${key}/${name}.json.gz`);
  } catch (error) {
    // To a role that may not list the bucket, S3 says that a missing object is forbidden.
    if (!['NoSuchKey', 'AccessDenied'].includes((error as Error).name)) throw error;
    const spare = await read<{ key: string } & Record<typeof name, Content & { v: number }>>(store, spareKey(key));
    if (spare.key !== key) throw error;
    return spare[name];
  }
}

const pack = (v: number, content: object): Buffer => packText(JSON.stringify({ v, ...content }));

async function write({ s3, deployment }: Store, Key: string, Body: Buffer): Promise<void> {
  await s3.send(new PutObjectCommand({ Bucket: deployment.recordsBucket, Key, Body, ContentType: 'application/gzip' }));
}

async function read<Content>({ s3, deployment }: Store, Key: string): Promise<Content & { v: number }> {
  const { Body } = await s3.send(new GetObjectCommand({ Bucket: deployment.recordsBucket, Key }));
  return checkVersion(unpack<Content & { v: number }>(await Body!.transformToByteArray()), Key);
}
