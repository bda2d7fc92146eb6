import { timeZoneOf } from '../trips/notation/time-zones.ts';
import { counted, plain } from './figures.ts';
import { type Html, html } from './html.ts';
import { clock } from './period.ts';
import type { Scene } from './study.ts';

/** With this many pick-ups for each distinct position, the positions stand for zones. */
const CROWDED = 5;

/** What the readers warned of, and what else in the input would pass for a finding. */
export function warnings(study: Scene): Html | undefined {
  const { notes, roundedToSeconds, noun } = study;
  const all = [...(notes.warnings ?? [])];
  if (roundedToSeconds && !all.some((warning) => warning.includes('times are rounded'))) {
    all.push(
      `times are rounded to ${roundedToSeconds / 60} minutes, so ${noun}s come in bursts, which shapes every wait`,
    );
  }
  const points = fewPositions(study);
  if (points) {
    all.push(
      `the pick-ups stand at only ${counted(points, 'point')}, such as the centres of zones, so a way within one counts as 0 km and takes no time`,
    );
  }
  if (all.length === 0) return undefined;
  const line = (warning: string): Html => html`<p><b>Warning:</b> ${warning.replace(/\.?$/, '.')}</p>`;
  return html`<aside id="warnings">${all.map(line)}</aside>`;
}

function fewPositions({ tasks }: Scene): number | undefined {
  const points = new Set<string>();
  for (const { lat, lon } of tasks) if (points.add(`${lat} ${lon}`).size > tasks.length / CROWDED) return undefined;
  return points.size;
}

/** `cause` says what is unlike the rest of the replay at its start. */
export function warmUp({ period: { first, from }, warmUpTasks, notes, noun }: Scene, cause: string): Html {
  if (warmUpTasks === 0) {
    return html`<p class="note" id="warm-up">The replay is too short to leave out a warm-up, though ${cause}.</p>`;
  }
  return html`<p class="note" id="warm-up">This page leaves out a warm-up of ${plain((from - first) / 60)} min, because
    ${cause}. That is ${counted(warmUpTasks, noun)} before ${clock(timeZoneOf(notes.timeZone).clockAt(from))}. The
    command's table and its JSON count them, so their figures differ from these.</p>`;
}
