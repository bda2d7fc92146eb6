import { sideBySide } from '../algorithms.ts';
import { percent, plain, seconds } from '../figures.ts';
import { reportPage } from '../frame.ts';
import { type Html, html } from '../html.ts';
import { type Method, methodSections } from '../method.ts';
import { whatPartnersAdd } from '../partners.ts';
import { hourByHour } from '../timeline.ts';
import { tradeOffs } from '../trade-offs.ts';
import { unservedMap } from '../unserved-map.ts';
import { conclusion } from './conclusion.ts';
import { lendingSection } from './lending.ts';
import { driversSection, prebookedSection } from './people.ts';
import { ridersSection } from './riders.ts';
import { methodOf } from './rules.ts';
import { scorecard } from './scorecard.ts';
import { type FleetReportInput, type FleetStudy, studyOf } from './study.ts';

/** The page for a fleet. It replays `nearest` if that is missing, and then it and its best rival with no lending. */
export function renderFleetReport(input: FleetReportInput): string {
  const study = studyOf(input);
  const { outcomes, featured, options, money } = study;
  const compared = {
    heading: 'Algorithm',
    runs: outcomes.map((each) => ({ name: each.algorithm, featured: each === featured, books: each.platform })),
  };
  return reportPage(
    'Fleet replay',
    study,
    html`${conclusion(study)}
      ${scorecard(study)}
      ${comparison(study)}
      ${tradeOffs(study, { waitEnds: 'pick-up', partnerLabel: "Partner's takings", partnerGain: ({ partner }) => partner.takings })}
      ${prebookedSection(compared)}
      ${whatPartnersAdd(study)}
      ${lendingSection(study)}
      ${ridersSection(study)}
      ${options.innerFleet > 0 && driversSection(money, compared, "the platform's own drivers")}
      ${hourByHour(study)}
      ${unservedMap(study)}
      ${methodSections(study, method(study))}`,
  );
}

function comparison(study: FleetStudy): Html {
  const { tasks, noLending, money } = study;
  return sideBySide(
    study,
    {
      Served: ({ assigned }) => percent(assigned, tasks.length),
      'Mean wait': ({ platform }) => seconds(platform.meanArrivalSeconds),
      Fares: ({ fares }) => money(fares),
      ...(noLending && {
        'Paid to partners': ({ paid }) => money(paid),
        'Fares less that pay': ({ kept }) => money(kept),
      }),
    },
    html`A wait runs from the request, or from the time that was booked, to the pick-up. It counts only riders who were served.`,
  );
}

function method(study: FleetStudy): Method {
  const { city, options } = study;
  const { innerFleet, outerFleet, unitCost } = options;
  const partner = `It serves its own riders first, and lends the cars that are left. A kilometre to a pick-up costs its driver ${plain(unitCost)}.`;
  return methodOf(study, options, [['The partner', outerFleet > 0 && partner]], {
    Riders: city.inner.length,
    "The partner's riders": city.outer.length,
    'Inner cars': innerFleet,
    'Outer cars': outerFleet,
  });
}
