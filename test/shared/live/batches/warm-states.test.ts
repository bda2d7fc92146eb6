import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { auditMarket } from '../../../../cli/operations/audit.ts';
import { keepWarm, MOST_WARM_ENTRIES, stateAtHead } from '../../../../shared/live/batches/warm-states.ts';
import { completeUpgrade } from '../../../../shared/live/store/upgrade.ts';
import { EMPTY_STATE } from '../../../../shared/market/step.ts';
import { AwsError } from '../../../faults/aws/errors.ts';
import { inCalmMarket } from '../../../support/calm-market.ts';
import { task, worker } from '../../../support/sandbox.ts';

/** Lists the states that the assignment Lambda reads from now on. `pick` chooses the copy that serves each tick. */
function watchReads(world, pick = (copy) => copy) {
  const reads = [];
  world.equip = (name, services) => {
    if (name !== 'assignment') return services;
    function send(command) {
      if (command.constructor.name === 'GetObjectCommand') reads.push(command.input.Key);
      return services.s3.send(command);
    }
    return { ...services, s3: { send }, deployment: pick(services.deployment) };
  };
  return reads;
}

async function ride({ inner, outer, eventsAfter }, id) {
  await outer.call('POST', '/workers', worker(id));
  await inner.call('POST', '/tasks', task(id));
  await eventsAfter(20);
}

const expectSound = async ({ world }, assignments) =>
  expect(await auditMarket(world.services, 'nyc')).toMatchObject({ assignments, earlier: 0, findings: [] });

it('does not read back a state that it wrote', () =>
  inCalmMarket({}, async (stage) => {
    const copy = { ...stage.world.services.deployment };
    const reads = watchReads(stage.world, () => copy);
    await stage.eventsAfter(5);
    for (const id of ['a', 'b', 'c']) await ride(stage, id);
    expect(reads).toEqual([]);
    await expectSound(stage, 3);
  }));

it('reads the state when another copy has committed since', () =>
  inCalmMarket({}, async (stage) => {
    const { world } = stage;
    const copies = [{ ...world.services.deployment }, { ...world.services.deployment }];
    const reads = watchReads(world, () => copies[world.commits.length % 2]);
    await stage.eventsAfter(5);
    for (const id of ['a', 'b', 'c', 'd']) await ride(stage, id);
    expect(reads).toEqual(world.commits.slice(0, -1).map(({ head }) => `${head.recordKey}/state.json.gz`));
    await expectSound(stage, 4);
  }));

it('keeps no trace of a batch that was not committed', () =>
  inCalmMarket({}, async (stage) => {
    const { world, outer, inner, eventsAfter } = stage;
    const copy = { ...world.services.deployment };
    const reads = watchReads(world, () => copy);
    await outer.call('POST', '/workers', worker('w', { duration: 600 }));
    await eventsAfter(25);

    const { dynamo } = world.aws;
    let refusals = 0;
    dynamo.UpdateCommand = (request) => {
      if (request.UpdateExpression.includes('#recordKey') && refusals++ === 0) throw new AwsError('InternalError');
      return Object.getPrototypeOf(dynamo).UpdateCommand.call(dynamo, request);
    };
    await inner.call('POST', '/tasks', task('t', { duration: 600 }));
    expect(await eventsAfter(60, 'assignment.created')).toMatchObject([{ taskId: 't', workerId: 'w' }]);
    expect(refusals).toBeGreaterThan(1);
    expect(reads).toEqual([]);
    await expectSound(stage, 1);
  }));

it('goes straight on, with the state in hand, when a batch has filled while the one before it ran', () =>
  inCalmMarket({ batchSize: 2 }, async ({ world, inner, eventsAfter }) => {
    const reads = watchReads(world, (copy) => ({ ...copy }));
    const { s3 } = world.aws;
    s3.PutObjectCommand = async (request) => {
      delete s3.PutObjectCommand;
      await inner.call('POST', '/tasks', [task('c'), task('d')]);
      return s3.PutObjectCommand(request);
    };
    const releasedAfter = [];
    const { onWrite } = world.aws.dynamo;
    world.aws.dynamo.onWrite = (item, old) => {
      if (item.leasedUntil === 0 && old.leasedUntil > 0) releasedAfter.push(item.sequence);
      onWrite(item, old);
    };
    await inner.call('POST', '/tasks', [task('a'), task('b')]);
    await eventsAfter(10);
    expect(world.commits.map(({ cause, output }) => [cause, output.summary.tasks])).toEqual([
      ['depth', 2],
      ['depth', 4],
    ]);
    expect(releasedAfter).toEqual([2]);
    expect(reads).toEqual([]);
  }));

it('lets go of the markets that committed longest ago once it holds too much', async () => {
  const store = { deployment: {}, s3: { send: () => Promise.reject(new Error('read')) } };
  const keep = (market, share) =>
    keepWarm(store, market, market, { ...EMPTY_STATE, entries: new Array(share * MOST_WARM_ENTRIES) });
  async function warm() {
    const markets = ['a', 'b', 'c'];
    const tries = await Promise.allSettled(markets.map((name) => stateAtHead(store, name, { recordKey: name })));
    return markets.filter((_, index) => tries[index].status === 'fulfilled');
  }
  for (const market of ['a', 'b', 'a', 'c']) keep(market, 0.5);
  expect(await warm()).toEqual(['a', 'c']);
  keep('b', 2);
  expect(await warm()).toEqual(['b']);
});

it('stores a state as the release before reads it until the upgrade is complete, and audits across the change', () =>
  inCalmMarket(
    {},
    async (stage) => {
      const { world } = stage;
      await stage.eventsAfter(5);
      await ride(stage, 'a');
      await completeUpgrade(world.services);
      await ride(stage, 'b');
      const [before, after] = world.commits.map(({ head }) =>
        JSON.parse(gunzipSync(world.aws.s3.objects.get(`${head.recordKey}/state.json.gz`))),
      );
      expect(before).toMatchObject({ v: 2, entries: expect.arrayContaining([expect.objectContaining({ id: 'a' })]) });
      expect(after).toMatchObject({ v: 3, entries: { length: 6, columns: expect.any(Object) } });
      await expectSound(stage, 2);
    },
    { upgrading: true },
  ));
