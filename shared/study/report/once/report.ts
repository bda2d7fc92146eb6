import { reportPage } from '../frame.ts';
import { html } from '../html.ts';
import { methodSections } from '../method.ts';
import type { Outcome } from '../outcome.ts';
import { whatPartnersAdd } from '../partners.ts';
import { hourByHour } from '../timeline.ts';
import { tradeOffs } from '../trade-offs.ts';
import { unservedMap } from '../unserved-map.ts';
import { comparison } from './comparison.ts';
import { artefactNote, conclusion } from './conclusion.ts';
import { firmsSection } from './firms.ts';
import { type ReportInput, studyOf } from './study.ts';
import { methodOf } from './terms.ts';

const AXES = {
  waitEnds: 'assigned',
  partnerLabel: 'Outer revenue',
  partnerGain: ({ outerRevenue }: Outcome) => outerRevenue,
};

/** The page for workers who appear once. It replays the leading algorithm once more, with the inner fleet alone. */
export function renderReport(input: ReportInput): string {
  const study = studyOf(input);
  return reportPage(
    'Replay',
    study,
    html`${conclusion(study)}
      ${firmsSection(study)}
      ${comparison(study)}
      ${study.tasks.length > 0 && [tradeOffs(study, AXES), whatPartnersAdd(study), artefactNote(study), hourByHour(study), unservedMap(study)]}
      ${methodSections(study, methodOf(study))}`,
  );
}
