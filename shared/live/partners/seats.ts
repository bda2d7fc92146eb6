/** A partner has one role, and may use several markets. This is what that role comes to in each of them. */
import type { Market } from '../../market/config.ts';
import { type Firm, Firms, type Seat } from '../../market/firms.ts';
import { firstOwnerIn, type Partner } from '../store/partner.ts';
import { listPartners } from '../store/partners.ts';
import type { Store } from '../store/store.ts';

type Setting = Pick<Market, 'name' | 'exchange'>;

/** In a one-way market, the first owner is the inner platform even if it has become a member of some exchange. */
export function seatOf(partner: Partner, { name, exchange }: Setting): Seat {
  const { id, role } = partner;
  const isFirstOwner = firstOwnerIn(partner).includes(name);
  return { id, role: isFirstOwner && !exchange ? 'inner' : role, isFirstOwner };
}

/** The firms of an exchange, with their terms. A one-way market needs no list, and pays for no read. */
export async function listFirms(store: Store, market: Setting): Promise<Firm[] | undefined> {
  return market.exchange ? firmsAmong(await listPartners(store), market) : undefined;
}

export async function readFirms(store: Store, market: Setting): Promise<Firms> {
  return new Firms(await listFirms(store, market));
}

/** A first owner that has left is still listed, after the others, since tasks and debts may be its own. It deals with nobody. */
export function firmsAmong(partners: readonly Partner[], market: Setting): Firm[] {
  const present = partners.filter(({ markets, role }) => role !== 'operator' && markets.includes(market.name));
  const gone = partners.filter((partner) => !present.includes(partner) && seatOf(partner, market).isFirstOwner);
  return [
    ...present.map((partner) => ({ ...seatOf(partner, market), ...termsOf(partner, market.name) })),
    ...gone.map((partner) => ({ ...seatOf(partner, market), lendTo: [], borrowFrom: [] })),
  ];
}

export function termsOf({ terms = [] }: Partner, market: string): Pick<Firm, 'lendTo' | 'borrowFrom'> {
  const { lendTo, borrowFrom } = terms.find((one) => one.market === market) ?? {};
  return { lendTo, borrowFrom };
}
