import { describe, expect, it } from 'vitest';
import { messageOf } from '../../../shared/market/messages.ts';
import { adjust, answer, booked, cancel, fail, offDuty, openMarket, post, report, types } from './driver.ts';

const FAR = { lat: 40.6 };

/** The last word of each event's type, when these requests about the booking follow each other. */
function outcome(overrides, ...actions) {
  const { market, posting, created } = booked(overrides);
  const special = {
    fail: (at) => fail(at, created),
    cancel: (at) => cancel(at, posting),
    off: (at) => offDuty(at, 'w1'),
  };
  const messages = actions.map((action, i) => special[action]?.(11 + i) ?? answer(11 + i, action, created));
  return types(market.close(20, ...messages.toReversed())).map((type) => type.split('.')[1]);
}

it.each([
  [
    ['pickup', 'arrive', 'accept'],
    ['accepted', 'picked_up'],
  ],
  [
    ['arrive', 'arrive', 'decline'],
    ['accepted', 'arrived', 'declined', 'requeued'],
  ],
  [
    ['pickup', 'decline'],
    ['accepted', 'picked_up'],
  ],
  [
    ['pickup', 'cancel'],
    ['accepted', 'picked_up', 'cancelled', 'cancelled'],
  ],
  [
    ['fail', 'complete', 'cancel'],
    ['declined', 'requeued', 'cancelled'],
  ],
  [
    ['accept', 'fail', 'complete'],
    ['accepted', 'declined', 'requeued'],
  ],
  [
    ['arrive', 'fail', 'complete', 'cancel'],
    ['accepted', 'arrived', 'cancelled', 'cancelled'],
  ],
  [['complete', 'fail', 'arrive'], ['completed']],
  [
    ['decline', 'fail'],
    ['declined', 'requeued'],
  ],
  [
    ['off', 'accept'],
    ['off_duty', 'declined', 'requeued'],
  ],
  [
    ['accept', 'off'],
    ['accepted', 'off_duty'],
  ],
])('with an accept timeout, %j comes to %j', (actions, expected) => {
  expect(outcome({ acceptTimeout: 30 }, ...actions)).toEqual(expected);
});

describe('a worker who never answers', () => {
  const pauseIn = (events) => events.find(({ type }) => type === 'worker.paused')?.data;

  it('costs no rider a ride, and leaves most first offers to a partner driver who does', () => {
    const market = openMarket({ acceptTimeout: 15 });
    let events = [];
    for (let now = 10; now <= 330; now += 10) {
      const reports = [report(now - 1, 'ghost', {}, 'yellow'), report(now - 1, 'w1')];
      const done = events.flatMap((one) =>
        one.type === 'assignment.created' && one.data.workerId === 'w1' ? answer(now - 2, 'complete', one) : [],
      );
      events = market.close(
        now,
        ...reports,
        ...done,
        ...(now % 30 === 10 && now < 300 ? [post(now - 1, `t${now}`, { duration: 20 })] : []),
      );
    }
    const count = (type) => types(market.events).filter((one) => one === type).length;
    expect([count('worker.paused'), count('assignment.completed')]).toEqual([3, 10]);
  });

  it('is paused twice as long each time, through a sign-off, until it answers', () => {
    const market = openMarket({ acceptTimeout: 10 });
    const offerAt = (now) =>
      market
        .close(now, post(now, `t${now}`, { duration: 1 }), report(now, 'w1'))
        .find(({ type }) => type === 'assignment.created');
    const missAt = (now) => offerAt(now) && pauseIn(market.close(now + 20));
    expect(missAt(100)).toEqual({
      partnerId: 'green',
      workerId: 'w1',
      missedOffers: 1,
      until: '1970-01-01T00:02:30.000Z',
    });
    market.close(130, offDuty(125, 'w1'));
    market.close(135);
    expect(offerAt(149)).toBeUndefined();
    expect(missAt(160)).toMatchObject({ missedOffers: 2, until: '1970-01-01T00:04:00.000Z' });
    market.close(305, answer(301, 'decline', offerAt(300)));
    expect(missAt(400)).toMatchObject({ missedOffers: 1 });
  });

  it('is not paid where unconfirmed work is void, even if it confirms afterwards', () => {
    const { market, created } = booked({ unconfirmed: 'void', completeTimeout: 100 });
    expect(market.close(120, answer(111, 'complete', created))).toMatchObject([
      { type: 'assignment.cancelled', data: { reason: 'unconfirmed' } },
      { type: 'task.cancelled', data: { reason: 'unconfirmed' } },
    ]);
  });
});

describe("a report's own time", () => {
  it.each([
    ['a true clock', 4],
    ['a fast clock', 50],
  ])('keeps a retry from undoing a sign-off, with %s', (_, takenAt) => {
    const market = openMarket();
    market.close(10, report(5, 'w1', { takenAt }), offDuty(8, 'w1'));
    market.close(15);
    expect(market.close(20, report(16, 'w1', { takenAt }), post(17, 't1'))).toEqual([]);
    expect(types(market.close(30, report(25, 'w1', { takenAt: takenAt + 20 })))).toEqual(['assignment.created']);
  });

  it('orders two positions that arrive the wrong way round', () => {
    const reports = [report(8, 'w1', { ...FAR, takenAt: 7 }), report(9, 'w1', { takenAt: 3 })];
    expect(openMarket().close(10, ...reports, post(1, 't1'))).toEqual([]);
  });
});

describe('an unserved task', () => {
  it.each([
    ['no_worker_in_range', {}, [report(2, 'w1', FAR)]],
    ['no_worker_with_skills', { skills: ['chilled'] }, [report(2, 'w1', { skills: ['van'] })]],
    ['pays_too_little', {}, [report(2, 'w1', { minPayment: 19 })]],
    ['workers_taken', {}, [report(2, 'w1'), post(2, 'dearer', { reward: 90 })]],
    ['too_short', { duration: 5 }, [report(2, 'w1')]],
  ])('has the cause %s', (cause, fields, messages) => {
    const market = openMarket();
    market.close(10, post(1, 't1', { duration: 15, ...fields }), ...messages);
    market.close(20);
    expect(market.events.find(({ type }) => type === 'task.expired').data).toMatchObject({ taskId: 't1', cause });
  });

  it('has the cause declined', () => {
    const { market, created } = booked({}, { duration: 25 });
    market.close(20, answer(12, 'decline', created));
    expect(market.close(50)[0].data.cause).toBe('declined');
  });
});

it('offers a task for later when it opens, rests until then, and keeps it past its pick-up time', () => {
  const market = openMarket();
  market.close(10, post(1, 't1', { opensAt: 100, pickupAt: 700, duration: 60 }), report(2, 'w1', { duration: 95 }));
  expect([market.events, market.restsUntil()]).toEqual([[], 100]);
  expect(market.close(100)).toEqual([]);
  expect(market.close(760, report(755, 'w1'))[0].data.pickupAt).toBe('1970-01-01T00:11:40.000Z');
});

it('books an adjustment once, however late its repeat, and whatever became of the assignment', () => {
  const { market, posting, created } = booked();
  const fee = adjust(13, created, 'fee', 500);
  expect(market.close(20, cancel(12, posting), fee, fee).slice(2)).toMatchObject([{ data: { amount: 5 } }]);
  market.close(30);
  expect(market.close(9000, { ...fee, at: 8990 }, adjust(8991, created, 'back', -500))).toMatchObject([
    { data: { adjustmentId: 'back', amount: -5 } },
  ]);
});

it('writes in version 1 whatever the release before can read', () => {
  const { created } = booked();
  const versions = (...messages) => messages.map(({ v: _, at, ...content }) => messageOf(content, at).v);
  expect(versions(post(1, 't'), report(1, 'w', { takenAt: undefined }), answer(1, 'accept', created))).toEqual([
    1, 1, 1,
  ]);
  const skilled = post(1, 't', { skills: ['van'] });
  expect(versions(skilled, cancel(1, skilled), report(1, 'w', { takenAt: 1 }), fail(1, created))).toEqual([2, 2, 2, 2]);
});
