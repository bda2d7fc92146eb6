import { expect, test } from 'vitest';
import { search as searchIn } from '../../../../shared/live/console-data/search.ts';
import { inCalmExchange, inCalmMarket } from '../../../support/calm-market.ts';
import { task, worker } from '../../../support/sandbox.ts';
import { consoleOf, innerViewer } from './asking.ts';

const searching = (partner) => async (id) => {
  const { tasks, workers } = await consoleOf(partner).get('/search', { id });
  return [...tasks.map((hit) => `${hit.id} ${hit.phase}`), ...workers.map((hit) => `${hit.id} ${hit.status}`)];
};

test('part of an id finds the open and recent orders and drivers, in any letter case, and the whole of it an old one', () =>
  inCalmMarket({}, async ({ world, market, inner, outer, send, wait, told }) => {
    const search = searching(inner);
    const far = { lat: 40.5 };
    await send(outer, 'POST', '/workers', [worker('Straße-1001'), worker('Émile', { lat: 40.9 })]);
    await send(inner, 'POST', '/tasks', [
      ...[task('ORD-1001'), task('ORD-10012', far), task('ORD-1002', { ...far, duration: 1 })],
      task('ORD-10013', { pickupAt: world.time.now + 86_400 }),
    ]);
    await wait();
    expect(await search('1001')).toEqual([
      'ORD-1001 offered',
      'ORD-10012 waiting',
      'ORD-10013 booked',
      'Straße-1001 busy',
    ]);
    const [{ assignmentId }] = await told(inner, 'assignment.created');
    await send(outer, 'POST', `/assignments/${assignmentId}/complete`);
    await wait(120);
    expect(await search('ord-1001')).toEqual(['ORD-1001 completed', 'ORD-10012 waiting', 'ORD-10013 booked']);
    expect([await search('d-1002'), await search('STRASSE'), await search('éMI'), await search('zz')]).toEqual([
      ['ORD-1002 expired'],
      ['Straße-1001 off_duty'],
      ['Émile available'],
      [],
    ]);
    expect(await search(assignmentId)).toEqual(['ORD-1001 completed']);

    const later = { ...world.services, clock: { ...world.services.clock, now: () => world.time.now + 3 * 86_400 } };
    const viewer = await innerViewer(later, market);
    expect((await searchIn(later, viewer, '1002')).tasks).toEqual([]);
    expect((await searchIn(later, viewer, 'ORD-1002')).tasks).toEqual([{ id: 'ORD-1002', phase: 'expired' }]);
  }));

test("a lender finds the rides that it drove, the host finds each firm's order, and a long list is cut", () =>
  inCalmExchange({}, async ({ a, b, c, host, send, wait, told }) => {
    await send(b, 'POST', '/workers', worker('w'));
    await send(a, 'POST', '/tasks', task('ride'));
    await send(
      c,
      'POST',
      '/tasks',
      Array.from({ length: 9 }, (_, n) => task(`ride${n || ''}`, { lat: 40.5 })),
    );
    await wait();
    const [{ assignmentId }] = await told(b, 'assignment.created');
    await send(b, 'POST', `/assignments/${assignmentId}/complete`);
    await wait(120);
    const [lenders, hosts] = await Promise.all(
      [b, host].map((partner) => consoleOf(partner).get('/search', { id: 'RIDE' })),
    );
    expect(lenders.tasks).toEqual([{ id: 'ride', owner: 'a', ride: assignmentId, phase: 'completed' }]);
    expect(hosts.tasks.slice(0, 2)).toMatchObject([
      { id: 'ride', owner: 'c' },
      { id: 'ride', owner: 'a' },
    ]);
    expect([hosts.tasks.length, hosts.hasMore]).toEqual([8, true]);
  }));
