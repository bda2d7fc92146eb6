import { AwsError, allowOnly, demand } from './errors.ts';
import { checkPlaceholders, compileCondition, compileUpdate } from './expressions.ts';

const KB = 1024;
const UPDATE_PARAMETERS = [
  ...['TableName', 'Key', 'UpdateExpression', 'ConditionExpression'],
  ...['ExpressionAttributeNames', 'ExpressionAttributeValues', 'ReturnValues'],
];
const PAGE_PARAMETERS = ['TableName', 'ConsistentRead', 'Limit', 'ExclusiveStartKey'];

/** An item's billed size. A number is taken at the most that one of ours needs. */
function sizeOf(item = {}) {
  let bytes = 0;
  for (const name in item) bytes += name.length + (typeof item[name] === 'string' ? Buffer.byteLength(item[name]) : 10);
  return bytes;
}

const isStorable = (value) => typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
const units = (bytes, each) => Math.max(1, Math.ceil(bytes / each));

/** DynamoDB behind the document client. Each method has the name of a command. Reads are strongly consistent. */
export class Dynamo {
  /** Is told of each item that is written, and of what it replaced. */
  onWrite = (_item, _old) => {};
  #tables;

  /** `keys` gives each table's key attributes. */
  constructor({ faults, meter, chance }, keys) {
    Object.assign(this, { faults, meter, chance });
    this.#tables = new Map(Object.entries(keys).map(([name, key]) => [name, { key, partitions: new Map() }]));
  }

  GetCommand(request) {
    allowOnly(request, ['TableName', 'Key', 'ConsistentRead']);
    const item = this.#read(request.TableName, request.Key, request);
    return { Item: item && { ...item } };
  }

  BatchGetCommand(request) {
    allowOnly(request, ['RequestItems']);
    const [[table, wanted], ...others] = Object.entries(request.RequestItems);
    allowOnly(wanted, ['Keys', 'ConsistentRead']);
    const { Keys } = wanted;
    demand(others.length === 0 && Keys.length >= 1 && Keys.length <= 100, 'a BatchGetItem of this size');
    demand(new Set(Keys.map((key) => JSON.stringify(key))).size === Keys.length, 'a key asked for twice');
    const isPartial = Keys.length > 1 && this.faults.strikes('BatchGetItem fails in part');
    const done = isPartial ? 1 + this.chance.below(Keys.length - 1) : Keys.length;
    const items = Keys.slice(0, done).flatMap((key) => this.#read(table, key, wanted) ?? []);
    return {
      Responses: { [table]: items.map((item) => ({ ...item })).reverse() },
      UnprocessedKeys: isPartial ? { [table]: { ...wanted, Keys: Keys.slice(done) } } : {},
    };
  }

  UpdateCommand(request) {
    allowOnly(request, UPDATE_PARAMETERS);
    demand([undefined, 'ALL_NEW'].includes(request.ReturnValues), `ReturnValues ${request.ReturnValues}`);
    demand(Object.values(request.ExpressionAttributeValues ?? {}).every(isStorable), 'a value of this kind');
    checkPlaceholders(request);
    const { partitions, hash, range } = this.#locate(request.TableName, request.Key);
    const old = partitions.get(hash)?.get(range);
    const item = { ...old, ...compileUpdate(request.UpdateExpression)(old ?? {}, request), ...request.Key };
    const bytes = Math.max(sizeOf(old), sizeOf(item));
    demand(bytes <= 400 * KB, 'an item over 400 KB');
    // A write that fails its condition is billed too.
    this.meter.add('DynamoDB write units', units(bytes, KB), item.pk?.split('#')[0] ?? 'partner');
    if (request.ConditionExpression && !compileCondition(request.ConditionExpression)(old ?? {}, request)) {
      throw new AwsError('ConditionalCheckFailedException');
    }
    partitions.set(hash, (partitions.get(hash) ?? new Map()).set(range, item));
    this.meter.add('DynamoDB bytes stored', sizeOf(item) - sizeOf(old) + (old ? 0 : 100));
    this.onWrite(item, old);
    return { Attributes: { ...item } };
  }

  QueryCommand(request) {
    allowOnly(request, [...PAGE_PARAMETERS, 'KeyConditionExpression', 'ExpressionAttributeValues', 'ScanIndexForward']);
    demand(request.KeyConditionExpression === 'pk = :pk AND sk BETWEEN :from AND :to', 'this key condition');
    const { ':pk': pk, ':from': from, ':to': to } = request.ExpressionAttributeValues;
    demand(from <= to, 'a range that ends before it starts');
    const partition = this.#table(request.TableName).partitions.get(pk) ?? new Map();
    const keys = [...partition.keys()].filter((sk) => sk >= from && sk <= to).sort();
    if (request.ScanIndexForward === false) keys.reverse();
    return this.#page(
      request,
      keys.map((sk) => partition.get(sk)),
    );
  }

  ScanCommand(request) {
    allowOnly(request, PAGE_PARAMETERS);
    const partitions = [...this.#table(request.TableName).partitions.values()];
    return this.#page(
      request,
      partitions.flatMap((partition) => [...partition.values()]),
    );
  }

  #page({ TableName, ConsistentRead, ExclusiveStartKey, Limit = Number.POSITIVE_INFINITY }, all) {
    demand(ConsistentRead, 'an eventually consistent read');
    const { key } = this.#table(TableName);
    const start = ExclusiveStartKey
      ? all.findIndex((item) => key.every((name) => item[name] === ExclusiveStartKey[name])) + 1
      : 0;
    const most = all.length > start && this.faults.strikes('page cut short') ? 1 : Limit;
    const Items = [];
    let bytes = 0;
    for (const item of all.slice(start)) {
      if (Items.length === most || bytes >= KB * KB) break;
      Items.push({ ...item });
      bytes += sizeOf(item);
    }
    this.meter.add('DynamoDB read units', units(bytes, 4 * KB));
    const mayHaveMore = Items.length === most || bytes >= KB * KB;
    return {
      Items,
      LastEvaluatedKey: mayHaveMore ? Object.fromEntries(key.map((name) => [name, Items.at(-1)[name]])) : undefined,
    };
  }

  #read(table, key, { ConsistentRead }) {
    demand(ConsistentRead, 'an eventually consistent read');
    const { partitions, hash, range } = this.#locate(table, key);
    const item = partitions.get(hash)?.get(range);
    this.meter.add('DynamoDB read units', units(sizeOf(item), 4 * KB));
    return item;
  }

  #table(name) {
    demand(this.#tables.has(name), `the table ${name}`);
    return this.#tables.get(name);
  }

  #locate(table, given) {
    const { key, partitions } = this.#table(table);
    const parts = key.map((name) => given[name]);
    const fits = (part, index) => typeof part === 'string' && part && Buffer.byteLength(part) <= (2 - index) * KB;
    demand(Object.keys(given).length === key.length && parts.every(fits), 'a key of this shape or size');
    return { partitions, hash: parts[0], range: parts[1] };
  }
}
