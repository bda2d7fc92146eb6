import { gunzipSync, gzipSync } from 'node:zlib';
import { GetObjectCommand, PutObjectCommand } from '@aws-sdk/client-s3';
import { EMPTY_STATE, type MarketState, type StepInput, type StepOutput } from '../../market/step.ts';
import type { Cause } from '../../market/time.ts';
import { checkVersion, FORMAT_VERSION } from './format.ts';
import type { Store } from './store.ts';
import { sortKey } from './table.ts';

/** All that went into a batch and came out of it. With the state under `previousKey`, it can be run again. */
export interface BatchRecord {
  readonly cause: Cause;
  /** Empty for a market's first batch. */
  readonly previousKey: string;
  readonly input: StepInput;
  readonly output: StepOutput;
}

/** S3 keeps records this much longer than the index lists them, so that a listed batch can always be opened. */
export const RECORD_GRACE_DAYS = 5;

export const RECORD_PREFIX = 'batches/';

/** Unique to one attempt, so that a writer who loses the commit cannot overwrite the winner's record. */
export function newRecordKey({ randomBytes }: Store, market: string, sequence: number): string {
  return `${RECORD_PREFIX}${market}/${sortKey(sequence)}-${randomBytes(8).toString('hex')}`;
}

/** The state has an object of its own because it is the larger by far, and only the next batch needs it. */
export async function writeBatch(store: Store, key: string, record: BatchRecord, state: MarketState): Promise<void> {
  await Promise.all([write(store, `${key}/record.json.gz`, record), write(store, `${key}/state.json.gz`, state)]);
}

/** `v` is the version in which the record was written. */
export function readRecord(store: Store, key: string): Promise<BatchRecord & { v: number }> {
  return read(store, `${key}/record.json.gz`);
}

/** The state that a batch left. Before the first batch, the key is empty. */
export async function readState(store: Store, key: string): Promise<MarketState> {
  if (key === '') return EMPTY_STATE;
  const { v: _, ...state } = await read<MarketState>(store, `${key}/state.json.gz`);
  return state;
}

async function write({ s3, deployment }: Store, Key: string, content: object): Promise<void> {
  // A Lambda has one request to serve and at most one core, so zlib's threads would gain nothing.
  const Body = gzipSync(JSON.stringify({ v: FORMAT_VERSION, ...content }), { level: 3 });
  await s3.send(new PutObjectCommand({ Bucket: deployment.recordsBucket, Key, Body, ContentType: 'application/gzip' }));
}

async function read<Content>({ s3, deployment }: Store, Key: string): Promise<Content & { v: number }> {
  const { Body } = await s3.send(new GetObjectCommand({ Bucket: deployment.recordsBucket, Key }));
  const json = gunzipSync(await Body!.transformToByteArray());
  return checkVersion(JSON.parse(json.toString()), Key);
}
