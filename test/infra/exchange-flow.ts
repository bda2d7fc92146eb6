/** The deployment test's steps in its second market, which is an exchange. */
import { expect } from 'vitest';
import { addPartner } from '../../shared/live/partners/admin.ts';
import { eventually, MIDTOWN, partnerAt, task, worker } from '../support/sandbox.ts';

export const EXCHANGE = 'shared';

export async function ok(answering) {
  const { status, body } = await answering;
  expect(status, JSON.stringify(body)).toBe(200);
  return body;
}

/** Places that no worker's radius joins. */
const spot = (n) => ({ lat: MIDTOWN.lat + 0.03 * n, lon: MIDTOWN.lon });

/** Each member has its only car beside the other's rider, and both use the same ids. */
async function borrowFromEachOther({ red, blue, host }) {
  expect(await ok(red.call('PUT', '/terms', { lendTo: ['blue'] }))).toEqual(await ok(red.get('/terms')));
  await red.queue('POST', '/workers', worker('w', spot(1)));
  await blue.queue('POST', '/workers', worker('w', spot(2)));
  await red.queue('POST', '/tasks', task('t', { ...spot(2), reward: 10 }));
  await blue.queue('POST', '/tasks', task('t', { ...spot(1), reward: 30 }));

  for (const [owner, lender, ownerId, fare] of [
    [red, blue, 'red', 15],
    [blue, red, 'blue', 30],
  ]) {
    const { assignmentId } = (await lender.event('assignment.created', { ownerId })).data;
    expect((await ok(lender.get('/assignments'))).assignments).toContainEqual(expect.objectContaining({ ownerId }));
    for (const stage of ['accept', 'arrive', 'pickup'])
      await lender.queue('POST', `/assignments/${assignmentId}/${stage}`);
    await lender.queue('POST', `/assignments/${assignmentId}/complete`, { fare });
    await owner.event('assignment.completed', { assignmentId });
    await owner.queue('POST', `/assignments/${assignmentId}/complete`, { fare });
    await lender.event('assignment.updated', { assignmentId, fare });
    expect(await ok(owner.get('/tasks/t'))).toMatchObject({ ownerId, status: 'completed' });
  }

  const balancesOf = async (partner) => (await ok(partner.get('/statements'))).balances;
  expect(await balancesOf(red)).toEqual([{ partnerId: 'blue', netCents: 1200 }]);
  expect(await balancesOf(blue)).toEqual([{ partnerId: 'red', netCents: -1200 }]);
  expect(await balancesOf(host)).toEqual([
    { partnerId: 'blue', netCents: -1200 },
    { partnerId: 'red', netCents: 1200 },
  ]);
}

async function rescueRide({ red, blue }) {
  await blue.queue('POST', '/workers', worker('late', spot(3)));
  await red.queue('POST', '/tasks', task('rescued', spot(3)));
  const { assignmentId } = (await red.event('assignment.created', { taskId: 'rescued' })).data;
  await red.queue('PATCH', '/tasks/rescued', { reward: 25, details: { gate: 4 } });
  await red.event('task.updated');
  await red.queue('POST', `/assignments/${assignmentId}/reassign`);
  await blue.event('assignment.cancelled', { reason: 'reassigned' });
  await blue.queue('DELETE', '/workers/late/pause');
  await eventually(async () => (await ok(blue.get('/workers'))).workers.some(({ id }) => id === 'late'));
}

export async function runExchange({ url, operator, secrets }) {
  async function join(id, role) {
    const key = await addPartner(operator, id, { role, markets: [EXCHANGE] });
    secrets.push(key);
    return partnerAt(url, key, EXCHANGE);
  }
  const firms = {
    red: await join('red', 'member'),
    blue: await join('blue', 'member'),
    host: await join('host', 'operator'),
  };
  for (const step of [borrowFromEachOther, rescueRide]) await step(firms);
}
