/** Whose debts a statement shows. */
import { isHost, type Seat } from '../../market/firms.ts';
import type { Account } from '../../market/statement.ts';

export interface Scope {
  /** Whether the statement has this account's lines. */
  readonly has: (account: Account) => boolean;
  /** Gives an account the owner that it had before the market became an exchange. */
  readonly named: <Some extends Account>(account: Some) => Some;
  /** The firm from whose side the balances are given. The host's own statement has none. */
  readonly side?: string;
}

/** A firm gets the accounts to which it is a party, and the host all. `other` keeps those of one more firm. */
export function scopeFor(seat: Seat, other: string | undefined, firstOwner: string | undefined): Scope {
  const involves = ({ partnerId, ownerId = firstOwner }: Account, id: string): boolean =>
    partnerId === id || ownerId === id;
  const isTheirs = (account: Account): boolean =>
    isHost(seat) || involves(account, seat.id) || (seat.isFirstOwner && account.ownerId === undefined);
  return {
    has: (account) => isTheirs(account) && (other === undefined || involves(account, other)),
    named: (account) => (account.ownerId || !firstOwner ? account : { ...account, ownerId: firstOwner }),
    side: isHost(seat) ? other : seat.id,
  };
}
