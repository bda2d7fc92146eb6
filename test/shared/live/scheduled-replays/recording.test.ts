import { describe, expect, it } from 'vitest';
import { Recording } from '../../../../shared/live/scheduled-replays/recording.ts';
import { answer, cancel, offDuty, openMarket, post, report } from '../../market/driver.ts';

function record() {
  const [market, recording] = [openMarket(), new Recording()];
  return {
    arrivals: (kind) => recording.replayed(false).arrivals.filter((arrival) => arrival.kind === kind),
    close(now, ...messages) {
      const events = market.close(now, ...messages);
      recording.add({ input: { now, messages, recalled: [], market: { unitCost: 2 } }, output: { events } });
      return events;
    },
  };
}

it('takes a task once, and ends it at its cancel', () => {
  const { close, arrivals } = record();
  const posting = post(1, 't1');
  close(10, posting, posting);
  close(20, cancel(15, posting), posting);
  expect(arrivals('task')).toMatchObject([{ id: 't1', time: 1, deadline: 15 }]);
});

it('makes one worker of an unbroken run of reports, and another after a break', () => {
  const { close, arrivals } = record();
  close(10, report(1, 'w1'), report(5, 'w1', { lat: 40.7 }), report(3, 'w1'));
  close(20, offDuty(12, 'w1'), report(15, 'w1', { duration: 30, reputation: 1 }));
  expect(arrivals('outer')).toMatchObject([
    { time: 1, deadline: 12, lat: 40.7 },
    { time: 15, deadline: 45, reputation: 0.8 },
  ]);
});

it('does not count a worker as free during a real ride', () => {
  const { close, arrivals } = record();
  const [created] = close(10, report(1, 'w1', { duration: 20 }), post(2, 't1'));
  close(20, report(15, 'w1'));
  close(30, report(25, 'w1', { duration: 100 }), answer(28, 'complete', created));
  expect(arrivals('outer')).toMatchObject([
    { time: 1, deadline: 21 },
    { time: 30, deadline: 125 },
  ]);
});

it('keeps a worker busy while it arrives and picks up', () => {
  const { close, arrivals } = record();
  const [created] = close(10, report(1, 'w1', { duration: 20 }), post(2, 't1'));
  close(20, report(15, 'w1'), answer(16, 'arrive', created));
  close(30, report(25, 'w1', { duration: 100 }), answer(26, 'pickup', created));
  close(40, answer(38, 'complete', created));
  expect(arrivals('outer')).toMatchObject([
    { time: 1, deadline: 21 },
    { time: 40, deadline: 125 },
  ]);
});

it('goes by when a position was taken, and ends a spell outside the area', () => {
  const { close, arrivals } = record();
  const terms = { skills: ['van'], minPayment: 4 };
  close(10, report(5, 'w1', { takenAt: 4, lat: 40.7, ...terms }), report(6, 'w1', { takenAt: 2, lat: 40.8 }));
  close(20, report(12, 'w1', { outside: true, lat: 10 }));
  expect(arrivals('outer')).toMatchObject([{ time: 4, deadline: 12, lat: 40.7, ...terms }]);
});

it('opens a booked task when the market did, with its drop-off and skills', () => {
  const { close, arrivals } = record();
  const order = { dropoff: { lat: 40.8, lon: -73.9 }, skills: ['van'] };
  close(10, post(1, 't1', { pickupAt: 900, opensAt: 600, duration: 60, ...order }));
  expect(arrivals('task')).toMatchObject([{ time: 600, deadline: 960, ...order }]);
});

it("ends the spells of a partner's workers when an operator clears them", () => {
  const { close, arrivals } = record();
  close(10, report(1, 'w1', { duration: 100 }, 'green'), report(2, 'w1', { duration: 100 }, 'yellow'));
  close(20, { v: 2, at: 15, type: 'clear', partner: 'green' });
  expect([...arrivals('outer'), ...arrivals('inner')].map(({ deadline }) => deadline)).toEqual([15, 102]);
});

describe('a market that becomes an exchange during the day', () => {
  const firms = [
    { id: 'yellow', role: 'member', isFirstOwner: true },
    { id: 'green', role: 'member', isFirstOwner: false, lendTo: [] },
  ];
  const recording = new Recording();
  const close = (input, ...messages) =>
    recording.add({ input: { ...input, messages, recalled: [], market: { unitCost: 2 } }, output: { events: [] } });
  const greens = post(12, 't1', { owner: 'green' });
  close({ now: 10 }, post(1, 't1'), report(2, 'w1', {}, 'green'));
  close({ now: 20, firms }, greens, {
    type: 'edit',
    at: 13,
    task: greens.tasks[0],
    changes: { reward: 99, ownOnly: true },
  });

  it("gives every task and worker its firm, keeps equal ids apart, and keeps the firms' terms", () => {
    const { arrivals, lending } = recording.replayed(true);
    expect(arrivals).toMatchObject([
      { kind: 'task', platform: 'yellow' },
      { kind: 'inner', platform: 'green' },
      { kind: 'task', platform: 'green', reward: 99, ownOnly: true },
    ]);
    expect(arrivals[0].id).not.toBe(arrivals[2].id);
    expect(Object.fromEntries(lending)).toMatchObject({ green: [], yellow: expect.arrayContaining(['green']) });
  });

  it("has only its first owner's tasks when it is replayed one way", () => {
    expect(recording.replayed(false).arrivals.map(({ kind, platform }) => [kind, platform])).toEqual([
      ['task', undefined],
      ['outer', undefined],
    ]);
  });
});
