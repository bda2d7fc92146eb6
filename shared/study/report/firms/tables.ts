import type { Books } from '../../fleet/books.ts';
import { SHARINGS } from '../../fleet/rounds.ts';
import { counted, type Money, percent, seconds, signed, whole } from '../figures.ts';
import { type Html, html } from '../html.ts';
import { remarked, table } from '../page.ts';
import { type Fortunes, SHARING_NAMES, standing, takingsChange } from './verdict.ts';

export const servedShare = ({ served, riders }: Books): string => percent(served, riders);
export const meanWait = ({ served, meanArrivalSeconds }: Books): string =>
  served > 0 ? seconds(meanArrivalSeconds) : '–';

const sizeOf = ({ riders, cars }: Books): string => `${counted(riders, 'rider')}, ${counted(cars, 'car')}`;

/** A row for each firm: the exchange against going it alone. */
export function gainsTable(firms: readonly Fortunes[], money: Money): Html {
  const rows = firms.map((firm) => {
    const { alone, exchange } = firm;
    const both = (of: (books: Books) => string): Html => html`${of(exchange)} <small>from ${of(alone)}</small>`;
    return {
      name: remarked(alone.name, sizeOf(alone)),
      cells: [
        html`<span class="${standing(firm)}">${takingsChange(alone, exchange, money)}</span>`,
        both(({ takings }) => money(takings)),
        both(servedShare),
        both(meanWait),
      ],
    };
  });
  return table(['Firm', 'Change in takings', 'Takings', 'Riders served', 'Mean wait'], rows);
}

export function booksSection(firms: readonly Fortunes[], money: Money): Html {
  const booksOf = (firm: Fortunes): Html => {
    const rows = SHARINGS.map((sharing) => {
      const books = firm[sharing];
      const { fares, received, paid, takings, lent, borrowed } = books;
      const sums = [money(fares), signed(received - paid, (size) => money(size, takings)), money(takings)];
      const cells = [servedShare(books), meanWait(books), whole(lent), whole(borrowed), ...sums];
      return { name: SHARING_NAMES[sharing], featured: sharing === 'exchange', cells };
    });
    return html`<h3>${remarked(firm.alone.name, sizeOf(firm.alone))}</h3>
      ${table(['Sharing', 'Served', 'Mean wait', 'Rides lent', 'Rides borrowed', 'Fares', 'Balance', 'Takings'], rows)}`;
  };
  return html`<section id="books">
    <h2>Each firm's books</h2>
    <p>A firm collects the fares of its own riders, whoever carries them. Its balance is what it receives for the rides
      that it lent, less what it pays for those that it borrowed. Its takings are the two together.</p>
    ${firms.map(booksOf)}
  </section>`;
}
