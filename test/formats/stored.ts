/** Everything that a sandbox has stored or queued, as plain JSON, and the way back. */
import { gunzipSync, gzipSync } from 'node:zlib';
import { GetObjectCommand, ListObjectsV2Command, PutObjectCommand } from '@aws-sdk/client-s3';
import { PutCommand, ScanCommand } from '@aws-sdk/lib-dynamodb';
import { receive, send } from '../../shared/live/store/queues.ts';
import { queuesFor } from '../../shared/live/wiring.ts';

const tablesOf = ({ marketsTable, partnersTable }) => [marketsTable, partnersTable];
const bucketsOf = ({ recordsBucket, replaysBucket }) => [recordsBucket, replaysBucket];

export async function dump(services) {
  const { dynamo, s3, deployment, markets } = services;
  const stored = { tables: {}, buckets: {}, queues: {} };
  for (const TableName of tablesOf(deployment)) {
    stored.tables[TableName] = (await dynamo.send(new ScanCommand({ TableName }))).Items;
  }
  for (const Bucket of bucketsOf(deployment)) {
    stored.buckets[Bucket] = {};
    for (const { Key } of (await s3.send(new ListObjectsV2Command({ Bucket }))).Contents ?? []) {
      const bytes = await (await s3.send(new GetObjectCommand({ Bucket, Key }))).Body.transformToByteArray();
      stored.buckets[Bucket][Key] = (Key.endsWith('.gz') ? gunzipSync(bytes) : Buffer.from(bytes)).toString();
    }
  }
  for (const queue of queuesFor(markets.keys()).keys()) {
    stored.queues[queue] = [];
    for (let page = await receive(services, queue, 0); page.length > 0; page = await receive(services, queue, 0))
      stored.queues[queue].push(...page.map(({ body }) => body));
  }
  return stored;
}

export async function restore(services, { tables, buckets, queues }) {
  for (const [TableName, items] of Object.entries(tables)) {
    for (const Item of items) await services.dynamo.send(new PutCommand({ TableName, Item }));
  }
  for (const [Bucket, objects] of Object.entries(buckets)) {
    for (const [Key, text] of Object.entries(objects)) {
      await services.s3.send(new PutObjectCommand({ Bucket, Key, Body: Key.endsWith('.gz') ? gzipSync(text) : text }));
    }
  }
  for (const [queue, bodies] of Object.entries(queues))
    await send(
      services,
      queue,
      bodies.map((body) => ({ body })),
    );
}
