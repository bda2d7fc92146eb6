import { counted, isTie, money, percent } from '../figures.ts';
import { type Html, html } from '../html.ts';
import { type TableRow, table } from '../page.ts';
import type { FleetOutcome, FleetStudy, OwnRiders } from './study.ts';

export const takingsOf = ({ partner, paid }: FleetOutcome): number => partner.fares + paid;

export function lendingFinding({ noLending, featured }: FleetStudy): Html | undefined {
  if (!noLending || featured.borrowed === 0) return undefined;
  const { partner: before, partnerRiders } = noLending;
  if (partnerRiders === 0) {
    return html`<b>The partner has no riders of its own here,</b> so the replay cannot show what lending costs it. Add
      its trips with --outer.`;
  }
  const [takings, { served }] = [takingsOf(featured), featured.partner];
  const losesRiders = served < before.served && !isTie(served, before.served);
  const isEven = isTie(takings, before.fares);
  const verdict =
    takings < before.fares && (losesRiders || !isEven)
      ? 'Lending harms the partner.'
      : `Lending ${isEven ? "leaves the partner's takings about the same" : 'pays the partner'}${losesRiders ? ', but harms its own riders' : ''}.`;
  return html`<b>${verdict}</b> Its takings go from ${money(before.fares)} to ${money(takings)}, and the share of its
    own riders served from ${percent(before.served, partnerRiders)} to ${percent(served, partnerRiders)}.
    ${losesRiders && `That leaves ${counted(before.served - served, 'more rider')} without a car.`}`;
}

export function lendingSection({ noLending, outcomes, featured }: FleetStudy): Html | undefined {
  if (!noLending) return undefined;
  const row = (name: string, { served, fares }: OwnRiders, paid: number): TableRow => ({
    name,
    featured: name === featured.algorithm,
    cells: [money(fares + paid), percent(served, noLending.partnerRiders), money(fares), money(paid)],
  });
  const rows = [
    row('No lending', noLending.partner, 0),
    ...outcomes.map(({ algorithm, partner, paid }) => row(algorithm, partner, paid)),
  ];
  return html`<section id="lending">
    <h2>What lending does to the partner</h2>
    <p>The partner serves its own riders first in each batch, but a car that it has lent is away when the next one
      asks. A borrowed ride also moves the car, for better or worse. The partner's takings are its own fares and what it is paid, before the cost of driving.</p>
    ${table(['Lending under', 'Takings', 'Own riders served', 'Own fares', 'Paid by the platform'], rows)}
  </section>`;
}
