import type { Tenth } from '../../fleet/tenths.ts';
import { byAlgorithm } from '../algorithms.ts';
import { percent } from '../figures.ts';
import { type Html, html } from '../html.ts';
import type { FleetStudy } from './study.ts';

export const TENTHS: Record<Tenth, string> = {
  furthest: 'trips that end furthest out',
  longest: 'longest trips',
  cheapest: 'cheapest trips',
};

function tenthWithLeast(measure: (tenth: Tenth) => number): Tenth {
  return (Object.keys(TENTHS) as Tenth[]).reduce((a, b) => (measure(b) < measure(a) ? b : a));
}

export function leastServed({ featured }: FleetStudy): Tenth {
  return tenthWithLeast((tenth) => featured.servedShareOf[tenth]);
}

export function ridersFinding(study: FleetStudy): Html {
  const { featured, nearest, tasks } = study;
  if (featured.assigned === tasks.length) return html`<b>Every rider is served.</b>`;
  const least = leastServed(study);
  const loss = (tenth: Tenth): number => nearest.servedShareOf[tenth] - featured.servedShareOf[tenth];
  const worst = tenthWithLeast((tenth) => -loss(tenth));
  const shares = (tenth: Tenth): string =>
    `${percent(featured.servedShareOf[tenth], 1)}${featured === nearest ? '' : ` (nearest: ${percent(nearest.servedShareOf[tenth], 1)})`}`;
  const verdict =
    featured.servedShareOf[least] < featured.assigned / tasks.length
      ? html`<b>Of three groups of riders, those on the ${TENTHS[least]} are served least:</b>`
      : html`<b>None of three groups of riders is left behind.</b> The least served are on the ${TENTHS[least]}:`;
  return html`${verdict} ${shares(least)}, against ${percent(featured.assigned, tasks.length)} of all riders.
    ${worst !== least && loss(worst) > 0.01 && `The group that loses most against nearest is on the ${TENTHS[worst]}: ${shares(worst)}.`}`;
}

export function ridersSection(study: FleetStudy): Html {
  return html`<section id="riders">
    <h2>Which riders are served</h2>
    <p>Dispatching for earnings is apt to leave some riders behind. Each group is a tenth of the trips, or more where
      they tie. Furthest out is from the median pick-up.</p>
    ${byAlgorithm(study, {
      'All riders': ({ assigned }) => percent(assigned, study.tasks.length),
      'Ending furthest out': ({ servedShareOf }) => percent(servedShareOf.furthest, 1),
      Longest: ({ servedShareOf }) => percent(servedShareOf.longest, 1),
      Cheapest: ({ servedShareOf }) => percent(servedShareOf.cheapest, 1),
    })}
  </section>`;
}
