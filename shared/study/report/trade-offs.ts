import * as Plot from '@observablehq/plot';
import { chart } from './chart.ts';
import { type Html, html } from './html.ts';
import { placeLabels } from './labels.ts';
import type { Outcome } from './outcome.ts';
import { COLOURS } from './page.ts';
import type { Study } from './study.ts';

type ColourOf = (outcome: Outcome) => string;

/** What differs between the kinds of replay. */
interface Axes<Result> {
  /** What a wait lasts until. */
  readonly waitEnds: string;
  readonly partnerLabel: string;
  readonly partnerGain: (outcome: Result) => number;
}

export function tradeOffs<Result extends Outcome>(study: Study<Result>, axes: Axes<Result>): Html {
  const { outcomes, featured, noun, withoutPartners } = study;
  const results = outcomes.map((outcome) => ({ ...outcome, gain: axes.partnerGain(outcome) }));
  const colourOf: ColourOf = ({ algorithm }) => (algorithm === featured.algorithm ? COLOURS.featured : COLOURS.other);
  const sides =
    withoutPartners &&
    html`<section id="sides">
      <h2>Who gains</h2>
      <p class="note">Further right is better for the platform, and higher for its partners.</p>
      <figure>${sidesChart(results, colourOf, axes.partnerLabel)}</figure>
    </section>`;
  return html`<div class="pair">
    ${sides}
    <section id="wait">
      <h2>How long ${noun}s wait</h2>
      <p class="note">The dot is the median. The bar covers the middle 80% of the ${noun}s served.</p>
      <figure>${waitChart(outcomes, colourOf, axes.waitEnds, Boolean(sides))}</figure>
    </section>
  </div>`;
}

function sidesChart(results: readonly (Outcome & { gain: number })[], colourOf: ColourOf, partnerLabel: string): Html {
  const [left, right] = paddedRange(results.map(({ kept }) => kept));
  const [bottom, top] = paddedRange(results.map(({ gain }) => gain));
  const frame = { width: 350, height: 244 };
  const perPixel = { x: (right - left) / frame.width, y: (top - bottom) / frame.height };
  const dots = results.map(({ algorithm, kept, gain }) => ({
    label: algorithm,
    x: (kept - left) / perPixel.x,
    y: (gain - bottom) / perPixel.y,
  }));
  const labels = placeLabels(dots, frame);
  const labelX = labels.map(({ x }) => left + x * perPixel.x);
  const labelY = labels.map(({ y }) => bottom + y * perPixel.y);
  return chart("The platform's fares after paying partners, against what partners gain, for each algorithm", {
    width: frame.width + 70,
    height: frame.height + 76,
    marginTop: 32,
    marginRight: 20,
    marginBottom: 44,
    marginLeft: 50,
    grid: true,
    x: { label: 'Fares less pay to partners', domain: [left, right], ticks: 4, tickFormat: compact },
    y: { label: partnerLabel, domain: [bottom, top], ticks: 5, tickFormat: compact },
    marks: [
      Plot.link(results, {
        x1: 'kept',
        y1: 'gain',
        x2: labelX,
        y2: labelY,
        stroke: colourOf,
        opacity: 0.4,
      }),
      Plot.text(results, {
        x: labelX,
        y: labelY,
        text: 'algorithm',
        fill: colourOf,
        stroke: '#fff',
        strokeWidth: 9,
        fontWeight: 600,
      }),
      Plot.dot(results, { x: 'kept', y: 'gain', r: 5, fill: colourOf, stroke: '#fff', reverse: true }),
    ],
  });
}

function paddedRange(values: readonly number[]): [number, number] {
  const least = Math.min(...values);
  const most = Math.max(...values);
  const padding = Math.max(0.18 * (most - least), 0.02 * Math.abs(most)) || 1;
  return [least >= 0 ? Math.max(0, least - padding) : least - padding, most + padding];
}

function compact(value: number): string {
  return value.toLocaleString('en-US', { notation: 'compact', maximumSignificantDigits: 4 });
}

function waitChart(outcomes: readonly Outcome[], colourOf: ColourOf, waitEnds: string, withSides: boolean): Html {
  const waits = outcomes.map((outcome) => ({
    ...outcome.wait,
    algorithm: outcome.algorithm,
    colour: colourOf(outcome),
  }));
  const longest = Math.max(1, ...waits.map(({ high }) => high));
  return chart(`Seconds until ${waitEnds}, for each algorithm`, {
    width: 420,
    height: withSides ? 320 : 70 + 32 * waits.length,
    marginLeft: 64,
    marginBottom: 44,
    x: { label: `Seconds until ${waitEnds}`, domain: [0, longest], nice: true, ticks: 5, grid: true },
    y: { label: null, domain: waits.map(({ algorithm }) => algorithm), tickSize: 0 },
    marks: [
      Plot.ruleY(waits, { y: 'algorithm', x1: 'low', x2: 'high', stroke: 'colour', strokeWidth: 10, opacity: 0.3 }),
      Plot.dot(waits, { y: 'algorithm', x: 'median', r: 6, fill: 'colour', stroke: '#fff' }),
    ],
  });
}
