/**
 * The markets table. Each kind of item has a module of its own, which alone knows its key:
 *
 *     pk                          sk                  module
 *     head#MARKET                 -                   head.ts
 *     batch#MARKET                sequence            batch-index.ts
 *     entry#MARKET#KEY            -                   rows.ts
 *     totals#MARKET               time                ledger.ts
 *     sums#MARKET                 time                running-totals.ts
 *     lines#MARKET#LENDER[#OWNER] time#chunk          ledger.ts
 *     shelf#MARKET[#N]            time#task           shelf.ts
 *     bookmark#MARKET             -                   shelf.ts
 *     figures#MARKET[#OWNER]      quarter hour        ../console-data/books.ts
 *     unserved#MARKET[#OWNER]     time                ../console-data/lists.ts
 *     fares#MARKET[#OWNER]        time                ../console-data/lists.ts
 *     ended#MARKET[#FIRM]         time                ../console-data/lists.ts
 *     depth#MARKET                -                   counters.ts
 *     markets#all                 name                markets.ts
 *     format#all                  version             upgrade.ts
 *     rate#PARTNER[#KIND]#WINDOW  -                   counters.ts
 *
 * What comes from partners or the engine is stored as JSON text: DynamoDB refuses numbers such as 1e-200.
 */
import { GetCommand, QueryCommand, UpdateCommand } from '@aws-sdk/lib-dynamodb';
import { checkVersion } from './format.ts';
import type { Store } from './store.ts';
import { writableVersion } from './upgrade.ts';

export interface Key {
  readonly pk: string;
  readonly sk: string;
}

export type Item = Record<string, unknown>;

/** The attribute by which DynamoDB deletes an item, in whole epoch seconds. */
export const TTL_ATTRIBUTE = 'expiresAt';

/** How many single-item calls are in flight at once. The SDK keeps 50 sockets. */
export const PARALLEL_CALLS = 32;

export const keyFor = (...parts: (string | number)[]): Key => ({ pk: parts.join('#'), sk: '-' });

export async function getItem<Found>({ dynamo, deployment }: Store, Key: Key): Promise<Found | undefined> {
  const { Item } = await dynamo.send(new GetCommand({ TableName: deployment.marketsTable, Key, ConsistentRead: true }));
  return Item && (checkVersion(Item, Key.pk) as Found);
}

export interface Update {
  /** Attributes to set. One that is undefined is left as it is. */
  readonly set?: Item;
  /** Attributes to set only if the item lacks them. */
  readonly setOnce?: Item;
  /** Numbers to add to. */
  readonly add?: Record<string, number>;
  /** In it, `#name` is the attribute `name`, and `:name` is `values.name`. */
  readonly condition?: string;
  readonly values?: Item;
}

/**
 * These kinds of item are the same as in version 1, and say so. An earlier release's `audit` is the only one that can
 * run its batches again, and it finds them through the head and the index.
 */
const UNCHANGED_KINDS = /^(head|batch|depth|rate)#/;

async function versionFor(store: Store, key: Key | { id: string }): Promise<number> {
  return 'pk' in key && UNCHANGED_KINDS.test(key.pk) ? 1 : writableVersion(store);
}

/** Creates or changes an item, stamps its version, and returns it. It returns nothing if the condition does not hold. */
export async function updateItem<Updated>(
  store: Store,
  Key: Key | { id: string },
  { set: changes, setOnce = {}, add = {}, condition, values = {} }: Update,
  TableName: string = store.deployment.marketsTable,
): Promise<Updated | undefined> {
  const given = (item: Item): [string, unknown][] => Object.entries(item).filter(([, value]) => value !== undefined);
  const set = { ...changes, v: await versionFor(store, Key) };
  const UpdateExpression = `SET ${[
    ...given(set).map(([name]) => `#${name} = :new_${name}`),
    ...given(setOnce).map(([name]) => `#${name} = if_not_exists(#${name}, :new_${name})`),
  ].join(', ')}${given(add)
    .map(([name], i) => `${i === 0 ? ' ADD' : ','} #${name} :new_${name}`)
    .join('')}`;
  const names = `${UpdateExpression} ${condition ?? ''}`.match(/#\w+/g)!;
  const command = new UpdateCommand({
    TableName,
    Key,
    UpdateExpression,
    ConditionExpression: condition,
    ExpressionAttributeNames: Object.fromEntries(names.map((name) => [name, name.slice(1)])),
    ExpressionAttributeValues: Object.fromEntries([
      ...given({ ...set, ...setOnce, ...add }).map(([name, value]) => [`:new_${name}`, value]),
      ...given(values).map(([name, value]) => [`:${name}`, value]),
    ]),
    ReturnValues: 'ALL_NEW',
  });
  try {
    return checkVersion((await store.dynamo.send(command)).Attributes!, JSON.stringify(Key)) as Updated;
  } catch (error) {
    if ((error as Error).name === 'ConditionalCheckFailedException') return undefined;
    throw error;
  }
}

export interface Range {
  /** Sort keys, both included. */
  readonly from: string;
  readonly to: string;
  readonly newestFirst?: boolean;
  /** How many items to ask for at a time, where the caller expects to stop early. */
  readonly pageSize?: number;
}

/** Reads a range of one partition, fetching each page only when it is needed. */
export async function* queryItems<Found>(
  { dynamo, deployment }: Store,
  pk: string,
  { from, to, newestFirst = false, pageSize }: Range,
): AsyncGenerator<Found> {
  let ExclusiveStartKey: Item | undefined;
  do {
    const page = await dynamo.send(
      new QueryCommand({
        TableName: deployment.marketsTable,
        KeyConditionExpression: 'pk = :pk AND sk BETWEEN :from AND :to',
        ExpressionAttributeValues: { ':pk': pk, ':from': from, ':to': to },
        ConsistentRead: true,
        ScanIndexForward: !newestFirst,
        Limit: pageSize,
        ExclusiveStartKey,
      }),
    );
    for (const item of page.Items ?? []) yield checkVersion(item, pk) as Found;
    ExclusiveStartKey = page.LastEvaluatedKey;
  } while (ExclusiveStartKey);
}

/** A whole number as a sort key. */
export const sortKey = (value: number): string => String(value).padStart(16, '0');
