import type { Books } from '../../fleet/books.ts';
import { counted, isTie, percent } from '../figures.ts';
import { type Html, html } from '../html.ts';
import { comparedTable } from './people.ts';
import type { FleetStudy } from './study.ts';

export function lendingFinding({ noLending, featured, money }: FleetStudy): Html | undefined {
  if (!noLending || featured.borrowed === 0) return undefined;
  const [before, after] = [noLending.partner, featured.partner];
  if (before.riders === 0) {
    return html`<b>The partner has no riders of its own here,</b> so the replay cannot show what lending costs it. Add
      its trips with --outer.`;
  }
  const losesRiders = after.served < before.served && !isTie(after.served, before.served);
  const isEven = isTie(after.takings, before.takings);
  const verdict =
    after.takings < before.takings && (losesRiders || !isEven)
      ? 'Lending harms the partner.'
      : `Lending ${isEven ? "leaves the partner's takings about the same" : 'pays the partner'}${losesRiders ? ', but harms its own riders' : ''}.`;
  const share = ({ served, riders }: Books): string => percent(served, riders);
  return html`<b>${verdict}</b> Its takings go from ${money(before.takings)} to ${money(after.takings)}, and the share
    of its own riders served from ${share(before)} to ${share(after)}.
    ${losesRiders && `That leaves ${counted(before.served - after.served, 'more rider')} without a car.`}`;
}

export function lendingSection({ noLending, outcomes, featured, money }: FleetStudy): Html | undefined {
  if (!noLending) return undefined;
  const runs = [
    { name: 'No lending', books: noLending.partner },
    ...outcomes.map((outcome) => ({ name: outcome.algorithm, featured: outcome === featured, books: outcome.partner })),
  ];
  return html`<section id="lending">
    <h2>What lending does to the partner</h2>
    <p>The partner serves its own riders first in each batch, but a car that it has lent is away when the next one
      asks. A borrowed ride also moves the car, for better or worse. The partner's takings are its own fares and what it is paid, before the cost of driving.</p>
    ${comparedTable(
      { heading: 'Lending under', runs },
      {
        Takings: ({ takings }) => money(takings),
        'Own riders served': ({ served, riders }) => percent(served, riders),
        'Own fares': ({ fares }) => money(fares),
        'Paid by the platform': ({ received }) => money(received),
      },
    )}
  </section>`;
}
