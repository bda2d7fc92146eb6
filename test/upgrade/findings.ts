/** What must hold of an installation at the end of each stage of an upgrade, and at the end of all. */
import assert from 'node:assert/strict';
import { ScanCommand } from '@aws-sdk/lib-dynamodb';
import { readHead } from '../../shared/live/store/head.ts';
import { depthOf } from '../../shared/live/store/queues.ts';
import { readRecord } from '../../shared/live/store/records.ts';
import { deadLetterQueue, queuesFor } from '../../shared/live/wiring.ts';

/** A lease and a message's visibility together, which is what one crashed batch would cost. */
const MOST_WAIT_SECONDS = 30;

export async function assertNoFailure({ lambdas, operator }) {
  const errors = lambdas.flatMap(({ name, log }) =>
    log.filter((line) => !line.startsWith('{') || line.includes('"level":"ERROR"')).map((line) => `${name}: ${line}`),
  );
  assert(errors.length === 0, `The Lambdas logged ${errors.length} errors:\n${errors.slice(0, 8).join('\n')}`);
  for (const queue of queuesFor(['nyc']).keys())
    assert.equal(await depthOf(operator, deadLetterQueue(queue)), 0, `${queue} has dead letters`);
}

/** The highest format version of any item, and of the latest record. No earlier release reads the upgrade's own item. */
export async function highestVersion({ operator }) {
  const { marketsTable, partnersTable } = operator.deployment;
  const scans = [marketsTable, partnersTable].map((TableName) => operator.dynamo.send(new ScanCommand({ TableName })));
  const items = (await Promise.all(scans)).flatMap(({ Items }) => Items).filter(({ pk }) => pk !== 'format#all');
  const record = await readRecord(operator, (await readHead(operator, 'nyc')).recordKey);
  return Math.max(...[...items, record].map(({ v }) => v));
}

/** Returns the longest time for which any request waited for a batch, as both releases report it. */
export function assertNoLongWait({ lambdas }) {
  const waits = lambdas.flatMap(({ log }) => log).flatMap((line) => JSON.parse(line).BacklogAge ?? []);
  const longest = Math.max(...waits);
  assert(waits.length > 0 && longest <= MOST_WAIT_SECONDS, `A request waited ${longest} s for a batch`);
  return longest;
}

export function assertEachEndedOnce({ endings }) {
  assert.deepEqual(
    [...endings].filter(([, count]) => count !== 1),
    [],
  );
}

/** Each firm's statement must show, line by line, what the events told it and the other firm. */
export async function assertStatementsAgree(city) {
  for (const firm of city.firms.keys()) {
    const stated = new Map();
    for (const { ownerId = 'yellow', partnerId, totalCents } of (await city.call(firm, 'GET', '/statements')).lines) {
      const pair = `${ownerId}/${partnerId}`;
      stated.set(pair, (stated.get(pair) ?? 0) + totalCents);
    }
    const expected = new Map([...city.owed].filter(([pair]) => pair.split('/').includes(firm)));
    assert(expected.size > 0, `${firm} neither borrowed nor lent`);
    assert.deepEqual(stated, expected, `${firm}'s statement differs from the events`);
  }
}
