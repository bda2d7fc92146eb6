import { sideBySide } from '../algorithms.ts';
import { money, percent, seconds, whole } from '../figures.ts';
import { reportPage } from '../frame.ts';
import { type Html, html } from '../html.ts';
import { methodSections } from '../method.ts';
import { whatPartnersAdd } from '../partners.ts';
import { hourByHour } from '../timeline.ts';
import { tradeOffs } from '../trade-offs.ts';
import { unservedMap } from '../unserved-map.ts';
import { conclusion } from './conclusion.ts';
import { driversSection } from './drivers.ts';
import { lendingSection, takingsOf } from './lending.ts';
import { ridersSection } from './riders.ts';
import { type FleetReportInput, type FleetStudy, studyOf } from './study.ts';
import { methodOf } from './terms.ts';

/** The page for a fleet. It replays `nearest` if that is missing, and then it and its best rival with no lending. */
export function renderFleetReport(input: FleetReportInput): string {
  const study = studyOf(input);
  return reportPage(
    'Fleet replay',
    study,
    html`${conclusion(study)}
      ${comparison(study)}
      ${tradeOffs(study, { waitEnds: 'pick-up', partnerLabel: "Partner's takings", partnerGain: takingsOf })}
      ${whatPartnersAdd(study)}
      ${lendingSection(study)}
      ${ridersSection(study)}
      ${driversSection(study)}
      ${hourByHour(study)}
      ${unservedMap(study)}
      ${methodSections(study, methodOf(study))}`,
  );
}

function comparison(study: FleetStudy): Html {
  return sideBySide(
    study,
    {
      Served: ({ assigned }) => percent(assigned, study.tasks.length),
      Fares: ({ fares }) => money(fares),
      ...(study.noLending && { 'Paid to partners': ({ paid }) => money(paid), Kept: ({ kept }) => money(kept) }),
      'Median wait': ({ wait }) => seconds(wait.median),
      '90th percentile': ({ wait }) => seconds(wait.high),
      'Empty km': ({ meanPickupKm, assigned }) => whole(meanPickupKm * assigned),
    },
    html`Money is in the input's currency. A wait runs from request to pick-up, and counts only riders who were served.`,
  );
}
