import { faresRemark } from '../fares.ts';
import { percent, points, seconds, signed, whole } from '../figures.ts';
import { type Html, html } from '../html.ts';
import { remarked, type TableRow, table } from '../page.ts';
import { leastServed, TENTHS } from './riders.ts';
import type { FleetOutcome, FleetStudy } from './study.ts';

type Format = (value: number) => string;

const share: Format = (value) => percent(value, 1);
const km: Format = (value) => `${value.toFixed(2)} km`;

/** What an operator decides by, each against `nearest`. */
export function scorecard(study: FleetStudy): Html {
  const { featured, nearest, tasks, noLending, options, notes } = study;
  const money: Format = (value) => study.money(value, featured.fares);
  function row(name: Html, of: (outcome: FleetOutcome) => number, format: Format): TableRow {
    const change = signed(of(featured) - of(nearest), format === share ? points : format);
    return { name, cells: [format(of(featured)), ...(featured === nearest ? [] : [format(of(nearest)), change])] };
  }
  const least = leastServed(study);
  const added = ({ algorithm, kept }: FleetOutcome): number => kept - noLending!.platform.get(algorithm)!.kept;
  const rows = [
    row(remarked('Riders served', `of ${whole(tasks.length)}`), ({ assigned }) => assigned, whole),
    row(remarked('Least served group', `the ${TENTHS[least]}`), ({ servedShareOf }) => servedShareOf[least], share),
    options.realistic && row(remarked('Riders who cancel'), ({ platform }) => platform.cancelled, whole),
    row(remarked('Wait until pick-up', 'mean'), ({ platform }) => platform.meanArrivalSeconds, seconds),
    row(remarked('Wait until pick-up', '90th percentile'), ({ wait }) => wait.high, seconds),
    row(remarked('Fares', faresRemark(notes)), ({ fares }) => fares, money),
    noLending && row(remarked('Paid to partners'), ({ paid }) => paid, money),
    noLending && row(remarked('Partners add', 'in fares, after their pay'), added, money),
    noLending && row(remarked("Partner's takings"), ({ partner }) => partner.takings, money),
    noLending?.partner.riders && row(remarked("Partner's riders served"), ({ partner }) => partner.servedShare, share),
    options.realistic && row(remarked('Offers declined'), ({ platform }) => platform.declined, whole),
    row(remarked('Way to a pick-up', 'mean'), ({ meanPickupKm }) => meanPickupKm, km),
    row(remarked('Way to pick-ups', 'kilometres in all'), (each) => each.meanPickupKm * each.assigned, whole),
  ];
  return html`<section class="opening" id="scorecard">
    <h2>${featured.algorithm}${featured === nearest ? ' in figures' : ' against nearest'}</h2>
    ${table(
      ['Measure', featured.algorithm, ...(featured === nearest ? [] : ['nearest', 'Change'])],
      rows.filter((each) => typeof each === 'object'),
    )}
  </section>`;
}
