import { money, moneyLike, percent, seconds, signed, whole } from '../figures.ts';
import { type Html, html } from '../html.ts';
import { type TableRow, table } from '../page.ts';
import { takingsOf } from './lending.ts';
import { leastServed, TENTHS } from './riders.ts';
import type { FleetOutcome, FleetStudy } from './study.ts';

type Format = (value: number) => string;

const share: Format = (value) => percent(value, 1);
const points: Format = (value) => `${(100 * value).toFixed(1)} pt`;
const km: Format = (value) => `${value.toFixed(2)} km`;

/** What an operator decides by, each against `nearest`. */
export function scorecard(study: FleetStudy): Html {
  const { featured, nearest, tasks, noLending, options } = study;
  function row(name: Html | string, of: (outcome: FleetOutcome) => number, format: Format): TableRow {
    const change = signed(of(featured) - of(nearest), format === share ? points : format);
    return { name, cells: [format(of(featured)), ...(featured === nearest ? [] : [format(of(nearest)), change])] };
  }
  const named = (name: string, remark: string): Html => html`${name} <small>${remark}</small>`;
  const pay = moneyLike(featured.earnings.high);
  const ownRiders = noLending?.partnerRiders ?? 0;
  const least = leastServed(study);
  const added = ({ algorithm, kept }: FleetOutcome): number => kept - noLending!.platform.get(algorithm)!.kept;
  const rows = [
    row(named('Rides served', `of ${whole(tasks.length)}`), ({ assigned }) => assigned, whole),
    row('Fares', ({ fares }) => fares, money),
    noLending && row('Paid to partners', ({ paid }) => paid, money),
    noLending && row(named('Partners add', 'in fares, after their pay'), added, money),
    noLending && row("Partner's takings", takingsOf, money),
    ownRiders > 0 && row("Partner's riders served", ({ partner }) => partner.served / ownRiders, share),
    row(named('Wait until pick-up', 'median'), ({ wait }) => wait.median, seconds),
    row(named('Wait until pick-up', '90th percentile'), ({ wait }) => wait.high, seconds),
    row(named('Empty kilometres', 'on the way to pick-ups'), (each) => each.meanPickupKm * each.assigned, whole),
    row(named('Empty way', 'for each ride'), ({ meanPickupKm }) => meanPickupKm, km),
    options.innerFleet > 0 && row(named("A driver's fares", '10th percentile'), ({ earnings }) => earnings.low, pay),
    options.innerFleet > 0 && row(named("A driver's fares", '90th percentile'), ({ earnings }) => earnings.high, pay),
    row(named('Least served group', `the ${TENTHS[least]}`), ({ servedShareOf }) => servedShareOf[least], share),
  ];
  return table(
    ['Measure', featured.algorithm, ...(featured === nearest ? [] : ['nearest', 'Change'])],
    rows.filter((each) => typeof each === 'object'),
  );
}
