import { element, identifier, table } from '../dom.ts';
import { counted, decimal, money, NO_VALUE, percent } from '../format.ts';
import type { Accounts } from './accounts.ts';

/** A row for each of today's outer partners, and for any other that the statement names. */
export function accountsTable(
  accounts: Accounts,
  outer: readonly string[],
  download: (partner: string) => void,
): HTMLElement {
  const { currency, totals, offers } = accounts;
  const rows = [...new Set([...outer, ...totals.map(({ partnerId }) => partnerId)])].sort().map((partner) => ({
    ...{ partner, made: 0, declined: 0, missed: 0, assignments: 0, totalCents: 0 },
    ...offers.find((row) => row.partner === partner),
    ...totals.find(({ partnerId }) => partnerId === partner),
  }));
  type Row = (typeof rows)[number];

  function acceptance({ made, declined, missed }: Row): HTMLElement {
    const title = `${counted(made, 'offer')}: ${decimal(declined)} declined, ${decimal(missed)} missed`;
    return Object.assign(element('span', '', percent(Math.max(0, made - declined - missed), made)), { title });
  }
  function csv({ partner }: Row): HTMLElement {
    const button = element('button', 'quiet', 'CSV');
    return Object.assign(button, { ariaLabel: `CSV of ${partner}`, onclick: () => download(partner) });
  }
  return table<Row>(
    [
      { heading: 'Partner', cell: ({ partner }) => identifier(partner) },
      { heading: 'Rides', numeric: true, cell: ({ assignments }) => decimal(assignments) },
      { heading: 'Accepted', numeric: true, cell: acceptance },
      {
        heading: 'Adjustments',
        numeric: true,
        cell: ({ adjustmentCents }) => (adjustmentCents === undefined ? NO_VALUE : money(adjustmentCents, currency)),
      },
      { heading: 'Owed', numeric: true, cell: ({ totalCents }) => element('b', '', money(totalCents, currency)) },
      { heading: 'Lines', numeric: true, cell: csv },
    ],
    rows,
    'The market has no outer partner.',
  );
}
