import { counted, percent, whole } from '../figures.ts';
import { type Html, html } from '../html.ts';
import { remarked, table } from '../page.ts';
import type { OnceStudy } from './study.ts';

export function firmsFinding({ firms, featured }: OnceStudy): Html {
  const alone = firms!.reduce((sum, firm) => sum + firm.alone.assigned, 0);
  return html`<b>Borrowed workers serve ${counted(featured.borrowed, 'task')}.</b> The firms serve
    ${whole(featured.assigned)} in all, and would serve ${whole(alone)} if the same workers were never lent.`;
}

export function firmsSection({ firms, featured, money }: OnceStudy): Html | undefined {
  if (!firms) return undefined;
  const rows = firms.map(({ alone, exchange }) => ({
    name: remarked(exchange.name, counted(exchange.tasks, 'task')),
    cells: [
      html`${percent(exchange.assigned, exchange.tasks)} <small>alone: ${percent(alone.assigned, alone.tasks)}</small>`,
      html`${money(exchange.takings)} <small>alone: ${money(alone.takings)}</small>`,
      whole(exchange.lent),
      whole(exchange.borrowed),
    ],
  }));
  return html`<section id="firms">
    <h2>Each firm</h2>
    <p>The day under ${featured.algorithm}, replayed as an exchange and again with no lending. A firm's takings are the
      fares of its tasks, less what it pays for borrowed workers, plus what it receives for lent ones. Workers are free
      when and where they really were, which they would not all have been without the exchange.</p>
    ${table(['Firm', 'Served', 'Takings', 'Workers lent', 'Workers borrowed'], rows)}
  </section>`;
}
