import { ownPrices } from '../algorithms.ts';
import { warmUp, warnings } from '../caveats.ts';
import { isTie, money, moreOrLess, percent, span } from '../figures.ts';
import { type Html, html } from '../html.ts';
import { bullets } from '../page.ts';
import { partnersFinding } from '../partners.ts';
import { driversFinding } from './drivers.ts';
import { lendingFinding } from './lending.ts';
import { ridersFinding } from './riders.ts';
import { scorecard } from './scorecard.ts';
import type { FleetStudy } from './study.ts';

export function conclusion(study: FleetStudy): Html {
  const findings =
    study.featured.assigned === 0
      ? [html`<b>No car reached a rider.</b> One must be free and within the radius when a batch closes.`]
      : [
          rounding(study),
          againstNearest(study),
          partnersFinding(study, 'Add their cars with --outer-fleet to see what they add.'),
          lendingFinding(study),
          ridersFinding(study),
          driversFinding(study),
        ];
  return html`<section class="opening" id="conclusion">
    <h1>${study.roundedToSeconds && 'On rounded times, '}${headline(study)}</h1>
    ${warnings(study)}
    ${scorecard(study)}
    ${bullets(findings)}
    ${warmUp(study, 'the cars start empty and come on duty one by one')}
  </section>`;
}

function headline({ featured, nearest, tasks }: FleetStudy): string {
  const { algorithm, assigned, fares } = featured;
  if (featured === nearest) {
    return `nearest serves ${percent(assigned, tasks.length)} of the riders, and takes ${money(fares)} in fares`;
  }
  const riders = isTie(assigned, nearest.assigned)
    ? 'about as many riders as'
    : `${moreOrLess(assigned, nearest.assigned, 'fewer')} riders than`;
  const takings = isTie(fares, nearest.fares) ? 'about the same' : moreOrLess(fares, nearest.fares);
  return `${algorithm} serves ${riders} nearest, and takes ${takings} in fares`;
}

function rounding({ roundedToSeconds: step }: FleetStudy): Html | undefined {
  if (step === undefined) return undefined;
  return html`<b>These figures are not the city's own.</b> All the riders of ${span(step)} ask at one instant, which
    changes the share served and the waits, and can make or hide a gap between algorithms. Decide on exact times.`;
}

function againstNearest({ featured, nearest, settings, noLending }: FleetStudy): Html | undefined {
  if (featured === nearest || !noLending) return undefined;
  const { kept, algorithm } = featured;
  const change = isTie(kept, nearest.kept) ? 'about as much as' : `${moreOrLess(kept, nearest.kept)} than`;
  return html`<b>After paying partners, the platform keeps ${change} under nearest:</b> ${money(kept)} against
    ${money(nearest.kept)}.
    ${ownPrices(algorithm, settings) && `${algorithm} pays no shortage bonus. Replay with --beta 0 to compare at equal prices.`}`;
}
