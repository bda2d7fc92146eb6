/** A copy of each map that a batch has used. They never expire, so a batch can be run again after its map is replaced. */
import { crc32 } from 'node:zlib';
import { GetObjectCommand, PutObjectCommand } from '@aws-sdk/client-s3';
import { packTables } from '../../engine/roads/file.ts';
import { decodeRoads, type Roads } from '../../engine/roads/index.ts';
import type { Store } from './store.ts';

export const MAP_PREFIX = 'maps/';

export const mapKey = (id: string): string => `${MAP_PREFIX}${id}.roads`;

export async function writeMap({ s3, deployment }: Store, { id, tables }: Roads): Promise<void> {
  await s3.send(new PutObjectCommand({ Bucket: deployment.recordsBucket, Key: mapKey(id), Body: packTables(tables) }));
}

export async function readMap({ s3, deployment }: Store, Key: string): Promise<Roads> {
  const { Body } = await s3.send(new GetObjectCommand({ Bucket: deployment.recordsBucket, Key }));
  return decodeRoads(await Body!.transformToByteArray(), crc32);
}
