import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { auditMarket } from '../../../cli/operations/audit.ts';
import { indexBatch } from '../../../shared/live/store/batch-index.ts';
import { keyFor, updateItem } from '../../../shared/live/store/table.ts';
import { inCalmMarket } from '../../support/calm-market.ts';
import { task, worker } from '../../support/sandbox.ts';

/** Commits four batches with an assignment each, lets `tamper` at them, and audits what is left. */
const auditAfter = (tamper, last?) =>
  inCalmMarket({ algorithm: 'ucb' }, async ({ world, inner, outer, eventsAfter }) => {
    for (const id of ['a', 'b', 'c', 'd']) {
      await outer.call('POST', '/workers', worker(id));
      await inner.call('POST', '/tasks', task(id));
      await eventsAfter(22);
    }
    const { objects } = world.aws.s3;
    const keyOf = (sequence, name) => `${world.commits[sequence - 1].head.recordKey}/${name}.json.gz`;
    function edit(sequence, name, change) {
      const content = JSON.parse(gunzipSync(objects.get(keyOf(sequence, name))));
      change(content);
      objects.set(keyOf(sequence, name), gzipSync(JSON.stringify(content)));
    }
    await tamper({ world, services: world.services, objects, keyOf, edit });
    return auditMarket(world.services, 'nyc', last);
  });

const setHead = (services, set) => updateItem(services, keyFor('head', 'nyc'), { set });

/** Leaves a batch out of every answer from the index, as if its item had been deleted. */
function unlist({ aws: { dynamo } }, sequence) {
  const query = dynamo.QueryCommand.bind(dynamo);
  dynamo.QueryCommand = (request) => ({ Items: query(request).Items.filter(({ sk }) => Number(sk) !== sequence) });
}

it('finds nothing wrong with batches as they were committed', async () => {
  expect(await auditAfter(() => {})).toEqual({
    market: 'nyc',
    batches: 4,
    assignments: 4,
    earlier: 0,
    notRun: [],
    findings: [],
  });
});

it.each([
  [
    'a payment raised by a cent',
    ({ edit }) => edit(2, 'record', ({ output }) => (output.events[0].data.payment += 0.01)),
    /^2: .*run again differ at output.events.0.data.payment/,
  ],
  ['an event removed', ({ edit }) => edit(2, 'record', ({ output }) => output.events.pop()), /^2: .*output.events.0/],
  ['a changed price', ({ edit }) => edit(3, 'record', ({ input }) => (input.market.alpha = 0.1)), /^3: .*run again/],
  ['a message removed', ({ edit }) => edit(1, 'record', ({ input }) => input.messages.pop()), /^1: .*run again/],
  [
    'a changed state',
    ({ edit }) => edit(4, 'state', ({ entries }) => entries.columns.id.values.reverse()),
    /^4: .*state.entries/,
  ],
  ['a record with no input', ({ edit }) => edit(2, 'record', (record) => delete record.input), /^2: .*malformed/],
  ['a missing record', ({ objects, keyOf }) => objects.delete(keyOf(2, 'record')), /^2: .*is missing/],
  ['a damaged state', ({ objects, keyOf }) => objects.set(keyOf(4, 'state'), Buffer.from('x')), /^4: .*is damaged/],
  ['a batch missing from the index', ({ world }) => unlist(world, 2), /^2: it is not in the index/],
  ['the first batch missing from the index', ({ world }) => unlist(world, 1), /^1: it is not in the index/],
  ["a bandit's changed arms", ({ services }) => setHead(services, { arms: '[]' }), /^4: the head .* at arms/],
  ['a head that was moved back', ({ services }) => setHead(services, { sequence: 3 }), /^3: the head/],
  [
    'a faithful copy put in the place of a batch',
    ({ world, services, objects, keyOf }) => {
      for (const name of ['record', 'state']) objects.set(`copy/${name}.json.gz`, objects.get(keyOf(2, name)));
      return indexBatch(services, 'copy', world.commits[1]);
    },
    /^3: the batch before and this one differ at previousKey/,
  ],
])('finds %s', async (_, tamper, expected) => {
  const [{ sequence, problem }] = (await auditAfter(tamper)).findings;
  expect(`${sequence}: ${problem}`).toMatch(expected);
});

it('names the release of the batches that other rules decided, and does not run them again', async () => {
  const audit = await auditAfter(({ edit }) => {
    edit(1, 'record', (record) => Object.assign(record, { release: undefined, revision: undefined }));
    for (const sequence of [2, 3]) {
      edit(sequence, 'record', (record) =>
        Object.assign(record, { release: '0.1.5', revision: 'other' }).input.messages.pop(),
      );
    }
  });
  expect(audit).toMatchObject({ batches: 4, earlier: 3, findings: [] });
  expect(audit.notRun).toEqual([
    { release: '0.1.0', first: 1, last: 1 },
    { release: '0.1.5', revision: 'other', first: 2, last: 3 },
  ]);
});

it('lets a last digit differ, as it may between processors', async () => {
  const nudge = ({ output }) => (output.summary.innerUtility *= 1 + Number.EPSILON);
  expect((await auditAfter(({ edit }) => edit(2, 'record', nudge))).findings).toEqual([]);
});

it('covers a committed batch that is not in the index yet', async () => {
  expect(await auditAfter(({ world }) => unlist(world, 4))).toMatchObject({ batches: 4, findings: [] });
});

it('reads only the last batches when asked to', async () => {
  const loseFirst = ({ objects, keyOf }) => objects.delete(keyOf(1, 'record'));
  expect(await auditAfter(loseFirst, 2)).toMatchObject({ batches: 2, findings: [] });
});

it('starts at the oldest batch in retention', async () => {
  const audit = await auditAfter(({ world, objects, keyOf }) => {
    world.time.now = world.commits[1].input.now + world.services.deployment.retentionDays * 86_400 + 1;
    for (const name of ['record', 'state']) objects.delete(keyOf(1, name));
    unlist(world, 1);
  });
  expect(audit).toMatchObject({ batches: 2, findings: [] });
});
