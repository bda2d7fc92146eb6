import type { Books } from '../../fleet/books.ts';
import { SHARINGS } from '../../fleet/rounds.ts';
import { counted, type Money, percent, seconds, signed, whole } from '../figures.ts';
import { type Html, html } from '../html.ts';
import { remarked, table } from '../page.ts';
import { type Fortunes, SHARING_NAMES, standing, takingsChange, titleOf } from './verdict.ts';

/** The bars of gain reach at least this far, so that a small change looks small. */
const SHORTEST_SCALE = 0.1;

export const servedShare = ({ served, riders }: Books): string => percent(served, riders);
export const meanWait = ({ served, meanArrivalSeconds }: Books): string =>
  served > 0 ? seconds(meanArrivalSeconds) : '–';

const sizeOf = ({ riders, cars }: Books): string =>
  [counted(riders, 'rider'), counted(cars, 'car')].map((count) => count.replace(' ', '\u00a0')).join(', ');

/** A row for each firm: the exchange against going it alone. */
export function gainsTable(firms: readonly Fortunes[], money: Money): Html {
  const changes = firms.map(({ alone, exchange }) => (alone.takings > 0 ? exchange.takings / alone.takings - 1 : 0));
  const [least, most] = [Math.min(0, ...changes), Math.max(SHORTEST_SCALE, ...changes)];
  const across = (change: number): string => `${((100 * change) / (most - least)).toFixed(1)}%`;
  const rows = firms.map((firm, n) => {
    const { alone, exchange } = firm;
    const both = (of: (books: Books) => string): Html => html`${of(exchange)} <small>from&nbsp;${of(alone)}</small>`;
    const bar = `margin-left:${across(Math.min(0, changes[n]!) - least)};width:${across(Math.abs(changes[n]!))}`;
    const takings = html`<div class="gain ${standing(firm)}"><div class="wide"><i style="${bar}"></i></div>
      <div>${takingsChange(alone, exchange, money)}
        <small>${money(alone.takings, exchange.takings)} to&nbsp;${money(exchange.takings)}</small></div></div>`;
    return { name: remarked(titleOf(alone.name), sizeOf(alone)), cells: [takings, both(servedShare), both(meanWait)] };
  });
  return table(['Firm', 'Takings', 'Riders served', 'Mean wait'], rows);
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
    return html`<h3>${remarked(titleOf(firm.alone.name), sizeOf(firm.alone))}</h3>
      ${table(['Sharing', 'Served', 'Mean wait', 'Rides lent', 'Rides borrowed', 'Fares', 'Balance', 'Takings'], rows)}`;
  };
  return html`<section id="books">
    <h2>Each firm's books</h2>
    <p>A firm collects the fares of its own riders, whoever carries them. Its balance is what it receives for the rides
      that it lent, less what it pays for those that it borrowed. Its takings are the two together.</p>
    ${firms.map(booksOf)}
  </section>`;
}
