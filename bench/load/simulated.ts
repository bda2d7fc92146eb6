/** A fleet at the real handlers, on the fault simulation's stand-ins with no faults. */
import { changeTerms } from '../../shared/live/partners/admin.ts';
import { Partner } from '../../test/faults/partner.ts';
import { Fleet } from './fleet.ts';

/** Both partners take every event by webhook. */
export async function joinFleet(world, market, shape, limits?) {
  const partners = {};
  const fleet = new Fleet(shape, world.services.clock, async (role, path, body) => {
    const answer = await partners[role].call('POST', path, body, 6);
    if (answer?.status !== 202) throw new Error(answer?.body.detail ?? 'It was refused six times for its rate.');
  });
  for (const role of ['inner', 'outer']) {
    partners[role] = await new Partner(world, role, role, market).join();
    partners[role].onEvent = (event) => fleet.hear(role, event);
    if (limits) await changeTerms(world.services, role, limits);
  }
  return { fleet, partners };
}
