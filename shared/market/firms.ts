/**
 * The firms of a market. A one-way market has a single owner of tasks, and nothing that it stores names that owner.
 * When such a market becomes an exchange, that firm is its *first owner* and goes on as before, so that nothing has to
 * be migrated. Every other firm's tasks and assignments carry an `owner`, which is also part of a task's key.
 */
export const roles = ['inner', 'outer', 'member', 'operator'] as const;

export type Role = (typeof roles)[number];

/** A partner's place in one market. */
export interface Seat {
  readonly id: string;
  readonly role: Role;
  readonly isFirstOwner: boolean;
}

/** The firms with which a member deals. An absent list means all of them. */
export interface Terms {
  readonly lendTo?: readonly string[];
  readonly borrowFrom?: readonly string[];
}

export interface Firm extends Seat, Terms {}

export interface Owned {
  /** Absent for the first owner. */
  readonly owner?: string;
}

export const isHost = ({ role }: Seat): boolean => role === 'operator';
export const postsTasks = ({ role }: Seat): boolean => role === 'inner' || role === 'member';

/** The `owner` that this partner's tasks carry. */
export const ownerFor = ({ id, isFirstOwner }: Seat): string | undefined => (isFirstOwner ? undefined : id);

export const owns = (seat: Seat, { owner }: Owned): boolean => owner === ownerFor(seat);

/** Whether the task of an assignment is this partner's, or its worker is. */
export function isPartyTo(seat: Seat, assignment: Owned & { readonly partner: string }): boolean {
  return owns(seat, assignment) || assignment.partner === seat.id;
}

/** The firms as one batch, or one request, finds them. A one-way market needs no list. */
export class Firms {
  readonly isExchange: boolean;
  readonly firstOwner: string | undefined;
  readonly #byId: ReadonlyMap<string, Firm>;

  constructor(firms?: readonly Firm[]) {
    this.isExchange = firms !== undefined;
    this.firstOwner = firms?.find(({ isFirstOwner }) => isFirstOwner)?.id;
    this.#byId = new Map(firms?.map((firm) => [firm.id, firm]));
  }

  roleOf(id: string): Role | undefined {
    return this.#byId.get(id)?.role;
  }

  /** The `ownerId` that partners are shown. A one-way market shows none. */
  ownerIdOf({ owner }: Owned): string | undefined {
    return owner ?? this.firstOwner;
  }

  /** The `owner` that is stored for an `ownerId`. */
  ownerNamed(ownerId: string | undefined): string | undefined {
    return ownerId === this.firstOwner ? undefined : ownerId;
  }

  /** Both firms must agree, and both must still be in the market. An inner partner only borrows. */
  readonly mayLend = (lenderId: string, borrowerId: string): boolean => {
    const [lender, borrower] = [this.#byId.get(lenderId), this.#byId.get(borrowerId)];
    if (!lender || !borrower || lender.role === 'inner') return false;
    return (lender.lendTo?.includes(borrowerId) ?? true) && (borrower.borrowFrom?.includes(lenderId) ?? true);
  };
}
