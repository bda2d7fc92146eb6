import uPlot from 'uplot';
import type { BatchRow } from '../shared/live/console-data/snapshot.ts';
import { byId } from './dom.ts';
import { palette } from './palette.ts';

export interface Charts {
  show(newestFirst: readonly BatchRow[]): void;
}

/** A young market's few batches keep to the left, at their usual width. */
const LEAST_SPAN = 20;
const WHOLE_STEPS = [1, 10, 100, 1000, 10_000].flatMap((power) => [power, 2 * power, 5 * power]);

export function createCharts(signal: AbortSignal): Charts {
  const bars = uPlot.paths.bars!({ size: [0.7, 14] });
  const assigned = createChart('assigned-chart', signal, {
    paths: bars,
    fill: palette.own,
    width: 0,
    points: { show: false },
  });
  const wait = createChart('wait-chart', signal, {
    stroke: palette.ink,
    width: 1.5,
    spanGaps: true,
    points: { show: true, size: 3.5, fill: palette.ink },
  });
  return {
    show(newestFirst) {
      const batches = newestFirst.toReversed();
      const sequences = batches.map(({ sequence }) => sequence);
      assigned.setData([sequences, batches.map((batch) => batch.assigned)]);
      wait.setData([
        sequences,
        batches.map((batch) => (batch.assigned > 0 ? batch.waitSeconds / batch.assigned : null)),
      ]);
    },
  };
}

/** One series against the batch's number. */
function createChart(id: string, signal: AbortSignal, series: uPlot.Series): uPlot {
  const box = byId(id);
  const size = (): { width: number; height: number } => ({ width: box.clientWidth, height: box.clientHeight });
  const axis = { stroke: palette.muted, font: `11px ${palette.font}`, ticks: { show: false }, incrs: WHOLE_STEPS };
  const options: uPlot.Options = {
    ...size(),
    padding: [8, 8, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: {
      x: { time: false, range: ({ data: [xs] }) => spanOf(xs[0] ?? 1, xs[xs.length - 1] ?? 1) },
      y: { range: (_, _least, most) => [0, Math.max(1, Math.ceil(most * 1.1))] },
    },
    axes: [
      { ...axis, size: 22, space: 70, grid: { show: false }, values: (_, marks) => marks.map((mark) => `#${mark}`) },
      { ...axis, size: 38, space: 24, grid: { stroke: palette.line, width: 1 } },
    ],
    series: [{}, series],
  };
  const chart = new uPlot(options, [[], []], box);
  const resizes = new ResizeObserver(() => chart.setSize(size()));
  resizes.observe(box);
  signal.addEventListener('abort', () => {
    resizes.disconnect();
    chart.destroy();
  });
  return chart;
}

const spanOf = (first: number, last: number): [number, number] => [
  first - 0.6,
  Math.max(last, first + LEAST_SPAN) + 0.6,
];
