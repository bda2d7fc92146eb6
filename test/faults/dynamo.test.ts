import { GetCommand, PutCommand, UpdateCommand } from '@aws-sdk/lib-dynamodb';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { startCloud } from '../../cli/sandbox/cloud.ts';
import { getItem, queryItems, updateItem } from '../../shared/live/store/table.ts';
import { recordingTelemetry, testMarket } from '../support/sandbox.ts';
import { Unsupported } from './aws/errors.ts';
import { createChance } from './chance.ts';
import { World } from './world.ts';

const { services: standIn } = new World(1, [testMarket()]);
let cloud;
beforeAll(async () => {
  cloud = await startCloud([testMarket()], recordingTelemetry());
});
afterAll(() => cloud.stop());

function drawUpdate(chance) {
  const values = {};
  const name = () => chance.pick(['a', 'b', 'c']);
  const value = () => chance.pick([1, 2, 10, '1', '2', '10']);
  function clause(depth) {
    const kind = chance.below(depth < 2 ? 5 : 3);
    if (kind === 0) return `${chance.pick(['attribute_exists', 'attribute_not_exists'])}(#${name()})`;
    if (kind === 3) return `${clause(depth + 1)} ${chance.pick(['AND', 'OR'])} ${clause(depth + 1)}`;
    if (kind === 4) return `(${clause(depth + 1)} OR ${clause(depth + 1)}) AND ${clause(depth + 1)}`;
    const placeholder = `v${Object.keys(values).length}`;
    values[placeholder] = value();
    return `#${name()} ${chance.pick(['=', '<', '<=', '>', '>='])} :${placeholder}`;
  }
  return {
    set: { [chance.pick(['a', 'b'])]: value() },
    setOnce: chance.odds(0.3) ? { c: value() } : {},
    add: chance.odds(0.5) ? { count: chance.below(5) } : {},
    condition: chance.odds(0.9) ? clause(0) : undefined,
    values,
  };
}

it('answers random conditional updates, reads and paged queries as dynalite does', async () => {
  const chance = createChance(7);
  const both = async (act) => {
    const answer = await act(cloud.services);
    expect(await act(standIn), String(act)).toEqual(answer);
    return answer;
  };
  const written = [];
  for (let round = 0; round < 200; round++) {
    const key = { pk: chance.pick(['p', 'q']), sk: String(chance.below(12)) };
    const update = drawUpdate(chance);
    written.push((await both((services) => updateItem(services, key, update))) !== undefined);
    if (round % 10 > 0) continue;
    const range = { from: '1', to: key.sk < '1' ? '9' : key.sk, newestFirst: chance.odds(0.5), pageSize: 2 };
    await both((services) => Array.fromAsync(queryItems(services, key.pk, range)));
    await both((services) => getItem(services, key));
  }
  expect(written.filter(Boolean).length).toBeGreaterThan(40);
  expect(written.filter((one) => !one).length).toBeGreaterThan(40);
});

const Key = { pk: 'p', sk: 'refused' };

it.each([
  ['an unused value', { values: { spare: 1 } }],
  ['an undefined value', { condition: '#a = :missing' }],
  ['two actions on one attribute', { set: { a: 1 }, add: { a: 1 } }],
  ['an item over 400 KB', { set: { a: 'x'.repeat(410 * 1024) } }],
])('refuses %s, as dynalite does', async (_, update) => {
  await expect(updateItem(cloud.services, Key, update)).rejects.toThrow();
  await expect(updateItem(standIn, Key, update)).rejects.toThrow(Unsupported);
});

it('refuses what it does not understand', async () => {
  const TableName = standIn.deployment.marketsTable;
  const names = { ExpressionAttributeNames: { '#a': 'a' }, ReturnValues: 'ALL_NEW' };
  const attempts = [
    updateItem(standIn, Key, { condition: 'NOT attribute_exists(#a)' }),
    updateItem(standIn, Key, { condition: '#a <> :one', values: { one: 1 } }),
    updateItem(standIn, Key, { condition: 'begins_with(#a, :text)', values: { text: 'x' } }),
    standIn.dynamo.send(new UpdateCommand({ TableName, Key, UpdateExpression: 'REMOVE #a', ...names })),
    standIn.dynamo.send(new GetCommand({ TableName, Key })),
    standIn.dynamo.send(new GetCommand({ TableName, Key, ConsistentRead: true, ProjectionExpression: 'a' })),
    standIn.dynamo.send(new PutCommand({ TableName, Item: Key })),
  ];
  for (const { reason } of await Promise.allSettled(attempts)) expect(reason).toBeInstanceOf(Unsupported);
});
