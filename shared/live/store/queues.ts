import {
  DeleteMessageBatchCommand,
  GetQueueAttributesCommand,
  ReceiveMessageCommand,
  SendMessageBatchCommand,
} from '@aws-sdk/client-sqs';
import pMap from 'p-map';
import { chunks } from './chunks.ts';
import { sendUntilDone } from './partial-failure.ts';
import type { Store } from './store.ts';

const MAX_DELAY_SECONDS = 900;
const ENTRIES_PER_CALL = 10;
/** SQS takes 1 MiB. */
const MOST_BYTES = 1_000_000;

export interface Outgoing {
  readonly body: string;
  /** Rounded up, and cut to what SQS allows. */
  readonly delaySeconds?: number;
  /** On a standard queue this is not an order: SQS keeps one group's backlog from holding up the others. */
  readonly group?: string;
}

export interface Received {
  readonly id: string;
  readonly body: string;
  readonly receipt: string;
}

export const queueUrl = ({ deployment }: Store, queue: string): string => deployment.queueUrlPrefix + queue;

export const fitsInMessage = (body: string): boolean => Buffer.byteLength(escapeHighCharacters(body)) <= MOST_BYTES;

/** The messages of one call must come to less than 1 MiB together. */
export async function send(store: Store, queue: string, messages: readonly Outgoing[]): Promise<void> {
  await inBatches(store, 'SendMessageBatch', messages, (batch) => {
    const Entries = batch.map(({ body, delaySeconds = 0, group }, index) => ({
      Id: String(index),
      MessageBody: escapeHighCharacters(body),
      DelaySeconds: Math.min(MAX_DELAY_SECONDS, Math.max(0, Math.ceil(delaySeconds))),
      MessageGroupId: group,
    }));
    return store.sqs.send(new SendMessageBatchCommand({ QueueUrl: queueUrl(store, queue), Entries }));
  });
}

/** An empty answer does not prove an empty queue, least of all when `waitSeconds` is 0. */
export async function receive(
  store: Store,
  queue: string,
  waitSeconds: number,
  most: number = ENTRIES_PER_CALL,
): Promise<Received[]> {
  const { Messages = [] } = await store.sqs.send(
    new ReceiveMessageCommand({
      QueueUrl: queueUrl(store, queue),
      MaxNumberOfMessages: most,
      WaitTimeSeconds: waitSeconds,
    }),
  );
  return Messages.map(({ MessageId, Body, ReceiptHandle }) => ({
    id: MessageId!,
    body: Body!,
    receipt: ReceiptHandle!,
  }));
}

export async function remove(store: Store, queue: string, messages: readonly Received[]): Promise<void> {
  await inBatches(store, 'DeleteMessageBatch', messages, (batch) => {
    const Entries = batch.map(({ receipt }, index) => ({ Id: String(index), ReceiptHandle: receipt }));
    return store.sqs.send(new DeleteMessageBatchCommand({ QueueUrl: queueUrl(store, queue), Entries }));
  });
}

/** SQS's count of a queue's messages, in sight or not. It can lag by a minute. */
export async function depthOf(store: Store, queue: string): Promise<number> {
  const AttributeNames = ['ApproximateNumberOfMessages', 'ApproximateNumberOfMessagesNotVisible'] as const;
  const { Attributes = {} } = await store.sqs.send(
    new GetQueueAttributesCommand({ QueueUrl: queueUrl(store, queue), AttributeNames: [...AttributeNames] }),
  );
  return AttributeNames.reduce((sum, name) => sum + Number(Attributes[name] ?? 0), 0);
}

/** Bodies are JSON, which may escape any character. SQS refuses U+FFFE and U+FFFF, and its emulator all beyond. */
function escapeHighCharacters(json: string): string {
  return json.replace(/[\ud800-\udfff\ufffe\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16)}`);
}

/** `call` numbers its entries from 0, as their ids. */
async function inBatches<Item>(
  { clock }: Store,
  action: string,
  items: readonly Item[],
  call: (batch: readonly Item[]) => Promise<{ Failed?: { Id?: string }[] }>,
): Promise<void> {
  const attempt = async (batch: readonly Item[]): Promise<Item[]> =>
    ((await call(batch)).Failed ?? []).map(({ Id }) => batch[Number(Id)]!);
  await pMap(chunks(items, ENTRIES_PER_CALL), (batch) => sendUntilDone(clock, action, batch, attempt), {
    concurrency: 32,
  });
}
