/** Who may use a route. The checks, their refusals and the OpenAPI document all follow from this table. */
import { isHost, postsTasks, type Role, type Seat } from '../../market/firms.ts';
import { Problem } from './problem.ts';

interface Rule {
  readonly admits: (seat: Seat) => boolean;
  readonly who: string;
}

export const restrictions = {
  firm: { admits: (seat) => !isHost(seat), who: 'a partner that has workers or tasks' },
  owner: { admits: postsTasks, who: 'the inner platform or a member of an exchange' },
  watcher: {
    admits: (seat) => postsTasks(seat) || isHost(seat),
    who: 'the inner platform, a member of an exchange or the host',
  },
  member: { admits: ({ role }) => role === 'member', who: 'a member of an exchange' },
} as const satisfies Record<string, Rule>;

/** `public` needs no key, and `partner` takes any. */
export type Access = 'public' | 'partner' | keyof typeof restrictions;

const CALLED: Record<Role, string> = {
  inner: 'the inner platform',
  outer: 'an outer partner',
  member: 'a member',
  operator: 'the host, who only reads',
};

export function requireAccess(seat: Seat, access: keyof typeof restrictions, action: string): void {
  const { admits, who } = restrictions[access];
  if (!admits(seat)) throw new Problem('forbidden', `Only ${who} may ${action}; you are ${CALLED[seat.role]}.`);
}
