import { ownPrices } from '../algorithms.ts';
import { warnings } from '../caveats.ts';
import { faresNote } from '../fares.ts';
import { isTie, moreOrLess, percent, seconds } from '../figures.ts';
import { type Html, html } from '../html.ts';
import { bullets } from '../page.ts';
import { partnersFinding } from '../partners.ts';
import { lendingFinding } from './lending.ts';
import { driversFinding, leadingTiles, prebookedFinding, roundingFinding } from './people.ts';
import { ridersFinding } from './riders.ts';
import type { FleetStudy } from './study.ts';

export function conclusion(study: FleetStudy): Html {
  const { featured, nearest, options, money } = study;
  const base = featured === nearest ? undefined : { label: 'nearest', books: nearest.platform };
  const findings =
    featured.assigned === 0
      ? [html`<b>No car reached a rider.</b> One must be free and within the radius when a batch closes.`]
      : [
          roundingFinding(study),
          againstNearest(study),
          prebookedFinding(featured.platform),
          partnersFinding(study, 'Add their cars with --outer-fleet to see what they add.'),
          lendingFinding(study),
          ridersFinding(study),
          options.innerFleet > 0 ? driversFinding(money, featured.platform, base) : undefined,
        ];
  return html`<section class="opening" id="conclusion">
    <h1>${study.roundedToSeconds && 'On rounded times, '}${headline(study)}</h1>
    ${leadingTiles(study, featured.platform, base)}
    ${warnings(study)}
    ${bullets(findings)}
    <p class="note">${faresNote(study.notes)}</p>
  </section>`;
}

function headline({ featured: { algorithm, platform }, money }: FleetStudy): string {
  const { served, riders, meanArrivalSeconds, fares } = platform;
  if (served === 0) return `${algorithm} serves no riders`;
  return `${algorithm} serves ${percent(served, riders)} of riders, who wait ${seconds(meanArrivalSeconds)} on average and pay ${money(fares)} in all`;
}

function againstNearest({ featured, nearest, settings }: FleetStudy): Html | undefined {
  if (featured === nearest) return undefined;
  const [{ algorithm, platform: ours }, theirs] = [featured, nearest.platform];
  const riders = isTie(ours.served, theirs.served)
    ? 'about as many riders as'
    : `${moreOrLess(ours.served, theirs.served, 'fewer')} riders than`;
  const change = (measure: 'meanArrivalSeconds' | 'fares'): string =>
    isTie(ours[measure], theirs[measure]) ? 'about the same' : moreOrLess(ours[measure], theirs[measure]);
  return html`<b>${algorithm} serves ${riders} nearest,</b> the usual way to dispatch. They wait
    ${change('meanArrivalSeconds')}, and fares come to ${change('fares')}.
    ${ours.borrowed > 0 && ownPrices(algorithm, settings) && `${algorithm} pays no shortage bonus. Replay with --beta 0 to compare at equal prices.`}`;
}
