import { expect, it, onTestFinished } from 'vitest';
import { PART_LIMITS, partsOf } from '../../../../shared/live/batches/parts.ts';
import { AwsError } from '../../../faults/aws/errors.ts';
import { inCalmMarket } from '../../../support/calm-market.ts';
import { task } from '../../../support/sandbox.ts';

function limitPartsTo(rows) {
  const before = { ...PART_LIMITS };
  PART_LIMITS.rows = rows;
  onTestFinished(() => void Object.assign(PART_LIMITS, before));
}

it("keeps a task's rows and events together, apart from another owner's task of the same id", () => {
  limitPartsTo(2);
  const firms = [{ id: 'a', isFirstOwner: true }, { id: 'b' }];
  const saved = [
    { kind: 'worker', partner: 'a', id: 'w' },
    { kind: 'task', id: 't' },
    { kind: 'task', id: 't', owner: 'b' },
    { kind: 'assignment', id: 'x', taskId: 't' },
    { kind: 'assignment', id: 'y', taskId: 't', owner: 'b' },
    { kind: 'adjustment', id: 'tip', assignmentId: 'y' },
  ];
  const events = [
    { type: 'assignment.adjusted', data: { assignmentId: 'y', taskId: 't', ownerId: 'b' } },
    { type: 'worker.off_duty', data: { partnerId: 'a', workerId: 'w' } },
    { type: 'assignment.created', data: { assignmentId: 'x', taskId: 't', ownerId: 'a' } },
  ];
  expect(partsOf({ input: { firms }, output: { saved, events } })).toMatchObject([
    { rows: [saved[1], saved[3]], events: [events[1], events[2]], workers: [] },
    { rows: [saved[2], saved[4], saved[5]], events: [events[0]], workers: [] },
    { rows: [], events: [], workers: [saved[0]] },
  ]);
});

it('tells of the other parts while one fails, and then does only that one again', () => {
  limitPartsTo(2);
  return inCalmMarket({}, async ({ world, inner, eventsAfter }) => {
    const { dynamo } = world.aws;
    const update = dynamo.UpdateCommand.bind(dynamo);
    const ids = ['t0', 't1', 't2', 't3', 't4'];
    await inner.call(
      'POST',
      '/tasks',
      ids.map((id) => task(id, { duration: 1 })),
    );
    dynamo.UpdateCommand = (request) => {
      if (request.Key.pk?.endsWith('#t2')) throw new AwsError('ThrottlingException');
      return update(request);
    };
    const byWebhook = () =>
      inner
        .events('webhook')
        .map(({ data }) => data.taskId)
        .sort();

    expect(await eventsAfter(40, 'task.expired')).toEqual([]);
    expect(byWebhook()).toEqual(['t0', 't1', 't4']);

    dynamo.UpdateCommand = update;
    expect((await eventsAfter(200, 'task.expired')).map(({ taskId }) => taskId)).toEqual(ids);
    expect(byWebhook()).toEqual(ids);
  });
});
