import * as Plot from '@observablehq/plot';
import type { Books } from '../../fleet/books.ts';
import { SHARINGS } from '../../fleet/rounds.ts';
import { chart } from '../chart.ts';
import { type Html, html } from '../html.ts';
import { COLOURS, legend } from '../page.ts';
import { type Fortunes, SHARING_NAMES } from './verdict.ts';

const FILLS = { alone: COLOURS.other, leftovers: COLOURS.borrowed, exchange: COLOURS.featured };
/** Dots that coincide stay in sight, as each is smaller than the one beneath it. */
const RADII = { alone: 7.5, leftovers: 6, exchange: 4.5 };
const LONGEST_NAME = 16;

/** How each firm's own riders fare under the three ways of sharing. */
export function ridersCharts(all: readonly Fortunes[]): Html {
  const firms = all.filter(({ alone }) => alone.riders > 0);
  const wait = ({ served, meanArrivalSeconds }: Books): number => (served > 0 ? meanArrivalSeconds : Number.NaN);
  return html`<section id="firms-riders">
    <h2>How each firm's riders fare</h2>
    ${legend(SHARINGS.map((sharing) => [FILLS[sharing], SHARING_NAMES[sharing]]))}
    <div class="pair">
      <figure>${dots(firms, 'Riders served (%)', ({ servedShare }) => 100 * servedShare, 100)}</figure>
      <figure>${dots(firms, 'Mean wait until pick-up (s)', wait)}</figure>
    </div>
  </section>`;
}

function dots(firms: readonly Fortunes[], label: string, measure: (books: Books) => number, most?: number): Html {
  const names = firms.map(({ alone: { name } }) =>
    name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1).trim()}…` : name,
  );
  const values = firms.flatMap((firm, row) =>
    SHARINGS.map((sharing) => ({ row, sharing, value: measure(firm[sharing]) })),
  );
  const end = most ?? Math.max(1, ...values.map(({ value }) => value || 0));
  return chart(`${label} of each firm, under each way of sharing`, {
    width: 440,
    height: 64 + 34 * firms.length,
    marginLeft: 18 + 7.5 * Math.max(...names.map(({ length }) => length)),
    marginBottom: 44,
    x: { label, labelArrow: 'none', domain: [0, end], nice: true, ticks: 5, grid: true },
    y: { type: 'point', label: null, padding: 0.5, tickSize: 0, tickFormat: (row: number) => names[row] },
    marks: [
      Plot.ruleY(
        values,
        Plot.groupY({ x1: 'min', x2: 'max' }, { y: 'row', x: 'value', stroke: COLOURS.unserved, strokeWidth: 3 }),
      ),
      ...SHARINGS.map((way) =>
        Plot.dot(
          values.filter(({ sharing }) => sharing === way),
          { y: 'row', x: 'value', r: RADII[way], fill: FILLS[way], stroke: '#fff', strokeWidth: 1 },
        ),
      ),
    ],
  });
}
