import * as Plot from '@observablehq/plot';
import type { Replay, Result } from '../replay/replay.ts';
import { chart } from './chart.ts';
import { quantile } from './figures.ts';
import { type Html, html } from './html.ts';
import { placeLabels } from './labels.ts';
import { COLOURS } from './page.ts';
import type { Study } from './study.ts';

export function tradeOffs(study: Study): Html {
  const colourOf = (result: Result): string => (result === study.featured.result ? COLOURS.featured : COLOURS.other);
  return html`<div class="pair">
    <section id="sides">
      <h2>Who gains</h2>
      <p class="note">Higher is better for partners' workers, and further right for the platform.</p>
      <figure>${sidesChart(
        study.replays.map(({ result }) => result),
        colourOf,
      )}</figure>
    </section>
    <section id="wait">
      <h2>How long requesters wait</h2>
      <p class="note">The dot is the mean. The bar covers the middle 80% of served tasks.</p>
      <figure>${waitChart(study.replays, colourOf)}</figure>
    </section>
  </div>`;
}

function sidesChart(results: readonly Result[], colourOf: (result: Result) => string): Html {
  const [left, right] = paddedRange(results.map(({ innerUtility }) => innerUtility));
  const [bottom, top] = paddedRange(results.map(({ outerRevenue }) => outerRevenue));
  const frame = { width: 350, height: 244 };
  const perPixel = { x: (right - left) / frame.width, y: (top - bottom) / frame.height };
  const dots = results.map(({ algorithm, innerUtility, outerRevenue }) => ({
    label: algorithm,
    x: (innerUtility - left) / perPixel.x,
    y: (outerRevenue - bottom) / perPixel.y,
  }));
  const labels = placeLabels(dots, frame);
  const labelX = labels.map(({ x }) => left + x * perPixel.x);
  const labelY = labels.map(({ y }) => bottom + y * perPixel.y);
  return chart('Inner utility against outer revenue, for each algorithm', {
    width: frame.width + 70,
    height: frame.height + 76,
    marginTop: 32,
    marginRight: 20,
    marginBottom: 44,
    marginLeft: 50,
    grid: true,
    x: { label: 'Inner utility', domain: [left, right], ticks: 4, tickFormat: compact },
    y: { label: 'Outer revenue', domain: [bottom, top], ticks: 5, tickFormat: compact },
    marks: [
      Plot.link(results, {
        x1: 'innerUtility',
        y1: 'outerRevenue',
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
      Plot.dot(results, { x: 'innerUtility', y: 'outerRevenue', r: 5, fill: colourOf, stroke: '#fff', reverse: true }),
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

function waitChart(replays: readonly Replay[], colourOf: (result: Result) => string): Html {
  const waits = replays.map(({ result, assignments }) => {
    const sorted = new Float64Array(assignments.map(({ time, task }) => time - task.time)).sort();
    const [low, high] = [quantile(sorted, 0.1), quantile(sorted, 0.9)];
    return { algorithm: result.algorithm, mean: result.meanWaitSeconds, low, high, colour: colourOf(result) };
  });
  const longest = Math.max(1, ...waits.flatMap(({ mean, high }) => [mean, high]));
  return chart('Seconds from arrival to assignment, for each algorithm', {
    width: 420,
    height: 320,
    marginLeft: 64,
    marginBottom: 44,
    x: { label: 'Seconds until assigned', domain: [0, longest], nice: true, ticks: 5, grid: true },
    y: { label: null, domain: waits.map(({ algorithm }) => algorithm), tickSize: 0 },
    marks: [
      Plot.ruleY(waits, { y: 'algorithm', x1: 'low', x2: 'high', stroke: 'colour', strokeWidth: 10, opacity: 0.3 }),
      Plot.dot(waits, { y: 'algorithm', x: 'mean', r: 6, fill: 'colour', stroke: '#fff' }),
    ],
  });
}
