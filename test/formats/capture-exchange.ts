/** The part of a sample that only an exchange makes: owners, terms, edits, fares and stalls. */
import { settle } from '../../shared/live/batches/settle.ts';
import { addPartner, changeTerms } from '../../shared/live/partners/admin.ts';
import { readHead } from '../../shared/live/store/head.ts';

const NAME = 'shared';

export const EXCHANGE_SETTINGS = {
  name: NAME,
  algorithm: 'horizon',
  exchange: true,
  planAhead: true,
  payShare: 0.75,
  stallTimeout: 60,
  completeTimeout: 600,
};

const at = (lat) => ({ lat, lon: -73.98, duration: 3600 });
const task = (id, lat, fields = {}) => ({ id, ...at(lat), reward: 20, details: { name: 'Ada' }, ...fields });
const worker = (id, lat, fields = {}) => ({ id, ...at(lat), radius: 1, ...fields });

export async function playExchange({ services, keys, callIn, tick, wait }) {
  const call = callIn(NAME);
  async function close() {
    await tick(NAME);
    await settle(services, NAME, (await readHead(services, NAME)).sequence);
  }
  async function answer(firm, owner, taskId, action, body?) {
    const { assignment } = await call(owner, 'GET', `/tasks/${taskId}`);
    await call(firm, 'POST', `/assignments/${assignment.id}/${action}`, body);
  }

  // Ash was the inner platform while the market was one-way, so its tasks name no owner.
  const oneWay = { ...services, markets: new Map([[NAME, { ...services.markets.get(NAME), exchange: false }]]) };
  keys.ash = await addPartner(oneWay, 'ash', { role: 'inner', markets: [NAME] });
  await changeTerms(services, 'ash', { role: 'member' });
  keys.birch = await addPartner(services, 'birch', { role: 'member', markets: [NAME] });
  keys.host = await addPartner(services, 'host', { role: 'operator', markets: [NAME] });
  await call('birch', 'PUT', '/terms', { lendTo: ['ash'], borrowFrom: ['ash'] });

  const ashCars = ['paid', 'long', 'stalled', 'moved'].map((id, n) => worker(id, 40.505 + n / 10));
  await call('ash', 'POST', '/workers', ashCars);
  await call('birch', 'POST', '/workers', [worker('paid', 40.45), worker('gone', 41.05)]);
  await call('ash', 'POST', '/tasks', task('paid', 40.45));
  await call('birch', 'POST', '/tasks', [
    ...ashCars.map(({ id }, n) => task(id, 40.5 + n / 10)),
    task('unserved', 41, { duration: 30 }),
  ]);
  await close();

  await answer('ash', 'ash', 'paid', 'complete', { fare: 24 });
  await answer('ash', 'birch', 'paid', 'complete', { fare: 21 });
  await answer('ash', 'birch', 'long', 'pickup');
  await answer('ash', 'birch', 'stalled', 'accept');
  await answer('ash', 'birch', 'moved', 'accept');
  await call('birch', 'PATCH', '/tasks/moved', { lat: 40.801, lon: -73.98, reward: 16, duration: 3000, details: null });
  await call('birch', 'DELETE', '/workers/gone');
  await close();

  // Both stand still, and only the worker called `stalled` has a rescuer.
  wait(400);
  await call('ash', 'POST', '/workers', ashCars.slice(1));
  await call('birch', 'POST', '/workers', worker('rescuer', 40.7));
  await close();
  await call('ash', 'DELETE', '/workers/paid/pause');
  await answer('ash', 'birch', 'moved', 'pickup');
  await answer('birch', 'birch', 'stalled', 'pickup');
  wait(250);
  await call('ash', 'POST', '/workers', ashCars.slice(1));
  await call('ash', 'POST', '/workers', worker('spare', 40.9));
  await call('birch', 'POST', '/tasks', task('reassigned', 40.9));
  await close();

  // One message of each new kind stays in the queue, and one task on the shelf.
  const now = services.clock.now();
  const shiftEnds = new Date((now + 7200) * 1000).toISOString();
  await call('birch', 'POST', '/workers', worker('chosen', 41, { ownOnly: true, shiftEnds }));
  await call('birch', 'POST', '/tasks', [
    task('chosen', 41, { assignTo: 'chosen', ownOnly: true }),
    task('cancelled', 41.09, { exclude: [{ partnerId: 'ash', workerId: 'paid' }] }),
    task('tomorrow', 41.09, { pickupAt: now + 86_400 }),
  ]);
  await call('birch', 'DELETE', '/tasks/cancelled');
  await call('birch', 'PATCH', '/tasks/chosen', { reward: 30 });
  await answer('birch', 'birch', 'reassigned', 'reassign');
  await answer('birch', 'birch', 'long', 'complete', { fare: 40 });
  await answer('birch', 'birch', 'paid', 'adjustments', { id: 'tip', amount: 1, reason: 'tip' });
  await call('ash', 'DELETE', '/workers/stalled/pause');
}
