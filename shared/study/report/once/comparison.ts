import { sideBySide } from '../algorithms.ts';
import { faresNote } from '../fares.ts';
import { percent, seconds, whole } from '../figures.ts';
import { type Html, html } from '../html.ts';
import type { OnceStudy } from './study.ts';
import { hasDrawnReputations } from './terms.ts';

export function comparison(study: OnceStudy): Html {
  const { tasks, settings, bound, money, notes } = study;
  return sideBySide(
    study,
    {
      Served: ({ assigned }) => percent(assigned, tasks.length),
      Fares: ({ fares }) => money(fares),
      'Paid to partners': ({ paid }) => money(paid),
      'Mean wait': ({ meanWaitSeconds }) => seconds(meanWaitSeconds),
      'Mean pick-up': ({ meanPickupKm }) => `${meanPickupKm.toFixed(2)} km`,
      'Inner utility': ({ innerUtility }) => money(innerUtility),
      'Outer revenue': ({ outerRevenue }) => money(outerRevenue),
      'Overall utility': ({ overallUtility }) => money(overallUtility),
    },
    html`${faresNote(notes)} A wait ends when a worker is assigned. Inner
      utility is fares less pay to partners, weighted by each worker's reputation${hasDrawnReputations(study) && ', which is random here'}.
      Outer revenue is what partners' workers are paid, less their travel. Overall utility counts the first at
      ${whole(100 * settings.omega)}% and the second at ${whole(100 - 100 * settings.omega)}%.
      ${bound !== undefined && `With no bonus and every arrival known in advance, it could reach ${money(bound)} over the whole replay, warm-up included.`}`,
  );
}
