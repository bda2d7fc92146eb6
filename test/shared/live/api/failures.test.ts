import { expect, it } from 'vitest';
import { inCalmMarket } from '../../../support/calm-market.ts';
import { task, worker } from '../../../support/sandbox.ts';

it.each([
  ['outer', 60, [], 'waiting'],
  ['outer', 60, ['accept'], 'cancelled'],
  ['inner', 60, [], 'cancelled'],
  ['outer', undefined, [], 'cancelled'],
])('a fail by %s, with the accept timeout %s and after %j, leaves the task %s', (who, acceptTimeout, before, status) =>
  inCalmMarket({ acceptTimeout }, async (stage) => {
    const { inner, outer, eventsAfter } = stage;
    await outer.call('POST', '/workers', worker('w'));
    await inner.call('POST', '/tasks', task('t'));
    const [{ assignmentId }] = await eventsAfter(25, 'assignment.created');
    for (const action of before) await outer.call('POST', `/assignments/${assignmentId}/${action}`);
    await stage[who].call('POST', `/assignments/${assignmentId}/fail`, { reason: 'no_show' });
    await eventsAfter(25);
    expect((await inner.call('GET', '/tasks/t')).body.status).toBe(status);
  }),
);
