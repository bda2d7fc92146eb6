/** How a request names a task's owner, and how an answer does. */
import { isHost, type Owned, ownerFor } from '../../market/firms.ts';
import { readFirms } from '../partners/seats.ts';
import { partnerId } from '../store/partner.ts';
import { Problem, problemWith } from './problem.ts';
import type { Call } from './route.ts';

export const ownerQuery = {
  ownerId: partnerId.optional().describe("The host of an exchange names the task's owner here. Nobody else needs to."),
};

/** The `owner` of the task that a request is about: the caller itself, or the firm that the host has named. */
export async function ownerAsked({ services, market, seat }: Call, ownerId?: string): Promise<string | undefined> {
  if (!isHost(seat)) {
    if (ownerId === undefined || ownerId === seat.id) return ownerFor(seat);
    throw new Problem('forbidden', 'You may read only your own tasks.');
  }
  if (!market.exchange) return undefined;
  if (ownerId !== undefined) return (await readFirms(services, market)).ownerNamed(ownerId);
  throw problemWith('invalid-request', [
    { path: ['ownerId'], message: "is needed, as task ids are each member's own" },
  ]);
}

/** Gives the `ownerId` to show for any of these entries. It reads the partners only if it has to. */
export async function ownerIdsFor(
  { services, market, seat }: Call,
  entries: readonly Owned[],
): Promise<(entry: Owned) => string | undefined> {
  const namesFirst = market.exchange && entries.some(({ owner }) => owner === undefined);
  if (!namesFirst) return ({ owner }) => owner;
  const firstOwner = seat.isFirstOwner ? seat.id : (await readFirms(services, market)).firstOwner;
  return ({ owner }) => owner ?? firstOwner;
}
