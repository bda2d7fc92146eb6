import { GetObjectCommand, ListObjectsV2Command, PutObjectCommand } from '@aws-sdk/client-s3';
import { z } from 'zod';
import type { Store } from './store.ts';

/** The folders of the replays bucket. */
export const REPLAY_PREFIXES = {
  /** What operators put there. */
  trips: 'trips/',
  reports: 'reports/',
  /** One small object for each replay that has been started. */
  planned: 'planned/',
  /** What one job leaves for the next. */
  work: 'work/',
} as const;

/** A job can wait in a dead-letter queue for 14 days, and must then still find its work. */
export const REPLAY_WORK_DAYS = 30;

/** One version of an object. */
export const storedFileSchema = z.object({ key: z.string(), size: z.number(), etag: z.string() });

export type StoredFile = z.infer<typeof storedFileSchema>;

export async function listFiles({ s3, deployment }: Store, Prefix: string): Promise<StoredFile[]> {
  const files: StoredFile[] = [];
  let ContinuationToken: string | undefined;
  do {
    const page = await s3.send(
      new ListObjectsV2Command({ Bucket: deployment.replaysBucket, Prefix, ContinuationToken }),
    );
    for (const { Key, Size, ETag } of page.Contents ?? []) files.push({ key: Key!, size: Size!, etag: ETag! });
    ContinuationToken = page.NextContinuationToken;
  } while (ContinuationToken);
  return files;
}

export async function putFile(
  { s3, deployment }: Store,
  Key: string,
  Body: string | Buffer,
  ContentType: string,
): Promise<void> {
  await s3.send(new PutObjectCommand({ Bucket: deployment.replaysBucket, Key, Body, ContentType }));
}

export async function getFile({ s3, deployment }: Store, Key: string): Promise<Buffer> {
  const { Body } = await s3.send(new GetObjectCommand({ Bucket: deployment.replaysBucket, Key }));
  return Buffer.from(await Body!.transformToByteArray());
}

/** The bytes from `start` up to `end` of one version of a file. */
export async function getRange(
  { s3, deployment }: Store,
  file: StoredFile,
  start: number,
  end: number,
): Promise<Uint8Array> {
  const range = { Range: `bytes=${start}-${end - 1}`, IfMatch: file.etag };
  const { Body } = await s3.send(new GetObjectCommand({ Bucket: deployment.replaysBucket, Key: file.key, ...range }));
  return Body!.transformToByteArray();
}

/** Whether an error says that a stored file has been replaced or deleted since it was listed. */
export function isSuperseded(error: unknown): boolean {
  return ['PreconditionFailed', 'NoSuchKey'].includes((error as Error).name);
}
