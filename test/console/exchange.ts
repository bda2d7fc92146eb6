import { vi } from 'vitest';
import { startSandbox } from '../../cli/sandbox/sandbox.ts';
import { serveTick } from '../../shared/live/batches/serve-tick.ts';
import { partnerAt, recordingTelemetry, task, testMarket, worker } from '../support/sandbox.ts';
import { markup } from './tabs.ts';

export const STUCK = `ORD-1001 ${markup('order')}`;
export const SPARE = markup('spare');

/** Each order has a street of its own, out of every other driver's range. */
const street = (number, km = 0) => ({ lat: 40.7 + number / 50 + km / 111, lon: -73.95 });

/**
 * An exchange of `ours` and `theirs` with work for a dispatcher. It has no ticker, so a batch closes only when a test
 * says so, and what is pending stays pending until then.
 */
export async function openExchange() {
  const market = testMarket({ exchange: true, stallTimeout: 3000, completeTimeout: 86_400, speed: 1 });
  const sandbox = await startSandbox(market, recordingTelemetry(), {
    elsewhere: ['ticker'],
    members: ['ours', 'theirs'],
  });
  const { services } = sandbox.cloud;
  const [ours, theirs] = ['ours', 'theirs'].map((id) => partnerAt(sandbox.url, sandbox.keys[id]));
  const closeBatch = () => serveTick(services, { v: 1, market: 'nyc', due: services.clock.now(), cause: 'time' });
  const order = (id, number, more = {}) => task(id, { ...street(number), duration: 80_000, ...more });
  const driver = (id, number, km = 0) => worker(id, { ...street(number, km), duration: 80_000 });
  const rideOf = async (taskId) =>
    `/assignments/${(await ours.event('assignment.created', { taskId })).data.assignmentId}`;

  await ours.queue('POST', '/workers', [driver('flat-tyre', 0), driver('asleep', 1)]);
  await ours.queue('POST', '/tasks', [order(STUCK, 0, { assignTo: 'flat-tyre' }), order('ORD-1002', 1)]);
  await closeBatch();
  let skipped = 3100;
  const clock = vi.spyOn(services.clock, 'now').mockImplementation(() => Date.now() / 1000 + skipped);
  await ours.queue('POST', '/workers', [driver('rescuer', 1, 0.2), driver(SPARE, 0, 0.8), driver('nearer', 0, 0.3)]);
  await theirs.queue('POST', '/workers', [driver('cab-1', 2, 0.5), driver('cab-2', 3, 0.5)]);
  await ours.queue('POST', '/tasks', [
    order('ORD-1003', 2, { details: { [markup('name')]: markup('rider') } }),
    order('ORD-1004', 3),
    order('ORD-1005', 4),
    order('ORD-1006', 4, { pickupAt: services.clock.now() + 86_400 }),
  ]);
  await closeBatch();
  await theirs.queue('POST', `${await rideOf('ORD-1004')}/complete`, { fare: 25 });
  await closeBatch();
  await ours.event('assignment.completed');

  return {
    ...{ ours, theirs, closeBatch },
    skip: (seconds) => (skipped += seconds),
    linkOf: (id) => `${sandbox.url}/console#market=nyc&key=${sandbox.keys[id]}`,
    stop: () => sandbox.stop().finally(() => clock.mockRestore()),
  };
}
