import { warmUp, warnings } from '../caveats.ts';
import { faresRemark } from '../fares.ts';
import { counted, isTie, moreOrLess, percent, seconds, span, whole } from '../figures.ts';
import { type Html, html } from '../html.ts';
import { bullets, tiles } from '../page.ts';
import { partnersFinding } from '../partners.ts';
import { firmsFinding } from './firms.ts';
import { fleetAdvice } from './fleet-command.ts';
import type { OnceStudy } from './study.ts';
import { extent, range, stayOf } from './terms.ts';

/** The top of the report: what was served and earned, what held it back, and what such a replay cannot tell. */
export function conclusion(study: OnceStudy): Html {
  const { featured, tasks, money } = study;
  const findings =
    featured.assigned === 0
      ? html`<h1>${featured.algorithm} served no tasks</h1>${warnings(study)}<p>${whyNone(study)}</p>`
      : html`<h1>If each worker appears once, ${featured.algorithm} serves ${percent(featured.assigned, tasks.length)} of the tasks, for ${money(featured.fares)} in fares</h1>
        ${warnings(study)}
        ${tiles([
          ['Tasks served', whole(featured.assigned)],
          ['Mean wait to be assigned', seconds(featured.meanWaitSeconds)],
          ['Fares', money(featured.fares), faresRemark(study.notes)],
          [study.firms ? 'Paid between firms' : 'Paid to partners', money(featured.paid)],
        ])}
        ${bullets([supply(study), study.firms ? firmsFinding(study) : partnersFinding(study, 'Add their trips with --outer to see what they add.'), others(study)])}`;
  return html`${findings}
    ${tasks.length > 0 && warmUp(study, 'a replay starts with no worker left over from earlier')}
    ${fleetAdvice(study)}`;
}

/** For above the hours and the map, which a reader could otherwise take for where and when workers are short. */
export function artefactNote(study: OnceStudy): Html | undefined {
  if (!rounding(study)) return undefined;
  return html`<aside><p>With these rounded times, tasks go unserved wherever and whenever they arrive. The hours and the
    map below show demand more than any shortage.</p></aside>`;
}

function whyNone(study: OnceStudy): string {
  if (study.tasks.length === 0) return 'The input has no tasks.';
  if (study.workers.length === 0) return 'The input has no workers after the warm-up.';
  return (
    rounding(study) ??
    'A task and a worker must be in range, and both present when a batch closes. Check the durations and the radius.'
  );
}

function others({ outcomes, featured }: OnceStudy): Html | undefined {
  const rest = outcomes.filter((outcome) => outcome !== featured).sort((a, b) => b.fares - a.fares);
  if (rest.length === 0) return undefined;
  if (rest.every(({ fares }) => isTie(fares, featured.fares))) {
    return html`<b>The algorithms bring in about the same fares:</b> all are within 1% of ${featured.algorithm}.`;
  }
  const ends = [...new Set([rest[0]!, rest.at(-1)!])].map(
    ({ algorithm, fares }) =>
      `${algorithm} brings in ${isTie(fares, featured.fares) ? 'about the same' : moreOrLess(fares, featured.fares)}`,
  );
  return html`<b>Beside ${featured.algorithm},</b> ${ends.join(', and ')}.${rest.length > 2 && ' The others lie between those two.'}`;
}

function supply(study: OnceStudy): Html {
  const { tasks, workers, featured } = study;
  const unserved = tasks.length - featured.assigned;
  if (unserved === 0) return html`<b>Every task is served.</b>`;
  const tooFew =
    tasks.length - workers.length > unserved / 2 &&
    `There are only ${counted(workers.length, 'worker')} for ${counted(tasks.length, 'task')}, so no algorithm could serve more than ${percent(workers.length, tasks.length)}.`;
  const cause =
    [rounding(study), tooFew].filter(Boolean).join(' ') ||
    `There are ${counted(workers.length, 'worker')} for ${counted(tasks.length, 'task')}, but a pair must be in range while both wait: the task for ${range(tasks.map(stayOf), span)}, and the worker for ${range(workers.map(stayOf), span)}.`;
  return html`<b>${percent(unserved, tasks.length)} of tasks go unserved.</b> ${cause}`;
}

/** Tasks that come in bursts miss the workers who come and go in between. */
function rounding({ roundedToSeconds: step, tasks, workers }: OnceStudy): string | undefined {
  const [, longestStay] = extent([...tasks, ...workers].map(stayOf));
  if (step === undefined || longestStay >= step) return undefined;
  return `That is no finding about the city: times are rounded to ${span(step)} and nobody waits over ${span(longestStay)}, so workers who come between two bursts of tasks meet none. Replay with durations of ${step} seconds.`;
}
