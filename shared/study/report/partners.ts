import { counted, percent, seconds, signed, whole } from './figures.ts';
import { type Html, html } from './html.ts';
import type { Outcome } from './outcome.ts';
import { type TableRow, table } from './page.ts';
import type { Study } from './study.ts';

/** `remedy` says how to bring partners into a replay that has none. */
export function partnersFinding({ withoutPartners: alone, featured, noun, money }: Study, remedy: string): Html {
  if (!alone) return html`<b>There are no partners in this replay.</b> ${remedy}`;
  if (featured.borrowed === 0) return html`<b>Partners serve no ${noun}.</b>`;
  const [gain, extra] = [featured.kept - alone.kept, featured.assigned - alone.assigned];
  const amount = `${money(Math.abs(gain))}${alone.kept > 0 ? ` (${percent(Math.abs(gain), alone.kept)})` : ''}`;
  return html`<b>${gain >= 0 ? `Partners add ${amount} to` : `Partners take ${amount} from`} the platform's fares, after their pay.</b>
    They serve ${counted(featured.borrowed, noun)} and are paid ${money(featured.paid)}. In all, the platform serves
    ${whole(Math.abs(extra))} ${extra >= 0 ? 'more' : 'fewer'} than with the inner fleet alone.`;
}

export function whatPartnersAdd(study: Study): Html | undefined {
  const { withoutPartners: alone, featured, noun } = study;
  if (!alone) return undefined;
  const money = (value: number): string => study.money(value, featured.fares);
  const row = (name: string, of: (outcome: Outcome) => number, format: (value: number) => string): TableRow => ({
    name,
    cells: [format(of(alone)), format(of(featured)), signed(of(featured) - of(alone), format)],
  });
  const rows = [
    row('Served', ({ assigned }) => assigned, whole),
    row('Fares', ({ fares }) => fares, money),
    row('Paid to partners', ({ paid }) => paid, money),
    row('Fares less that pay', ({ kept }) => kept, money),
    row('Median wait', ({ wait }) => wait.median, seconds),
  ];
  return html`<section id="partners">
    <h2>What partners add</h2>
    <p>The same ${noun}s under ${featured.algorithm}, replayed with and without partners. The platform has still to pay its own
      workers.</p>
    ${table(['Measure', 'Inner fleet alone', 'With partners', 'Change'], rows)}
  </section>`;
}
