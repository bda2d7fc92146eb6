/** Who may use a route. The checks, their refusals and the OpenAPI document all follow from this table. */
import type { Market } from '../../market/config.ts';
import { isHost, postsTasks, type Role, type Seat } from '../../market/firms.ts';
import { Problem } from './problem.ts';

interface Rule {
  readonly admits: (seat: Seat, isExchange: boolean) => boolean;
  readonly who: string;
  /** What to call them in a one-way market, which has no members. */
  readonly oneWay?: string;
}

export const restrictions = {
  firm: { admits: (seat) => !isHost(seat), who: 'a partner that has workers or tasks' },
  borrower: {
    admits: (seat, isExchange) => (isExchange ? postsTasks(seat) : seat.isFirstOwner),
    who: 'an inner platform or a member of an exchange',
    oneWay: 'the inner platform',
  },
  // In a market that is no longer an exchange, a member must still be able to see its rides to their end.
  owner: { admits: postsTasks, who: 'an inner platform or a member of an exchange', oneWay: 'the inner platform' },
  watcher: {
    admits: (seat) => postsTasks(seat) || isHost(seat),
    who: 'an inner platform, a member of an exchange or the host',
    oneWay: 'the inner platform',
  },
  member: { admits: ({ role }, isExchange) => isExchange && role === 'member', who: 'a member of an exchange' },
} as const satisfies Record<string, Rule>;

/** `public` needs no key, and `partner` takes any. */
export type Access = 'public' | 'partner' | keyof typeof restrictions;

const CALLED: Record<Role, string> = {
  inner: 'an inner platform',
  outer: 'an outer partner',
  member: 'a member',
  operator: 'the host, who only reads',
};

export function requireAccess(
  { exchange }: Market,
  seat: Seat,
  access: keyof typeof restrictions,
  action: string,
): void {
  const { admits, who: anywhere, oneWay = anywhere }: Rule = restrictions[access];
  const who = exchange ? anywhere : oneWay;
  if (!admits(seat, exchange))
    throw new Problem('forbidden', `Only ${who} may ${action}; you are ${CALLED[seat.role]}.`);
}
