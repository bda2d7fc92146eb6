import { describe, expect, it } from 'vitest';
import { auditMarket } from '../../../../cli/operations/audit.ts';
import { DRAIN_LIMITS } from '../../../../shared/live/batches/drain.ts';
import { RECORD_PREFIX } from '../../../../shared/live/store/records.ts';
import { readRow } from '../../../../shared/live/store/rows.ts';
import { sortKey, updateItem } from '../../../../shared/live/store/table.ts';
import { workerKey } from '../../../../shared/market/entries.ts';
import { DAY } from '../../../../shared/market/time.ts';
import { AwsError } from '../../../faults/aws/errors.ts';
import { inCalmMarket } from '../../../support/calm-market.ts';
import { lowerDrainLimits } from '../../../support/drain-limits.ts';
import { task, worker } from '../../../support/sandbox.ts';

/** One ride under way, and one task that no worker reaches. */
async function getBusy({ inner, outer, eventsAfter }) {
  await outer.call('POST', '/workers', worker('w'));
  await inner.call('POST', '/tasks', [task('riding'), task('waiting', { lat: 40.6 })]);
  return (await eventsAfter(30, 'assignment.created'))[0].assignmentId;
}

it('keeps arrivals in their queue however often their batch fails', () =>
  inCalmMarket({}, async ({ world, inner, eventsAfter }) => {
    world.aws.s3.PutObjectCommand = () => {
      throw new AwsError('AccessDenied');
    };
    await inner.call('POST', '/tasks', task('t'));
    await eventsAfter(7 * 3600);
    expect([...world.queue('arrivals-nyc').messages][0].receives).toBeGreaterThan(1000);
    delete world.aws.s3.PutObjectCommand;
    expect(await eventsAfter(45, 'task.expired')).toMatchObject([{ taskId: 't' }]);
  }));

it('resumes a market that was stopped until its last batch had expired', () =>
  inCalmMarket({}, async (stage) => {
    const { world, inner, outer, eventsAfter } = stage;
    await getBusy(stage);
    const { objects } = world.aws.s3;
    world.stopped.add('ticker');
    await eventsAfter(200);
    world.time.skip(40 * DAY);
    for (const key of objects.keys()) if (key.startsWith(RECORD_PREFIX)) objects.delete(key);
    world.stopped.clear();

    expect(await eventsAfter(90, 'task.expired')).toMatchObject([{ taskId: 'waiting' }]);
    expect(inner.events('webhook').map(({ type }) => type)).toContain('assignment.completed');
    expect((await outer.call('GET', '/statements')).body.totals).toMatchObject([{ assignments: 1 }]);
    expect((await auditMarket(world.services, 'nyc')).findings).toEqual([]);
  }));

describe('an outage of our own', () => {
  const TERMS = { acceptTimeout: 30, completeTimeout: 600, unconfirmed: 'void' };
  const told = ({ inner }) => inner.events('feed').flatMap(({ type, data }) => (data.workerId === 'w' ? type : []));

  it('voids no ride whose answers wait behind a backlog', () =>
    inCalmMarket(TERMS, async (stage) => {
      const { world, outer, eventsAfter } = stage;
      const ride = await getBusy(stage);
      world.stopped.add('assignment');
      lowerDrainLimits();
      const filler = JSON.stringify({ v: 2, at: world.time.now, type: 'clear', partner: 'other' });
      for (let n = 0; n < 2 * DRAIN_LIMITS.messages; n++) world.queue('arrivals-nyc').add(filler);
      await outer.call('POST', `/assignments/${ride}/accept`);
      await eventsAfter(300);
      await outer.call('POST', `/assignments/${ride}/complete`);
      await eventsAfter(600);
      world.stopped.clear();

      await eventsAfter(90);
      expect(told(stage).at(-1)).toBe('assignment.completed');
      expect((await outer.call('GET', '/statements')).body.totals).toMatchObject([{ assignments: 1 }]);
    }));

  it.each([
    [['accept'], ['assignment.accepted']],
    [[], ['assignment.expired', 'worker.paused']],
  ])('waits for the answers %j that a failed batch took, and no longer', (actions, expected) =>
    inCalmMarket({ ...TERMS, batchSeconds: 5 }, async (stage) => {
      const { world, outer, eventsAfter } = stage;
      const ride = await getBusy(stage);
      world.aws.s3.PutObjectCommand = () => {
        throw new AwsError('InternalError');
      };
      for (const action of actions) await outer.call('POST', `/assignments/${ride}/${action}`);
      await eventsAfter(9);
      delete world.aws.s3.PutObjectCommand;
      await eventsAfter(40);
      expect(told(stage)).toEqual(['assignment.created', ...expected]);
    }),
  );

  it("holds up no offer for the rows of workers who have left, and writes them when it's over", () =>
    inCalmMarket({}, async ({ world, inner, outer, eventsAfter }) => {
      const { dynamo } = world.aws;
      const update = dynamo.UpdateCommand.bind(dynamo);
      dynamo.UpdateCommand = (request) => {
        if (request.Key.pk?.includes('#worker#')) throw new AwsError('ThrottlingException');
        return update(request);
      };
      await outer.call('POST', '/workers', worker('w'));
      await outer.call('DELETE', '/workers/gone');
      await inner.call('POST', '/tasks', task('t'));
      await eventsAfter(25);
      expect(outer.events('webhook').map(({ type }) => type)).toContain('assignment.created');
      expect((await outer.call('GET', '/workers/gone')).body.status).toBe('off_duty');

      dynamo.UpdateCommand = update;
      await eventsAfter(90);
      expect((await readRow(world.services, 'nyc', workerKey('green', 'gone'))).entry).toBeDefined();
    }));

  it('settles in full a batch that an earlier release left at a checkpoint', () =>
    inCalmMarket({}, async ({ world, inner, outer, eventsAfter }) => {
      world.stopped.add('results');
      await outer.call('POST', '/workers', worker('w'));
      await inner.call('POST', '/tasks', task('t'));
      await eventsAfter(25);
      const key = { pk: 'batch#nyc', sk: sortKey(world.commits.at(-1).input.sequence) };
      await updateItem(world.services, key, {
        set: { rowsSaved: 2000, rowsDone: 2000 },
        condition: 'attribute_exists(#batch)',
      });
      world.stopped.clear();
      await eventsAfter(10);
      expect(outer.events('webhook')).toMatchObject([{ type: 'assignment.created' }]);
      expect((await inner.call('GET', '/tasks/t')).body.status).toBe('assigned');
    }));

  it('pauses nobody for offers that were never sent', () =>
    inCalmMarket(TERMS, async ({ world, inner, outer, eventsAfter }) => {
      outer.onEvent = ({ type, data }) =>
        type === 'assignment.created' && outer.call('POST', `/assignments/${data.assignmentId}/accept`);
      world.stopped.add('results');
      await outer.call('POST', '/workers', worker('w'));
      await inner.call('POST', '/tasks', task('t'));
      await eventsAfter(100);
      world.stopped.clear();
      await inner.call('POST', '/tasks', task('next'));
      expect(await eventsAfter(45, 'assignment.accepted')).toMatchObject([{ taskId: 'next', workerId: 'w' }]);
      expect(await eventsAfter(0, 'worker.paused')).toEqual([]);
    }));
});

it("cancels a removed market's tasks, lets its rides end and be paid, and then rests", () =>
  inCalmMarket({ unconfirmed: 'void' }, async (stage) => {
    const { world, inner, outer, eventsAfter } = stage;
    const ride = await getBusy(stage);
    await inner.call('POST', '/tasks', task('next week', { pickupAt: world.time.now + 6 * DAY }));
    world.deploy([]);

    const cancelled = await eventsAfter(90, 'task.cancelled');
    expect(cancelled).toEqual(['waiting', 'next week'].map((taskId) => ({ taskId, reason: 'market_removed' })));
    expect((await inner.call('POST', '/tasks', task('new'))).body.detail).toContain('has been removed');
    expect((await outer.call('POST', `/assignments/${ride}/complete`)).status).toBe(202);
    await eventsAfter(30);

    world.time.skip(2 * DAY);
    await eventsAfter(400);
    world.meter.reset();
    await eventsAfter(400);
    expect(world.meter.parts.get('Lambda requests').has('assignment')).toBe(false);
    expect((await outer.call('GET', '/statements')).body).toMatchObject({ final: true, totals: [{ assignments: 1 }] });
    expect((await outer.call('GET', '/statements?from=0&to=2100-01-01')).body.final).toBe(false);
    expect((await outer.call('POST', `/assignments/${ride}/complete`)).status).toBe(404);
  }));

it('winds a removed market down although its queue is gone', () =>
  inCalmMarket({ completeTimeout: 600 }, async (stage) => {
    const { world, inner, outer, eventsAfter } = stage;
    await getBusy(stage);
    await inner.call('POST', '/tasks', task('next week', { pickupAt: world.time.now + 6 * DAY }));
    // Ticks that were sent before the removal come and go.
    world.stopped.add('ticker');
    world.deploy([]);
    await eventsAfter(130);
    world.stopped.clear();
    world.queue('arrivals-nyc').isDeleted = true;

    expect(await eventsAfter(700, 'task.cancelled')).toMatchObject([{ taskId: 'waiting' }]);
    expect((await outer.call('GET', '/statements')).body.totals).toMatchObject([{ assignments: 1 }]);
    expect(world.logs.filter(({ level }) => level === 'error')).toMatchObject([{ taskIds: ['next week'] }]);
  }));
