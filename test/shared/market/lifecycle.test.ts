import { describe, expect, it } from 'vitest';
import { syntheticArrivals } from '../../../shared/study/replay/synthetic.ts';
import { answer, booked, cancel, offDuty, openMarket, post, report, types } from './driver.ts';

const FAR = { lat: 40.6 };
const MISSED = ['assignment.expired', 'task.requeued', 'worker.paused'];

describe('a task', () => {
  it('is priced by equation 3, with the base and the bonus apart', () => {
    const events = openMarket({ algorithm: 'greedy' }).close(
      10,
      post(1, 't1'),
      post(1, 't2', { reward: 10 }),
      report(2, 'w1'),
    );
    expect(events.map(({ data }) => data)).toMatchObject([{ taskId: 't1', basePayment: 8, bonus: 6, payment: 14 }]);
  });

  it('can be served at its deadline, and expires just after', () => {
    expect(types(openMarket().close(11, post(1, 't1', { duration: 10 }), report(2, 'w1')))).toEqual([
      'assignment.created',
    ]);
    expect(types(openMarket().close(11.001, post(1, 't1', { duration: 10 }), report(2, 'w1')))).toEqual([
      'task.expired',
    ]);
  });

  it('is not revived by a duplicate that comes after the state has forgotten it', () => {
    const { market, posting, created } = booked();
    market.close(20, answer(15, 'complete', created));
    market.close(30);
    expect(market.state.entries).toEqual([]);
    expect(market.close(40, posting, report(35, 'w2'))).toEqual([]);
    expect(market.close(5000, posting)).toEqual([]);
  });

  it('is reported as expired when a full pool drops it', () => {
    const events = openMarket({ overflow: true, batchSize: 2 }).close(10, post(1, 'a'), post(2, 'b'), post(3, 'c'));
    expect(events[0]).toMatchObject({ type: 'task.expired', data: { taskId: 'a', reason: 'overflow' } });
  });

  it('is held by winwin only if it would outlast a late tick', () => {
    const market = openMarket({ algorithm: 'winwin', maxHold: 20, tickMargin: 5 });
    const arrivals = syntheticArrivals({ tasks: 900, workers: 500, seconds: 200, taskDuration: 20, start: 1 });
    const timeLeft = [];
    for (let now = 10; now <= 200; now += 10) {
      const messages = arrivals
        .filter(({ time }) => time > now - 10 && time <= now)
        .map(({ kind, time, id, lat, lon, reward }) =>
          kind === 'task' ? post(time, id, { lat, lon, reward, duration: 20 }) : report(time, id, { lat, lon }),
        );
      market.close(now, ...messages);
      const held = new Set(market.state.memory.held.flatMap(([id, since]) => (since === now ? id : [])));
      timeLeft.push(...market.state.entries.flatMap(({ id, deadline }) => (held.has(id) ? deadline - now : [])));
    }
    expect(timeLeft.length).toBeGreaterThan(5);
    expect(Math.min(...timeLeft)).toBeGreaterThanOrEqual(15);
  });
});

describe('a cancel', () => {
  it('beats an assignment in the same batch', () => {
    const posting = post(1, 't1');
    expect(types(openMarket().close(10, posting, report(2, 'w1'), cancel(9, posting)))).toEqual(['task.cancelled']);
  });

  it('holds when it overtakes its task', () => {
    const market = openMarket();
    const posting = post(1, 't1');
    expect(types(market.close(10, cancel(2, posting)))).toEqual(['task.cancelled']);
    expect(market.close(20, posting, report(11, 'w1'))).toEqual([]);
  });

  it('beats the deadline if it is stamped by then, and no batch has closed past it', () => {
    const posting = post(1, 't1', { duration: 14 });
    const race = (previousClose, cancelAt) => {
      const market = openMarket();
      market.close(previousClose);
      return types(market.close(20, posting, cancel(cancelAt, posting)));
    };
    expect([race(10, 15), race(10, 16), race(16, 15)]).toEqual([
      ['task.cancelled'],
      ['task.expired'],
      ['task.expired'],
    ]);
  });

  it('ends an assignment and frees its worker', () => {
    const { market, posting } = booked();
    const events = market.close(20, cancel(9, posting), post(12, 't2'));
    expect(types(events)).toEqual(['assignment.cancelled', 'task.cancelled', 'assignment.created']);
  });

  it('races a completion by their stamps, whatever order they come in', () => {
    const race = (cancelAt, completeAt) => {
      const { market, posting, created } = booked();
      return types(market.close(20, cancel(cancelAt, posting), answer(completeAt, 'complete', created)));
    };
    expect(race(12, 13)).toEqual(['assignment.cancelled', 'task.cancelled']);
    expect(race(13, 12)).toEqual(['assignment.completed']);
  });
});

describe('with an accept timeout', () => {
  it('an accept stamped in time wins, though its batch closes later', () => {
    const { market, created } = booked({ acceptTimeout: 5 });
    expect(created.data.acceptBy).toBe('1970-01-01T00:00:15.000Z');
    expect(types(market.close(20, answer(15, 'accept', created)))).toEqual(['assignment.accepted']);
  });

  it('a late accept loses', () => {
    const { market, created } = booked({ acceptTimeout: 5 });
    expect(types(market.close(20, answer(15.1, 'accept', created)))).toEqual(MISSED);
  });

  it('an accept that reaches us after the timeout was committed loses', () => {
    const { market, created } = booked({ acceptTimeout: 5 });
    market.close(20);
    expect(market.close(30, answer(14, 'accept', created))).toEqual([]);
  });

  it('an unanswered task goes to another worker, never the same one', () => {
    const { market } = booked({ acceptTimeout: 5 });
    expect(types(market.close(20))).toEqual(MISSED);
    expect(market.close(300, report(295, 'w1'))).toEqual([]);
    expect(market.close(310, report(305, 'w1', {}, 'blue'))).toMatchObject([
      { data: { taskId: 't1', partnerId: 'blue' } },
    ]);
  });

  it('the market wakes for the timeout without any message', () => {
    expect(booked({ acceptTimeout: 5 }).market.restsUntil()).toBe(15);
  });
});

describe('an assignment', () => {
  it('that is declined after the deadline leaves its task two more batches', () => {
    const { market, created } = booked({}, { duration: 12 });
    expect(types(market.close(20, answer(12, 'decline', created)))).toEqual(['assignment.declined', 'task.requeued']);
    expect([30, 42, 50].map((now) => types(market.close(now)))).toEqual([[], [], ['task.expired']]);
  });

  it('gives its task back the time for which it held it', () => {
    const { market, created } = booked({}, { duration: 109 });
    market.close(1000, answer(999, 'decline', created));
    expect([1100, 1101].map((now) => types(market.close(now)))).toEqual([[], ['task.expired']]);
  });

  it('stays declined when the accept comes after', () => {
    const { market, created } = booked();
    market.close(20, answer(13, 'decline', created));
    expect(market.close(30, answer(12, 'accept', created))).toEqual([]);
  });

  it('that nobody ends counts as completed, and earns no reputation', () => {
    const { market } = booked({ completeTimeout: 100 });
    expect(market.close(110)).toEqual([]);
    expect(market.close(120)).toMatchObject([
      { type: 'assignment.completed', data: { reason: 'timeout', reputation: 0.8 } },
    ]);
  });
});

describe('a worker', () => {
  it('is where its newest report says, whichever arrives last', () => {
    const market = openMarket();
    market.close(10, report(5, 'w1', FAR));
    expect(market.close(20, report(4, 'w1'), post(11, 't1'))).toEqual([]);
    expect(types(market.close(30, report(25, 'w1')))).toEqual(['assignment.created']);
  });

  it('is a newcomer to winwin when it becomes free, and not each time it moves', () => {
    const market = openMarket({ algorithm: 'winwin', maxHold: 20 });
    market.close(10, post(1, 't1', FAR), report(2, 'w1', { duration: 15 }));
    market.close(20, report(12, 'w1', { duration: 10 }));
    market.close(30, report(25, 'w1'));
    expect(market.state.memory.recent.map(({ workers }) => workers.length)).toEqual([1, 0, 1]);
  });

  it('stays off duty when an older report turns up long after', () => {
    const market = openMarket();
    expect(types(market.close(10, offDuty(5, 'w1'), offDuty(5, 'w1')))).toEqual(['worker.off_duty']);
    market.close(20);
    expect(market.state.entries).toEqual([]);
    expect(market.close(30, report(4, 'w1'), post(25, 't1'))).toEqual([]);
  });

  it('is not freed by a report, and is free by it once the assignment is complete', () => {
    const { market, created } = booked();
    expect(market.close(20, report(15, 'w1'), post(16, 't2'))).toEqual([]);
    expect(types(market.close(30, answer(25, 'complete', created)))).toEqual([
      'assignment.completed',
      'assignment.created',
    ]);
  });

  it('is not offered at a position from before its last ride', () => {
    const { market, created } = booked();
    market.close(20, answer(15, 'complete', created));
    expect(market.close(30, report(9, 'w1'), post(25, 't2'))).toEqual([]);
  });

  it('keeps its assignment when it signs off', () => {
    const { market, created } = booked();
    const events = market.close(20, offDuty(11, 'w1'), answer(12, 'complete', created));
    expect(types(events)).toEqual(['worker.off_duty', 'assignment.completed']);
  });
});

describe('reputation', () => {
  it("starts from the partner's first figure and ignores its later ones", () => {
    const market = openMarket();
    market.close(10, report(1, 'w1', { reputation: 0.5, duration: 5 }));
    market.close(20);
    const [created] = market.close(30, report(21, 'w1', { reputation: 1 }), post(22, 't1'));
    expect(created.data).toMatchObject({ reputation: 0.5, payment: 5 });
  });

  it('takes one rating for an assignment, however late, and sets the next payment', () => {
    const { market, created } = booked();
    expect(market.close(20, answer(15, 'complete', created))[0].data.reputation).toBeCloseTo(4.25 / 5.25);
    market.close(30);
    const rated = market.close(9000, answer(8990, 'complete', created, 1), answer(8991, 'complete', created, 5));
    expect(rated).toMatchObject([{ type: 'assignment.rated', data: { rating: 1, reputation: 0.68 } }]);
    expect(market.close(9010, report(9001, 'w1'), post(9002, 't2'))[0].data.payment).toBe(6.8);
  });

  it('falls for giving back an accepted task, but not for declining an offer', () => {
    const reputationAfter = (...answers) => {
      const { market, created } = booked();
      const events = market.close(20, ...answers.map((type, i) => answer(11 + i, type, created)));
      return events.find(({ type }) => type === 'assignment.declined').data.reputation;
    };
    expect(reputationAfter('decline')).toBe(0.8);
    expect(reputationAfter('accept', 'decline')).toBeCloseTo(4 / 6);
  });
});
