import { byAlgorithm } from '../algorithms.ts';
import { moneyLike, moreOrLess } from '../figures.ts';
import { type Html, html } from '../html.ts';
import type { FleetOutcome, FleetStudy } from './study.ts';

/** A gap by reputation is the algorithm's doing if it is over this share, and twice what chance gives `nearest`. */
const CLEAR_GAP = 0.05;

export function driversFinding({ featured, nearest, options }: FleetStudy): Html | undefined {
  if (options.innerFleet === 0) return undefined;
  const money = moneyLike(featured.earnings.high);
  const spread = ({ earnings }: FleetOutcome): string => `${money(earnings.low)} to ${money(earnings.high)}`;
  const gap = ({ earnings: { mostReputed, leastReputed } }: FleetOutcome): string =>
    mostReputed === leastReputed ? 'the same' : moreOrLess(mostReputed, leastReputed);
  const against = (describe: typeof gap): string | false => featured !== nearest && ` (nearest: ${describe(nearest)})`;
  const lead = ({ earnings }: FleetOutcome): number => earnings.mostReputed / earnings.leastReputed - 1;
  const favours = lead(featured) > Math.max(CLEAR_GAP, 2 * Math.abs(lead(nearest)));
  return html`<b>The middle 80% of drivers take ${spread(featured)} in fares${against(spread)}.</b> Beside the fifth
    with the lowest reputations, the fifth with the highest take ${gap(featured)}${against(gap)}. The reputations are drawn
    at random, and a gap under nearest is chance, so the spread is no forecast for your drivers.
    ${favours && `It does show that ${featured.algorithm} gives more to a driver with a high reputation.`}`;
}

export function driversSection(study: FleetStudy): Html | undefined {
  if (study.options.innerFleet === 0) return undefined;
  const money = moneyLike(study.featured.earnings.high);
  return html`<section id="drivers">
    <h2>What drivers earn</h2>
    <p>The fares that each of the platform's own cars carries, before any commission or cost. The last two columns are
      means, by reputations that were drawn at random. nearest ignores an inner driver's reputation, so its gap is chance.</p>
    ${byAlgorithm(study, {
      '10th percentile': ({ earnings }) => money(earnings.low),
      Median: ({ earnings }) => money(earnings.median),
      '90th percentile': ({ earnings }) => money(earnings.high),
      'Lowest fifth by reputation': ({ earnings }) => money(earnings.leastReputed),
      'Highest fifth by reputation': ({ earnings }) => money(earnings.mostReputed),
    })}
  </section>`;
}
