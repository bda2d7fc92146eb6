import { expect, test } from 'vitest';
import { inCalmExchange, inCalmMarket } from '../../../support/calm-market.ts';
import { MIDTOWN, task, worker } from '../../../support/sandbox.ts';
import { consoleOf } from './asking.ts';

const at = (lat) => ({ lat, lon: MIDTOWN.lon });
const assignmentsOf = async (told, partner) =>
  Object.fromEntries((await told(partner, 'assignment.created')).map((data) => [data.taskId, data.assignmentId]));

test('orders are listed as waiting, pre-booked or under way, and those that need attention come out with the reason', () =>
  inCalmMarket({ stallTimeout: 200 }, async ({ world, inner, send, wait, told }) => {
    const { now } = world.time;
    await send(inner, 'POST', '/workers', [worker('w1', at(40.5)), worker('w2', at(40.6))]);
    await send(inner, 'POST', '/tasks', [
      ...[task('stuck', at(40.502)), task('moving', at(40.6))],
      ...[task('brief', { ...at(40.7), duration: 200 }), task('patient', { ...at(40.8), duration: 3000 })],
      ...[86_400, 3600].map((seconds) => task(`in-${seconds}`, { pickupAt: now + seconds })),
      task('called-off', { pickupAt: now + 7200 }),
    ]);
    await send(inner, 'DELETE', '/tasks/called-off');
    await wait();
    await send(inner, 'POST', `/assignments/${(await assignmentsOf(told, inner)).moving}/pickup`);
    const { board } = consoleOf(inner);
    const booked = ['in-3600', 'in-86400'];
    expect(await board()).toEqual({ waiting: ['brief', 'patient'], booked, underWay: ['stuck', 'moving'] });
    await wait(150);
    const rest = { waiting: ['patient'], booked, underWay: ['moving'] };
    expect(await board()).toEqual({ attention: ['brief: expiring', 'stuck: late'], ...rest });
    await wait(150);
    expect(await board()).toEqual({ attention: ['stuck: stalled'], ...rest });
  }));

test('nobody is called late in a fleet that does not report its pick-ups', () =>
  inCalmMarket({}, async ({ inner, send, wait, told }) => {
    await send(inner, 'POST', '/workers', [worker('w1'), worker('w2')]);
    await send(inner, 'POST', '/tasks', [task('done'), task('driving')]);
    await wait();
    await send(inner, 'POST', `/assignments/${(await assignmentsOf(told, inner)).done}/complete`);
    await wait(600);
    expect(await consoleOf(inner).board()).toEqual({ underWay: ['driving'] });
  }));

test("a lender's fare waits on the owner's board until the owner settles it, unless it is the reward", () =>
  inCalmExchange({}, async ({ a, b, host, send, wait, told }) => {
    const ids = ['more', 'same', 'afterwards', 'corrected'];
    await send(
      b,
      'POST',
      '/workers',
      ids.map((id) => worker(id)),
    );
    await send(
      a,
      'POST',
      '/tasks',
      ids.map((id) => task(id)),
    );
    await wait();
    const rides = await assignmentsOf(told, a);
    const complete = (partner, id, fare?) => send(partner, 'POST', `/assignments/${rides[id]}/complete`, { fare });
    await Promise.all([
      complete(b, 'more', 23),
      complete(b, 'same', 20),
      complete(b, 'afterwards'),
      complete(b, 'corrected', 200),
    ]);
    await wait(120);
    await Promise.all([complete(b, 'afterwards', 18), complete(b, 'corrected', 20)]);
    await wait();
    expect((await consoleOf(a).view()).board.attention.shown).toMatchObject([
      { id: 'more', cents: 2000, alert: { reason: 'fare', reportedCents: 2300 } },
      { id: 'afterwards', cents: 2000, alert: { reason: 'fare', reportedCents: 1800 } },
    ]);
    await complete(a, 'more', 23);
    await wait();
    const left = { attention: ['afterwards: fare'] };
    expect(await Promise.all([a, b, host].map((partner) => consoleOf(partner).board()))).toEqual([left, {}, left]);
  }));

test('a ride is borrowed to its owner and lent to its lender, who knows the rider only while it lasts', () =>
  inCalmExchange({}, async ({ a, b, host, send, wait, told }) => {
    const details = { name: 'the rider' };
    await send(b, 'POST', '/workers', worker('w'));
    await send(a, 'POST', '/tasks', task('t', { details }));
    await wait();
    const { t: ride } = await assignmentsOf(told, a);
    const [owners, lenders, hosts] = await Promise.all([a, b, host].map((partner) => consoleOf(partner).view()));
    expect(owners.board.underWay.shown).toMatchObject([{ cents: 2000, worker: { partner: 'b', use: 'borrowed' } }]);
    expect(lenders.board.lent.shown).toMatchObject([
      { id: 't', owner: 'a', ride, cents: 1600, worker: { use: 'lent' } },
    ]);
    expect(hosts.scene.borrowed.shown).toMatchObject([{ id: 'w', partner: 'b', task: { id: 't', owner: 'a' } }]);
    expect([owners, lenders, hosts].map(({ workings }) => workings && Object.keys(workings))).toEqual([
      undefined,
      undefined,
      ['batches'],
    ]);

    const open = async (partner, query) => (await consoleOf(partner).get('/subject', query)).task;
    expect(await open(b, { ride })).toMatchObject({ details, cents: 1600 });
    expect(await open(b, { task: 't', owner: 'a' })).toBeUndefined();
    expect(await open(a, { task: 't' })).toMatchObject({ trip: { workerPosition: MIDTOWN } });
    expect(await consoleOf(a).get('/subject', { worker: 'w', partner: 'b' })).toEqual({});

    await send(b, 'POST', `/assignments/${ride}/complete`);
    await send(b, 'POST', '/workers', worker('w', at(40.7)));
    await wait();
    expect(await open(b, { ride })).not.toHaveProperty('details');
    expect((await open(a, { task: 't' })).trip).toEqual({ id: ride, cents: 1600 });
  }));

test("the drivers to choose from are the owner's own who are free and able, the soonest first", () =>
  inCalmExchange({}, async ({ a, b, send, wait }) => {
    const van = (id, lat) => worker(id, { ...at(lat), skills: ['van'], radius: 3 });
    await send(a, 'POST', '/workers', [
      van('far', 40.78),
      van('near', 40.765),
      van('booked', 40.758),
      van('out', 40.9),
      worker('car'),
    ]);
    await send(b, 'POST', '/workers', van('theirs', 40.76));
    await send(a, 'POST', '/tasks', task('t', { skills: ['van'], assignTo: 'booked' }));
    await wait();
    const candidates = await consoleOf(a).get('/candidates', { task: 't' });
    expect(candidates.map(({ id, etaSeconds }) => [id, etaSeconds])).toEqual([
      ['near', 187],
      ['far', 587],
    ]);
  }));
