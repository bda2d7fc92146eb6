import type { Total } from '../../shared/market/statement.ts';
import type { Desk } from '../desk.ts';
import { button, element, identifier, keyed, table } from '../dom.ts';
import { counted, decimal, percent } from '../format.ts';
import type { Accounts } from './accounts.ts';

/** A line for each firm that the statement names, and for each of `lenders`. The host also gets who owes whom. */
export function accountsTable(
  desk: Desk,
  accounts: Accounts,
  lenders: readonly string[],
  download: (partner: string) => void,
): HTMLElement {
  const net = new Map(accounts.balances.map(({ partnerId, netCents }) => [partnerId, netCents]));
  const firms = [...new Set([...lenders, ...net.keys()])].sort();
  if (firms.length === 0) return element('p', 'empty', 'No ride was borrowed or lent.');
  const lines = firms.map((partner) => {
    const csv = button('CSV', 'quiet', () => download(partner));
    csv.ariaLabel = `CSV of ${desk.firm(partner)}`;
    const about = element('span', 'about', dealingsWith(desk, accounts, partner));
    return keyed(
      partner,
      element('li', '', identifier(desk.firm(partner)), balance(desk, net.get(partner)), about, csv),
    );
  });
  return element(
    'div',
    '',
    element('ul', 'balances', ...lines),
    desk.viewer.isHost ? debts(desk, accounts.totals) : '',
  );
}

function balance({ viewer, money }: Desk, cents = 0): HTMLElement {
  const [credit, debit] = viewer.isHost ? ['is owed', 'owes'] : ['owes you', 'you owe'];
  if (cents === 0) return element('span', 'amount', 'nothing owed');
  const amount = element('b', cents > 0 ? 'credit' : '', money(Math.abs(cents)));
  return element('span', 'amount', `${cents > 0 ? credit : debit} `, amount);
}

function dealingsWith({ viewer, market, money }: Desk, { totals, offers }: Accounts, partner: string): string {
  const sum = (some: readonly Total[], field: 'assignments' | 'adjustmentCents'): number =>
    some.reduce((all, total) => all + (total[field] ?? 0), 0);
  const itsLending = totals.filter(({ partnerId }) => partnerId === partner);
  const itsBorrowing = totals.filter(({ ownerId }) => ownerId === partner);
  const [borrowed, lent] = viewer.isHost ? [itsBorrowing, itsLending] : [itsLending, itsBorrowing];
  const adjusted = sum(itsLending, 'adjustmentCents') + sum(itsBorrowing, 'adjustmentCents');
  const { made = 0, declined = 0, missed = 0 } = offers.find((row) => row.partner === partner) ?? {};
  const rides = `${counted(sum(borrowed, 'assignments'), 'ride')} borrowed`;
  return [
    market.exchange || viewer.isHost ? `${rides}, ${decimal(sum(lent, 'assignments'))} lent` : rides,
    made > 0 && `${percent(Math.max(0, made - declined - missed), made)} of offers taken`,
    adjusted !== 0 && `${money(adjusted)} in adjustments`,
  ]
    .filter(Boolean)
    .join(' · ');
}

/** What is left between each two firms, once what each owes the other is set off. */
function debts({ firm, money }: Desk, totals: readonly Total[]): HTMLElement {
  const owed = new Map(totals.map(({ ownerId, partnerId, totalCents }) => [`${ownerId}#${partnerId}`, totalCents]));
  const pairs = new Set(totals.map(({ ownerId, partnerId }) => [ownerId, partnerId].sort().join('#')));
  const rows = [...pairs].sort().flatMap((pair) => {
    const [a, b] = pair.split('#') as [string, string];
    const cents = (owed.get(`${a}#${b}`) ?? 0) - (owed.get(`${b}#${a}`) ?? 0);
    return cents === 0 ? [] : { from: cents > 0 ? a : b, to: cents > 0 ? b : a, cents: Math.abs(cents) };
  });
  return table(
    [
      { heading: 'From', cell: ({ from }) => identifier(firm(from)) },
      { heading: 'To', cell: ({ to }) => identifier(firm(to)) },
      { heading: 'To settle', numeric: true, cell: ({ cents }) => money(cents) },
    ],
    rows,
    'No firm owes another.',
  );
}
