import { z } from 'zod';
import { settingFields } from '../../../engine/settings.ts';
import { findNamed, parseColumnMap } from '../../trips/3-columns/column-map.ts';
import { spellingFields, tripFields } from '../../trips/options.ts';
import { forShell } from '../../trips/wording.ts';
import { type Html, html } from '../html.ts';
import { HOUR } from '../period.ts';
import { isSynthetic } from '../study.ts';
import type { OnceStudy } from './study.ts';

const RIDES_AN_HOUR = 3;

/** How the files are read and priced carries over to a fleet. How long a worker stays, and its like, does not. */
const carriedSchema = z
  .object({ ...tripFields, ...spellingFields, alpha: settingFields.alpha, beta: settingFields.beta })
  .omit({ innerWorkers: true, outerWorkers: true, taskDuration: true, workerDuration: true });

/** What this kind of replay cannot show, and the command that can. */
export function fleetAdvice(study: OnceStudy): Html {
  const { origin } = study;
  const { outerLacks } = study.notes;
  const partner = outerLacks
    ? ` The partner is left out: in a fleet replay it serves its own riders too, and its file has no ${outerLacks}.${outerLacks === 'fares' ? ' To bring it in, price both files with --base-fare and --fare-per-km.' : ''}`
    : '';
  const remark = isSynthetic(origin)
    ? 'That is a synthetic city. Name your own trips with --inner.'
    : `${origin.inner === undefined ? 'A fleet needs whole trips, so put a file of them for TRIPS.csv. ' : ''}The numbers of cars are a guess from the busiest hour: put in your own.`;
  return html`<aside id="fleet">
    <p><b>This replay does not count the way to the pick-up.</b> Each worker appears once, and getting to a task takes
      no time, so an algorithm can send one from far away and lose nothing by it. Do not choose an algorithm for a real
      fleet by this page. A fleet replay counts that way, with cars that stay on duty:</p>
    <pre>${fleetCommand(outerLacks ? withoutPartner(study) : study)}</pre>
    <p class="note">${remark}${partner}</p>
  </aside>`;
}

function withoutPartner(study: OnceStudy): OnceStudy {
  const { outer: _file, outerCompany: _company, ...origin } = study.origin;
  const readings = study.notes.columns ?? [];
  const names = readings
    .filter(({ file }) => file === readings[0]!.file)
    .flatMap(({ column }) => [column, ...column.split(' + ')]);
  // A name that only the partner's file has would be refused.
  const named = [...parseColumnMap(origin.columns)].filter(([, typed]) => findNamed(names, typed));
  const columns = named.map((entry) => entry.join('=')).join() || undefined;
  return { ...study, origin: { ...origin, columns }, workers: [] };
}

function fleetCommand({ origin, settings, tasks, workers, firms }: OnceStudy): string {
  if (firms) {
    const list = firms.map(
      ({ exchange: { name } }) => `${name}=${carsFor(tasks.filter(({ platform }) => platform === name)) || 1}`,
    );
    return `crossdispatch replay --inner TRIPS.csv --firms ${forShell(list.join())} --realistic --report exchange.html`;
  }
  const { inner, outer, zones, roads, from, to } = origin;
  const usual: Record<string, unknown> = carriedSchema.parse({});
  const carried = Object.entries(carriedSchema.parse({ ...settings, ...origin })).filter(
    ([key, value]) => value !== usual[key],
  );
  const files =
    inner === undefined
      ? { inner: 'TRIPS.csv' }
      : { inner, outer, zones, roads, from, to, ...Object.fromEntries(carried) };
  const fleets = {
    innerFleet: carsFor(tasks) || 1,
    outerFleet: carsFor(workers.filter(({ kind }) => kind === 'outer')) || undefined,
  };
  const input = isSynthetic(origin) ? { innerFleet: 800, outerFleet: 200 } : { ...files, ...fleets };
  const flags = Object.entries({ ...input, algorithm: 'horizon', report: 'fleet.html' }).flatMap(([key, value]) =>
    value === undefined ? [] : `--${key.replace(/[A-Z]/g, '-$&').toLowerCase()} ${forShell(String(value))}`,
  );
  return `crossdispatch replay ${flags.join(' ')}`;
}

function carsFor(trips: readonly { readonly time: number }[]): number {
  const hours = [...Map.groupBy(trips, ({ time }) => Math.floor(time / HOUR)).values()];
  const busiest = hours.reduce((most, { length }) => Math.max(most, length), 0);
  return Number(Math.ceil(busiest / RIDES_AN_HOUR).toPrecision(2));
}
