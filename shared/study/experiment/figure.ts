import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { replayAlgorithms } from '../replay/replay.ts';
import { parameters } from './parameters.ts';
import { type Measure, measures, type Row } from './sweep.ts';

const PANEL = { width: 320, height: 240 };
const COLUMNS = 3;
const LEGEND_HEIGHT = 36;

/** An algorithm keeps its colour and symbol in every figure. The colours are Okabe and Ito's, safe for colour blindness. */
const SCALES = {
  color: {
    domain: replayAlgorithms,
    range: [
      '#0072b2',
      '#e69f00',
      '#009e73',
      '#cc79a7',
      '#56b4e9',
      '#d55e00',
      '#999999',
      '#000000',
      '#8c564b',
      '#6a3d9a',
    ],
  },
  symbol: {
    domain: replayAlgorithms,
    range: ['square', 'triangle', 'diamond', 'wye', 'cross', 'circle', 'star', 'cross', 'square', 'star'],
  },
} satisfies Plot.PlotOptions;

/** One parameter's sweep as a standalone SVG, with a panel for each measure. */
export function sweepFigure(rows: readonly Row[]): string {
  const shown = (Object.keys(measures) as Measure[]).filter((measure) => measure in rows[0]!);
  const width = PANEL.width * COLUMNS;
  const height = LEGEND_HEIGHT + PANEL.height * Math.ceil(shown.length / COLUMNS);
  const panels = shown.map((measure, index) => {
    const x = (index % COLUMNS) * PANEL.width;
    const y = LEGEND_HEIGHT + Math.floor(index / COLUMNS) * PANEL.height;
    return `<g transform="translate(${x},${y})">${draw(measures[measure], panel(rows, measure))}</g>`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" color="#222">`,
    `<title>Results by ${rows[0]!.parameter}</title>`,
    '<rect width="100%" height="100%" fill="white"/>',
    draw('Algorithms', { width, ...legend(rows) }),
    ...panels,
    '</svg>\n',
  ].join('\n');
}

/** Plot's style sheet is for laying out a web page, so a title for screen readers takes its place. */
function draw(title: string, options: Plot.PlotOptions): string {
  const { document } = parseHTML('<html></html>');
  return Plot.plot({ document, ...options }).outerHTML.replace(/<style>.*?<\/style>/s, `<title>${title}</title>`);
}

/** The values are evenly spaced, as in the paper, since most of them grow by factors. */
function panel(rows: readonly Row[], measure: Measure): Plot.PlotOptions {
  const { label } = parameters[rows[0]!.parameter];
  const position = { x: 'value', y: measure };
  return {
    ...PANEL,
    ...SCALES,
    marginLeft: 44,
    marginTop: 28,
    marginBottom: 40,
    x: { type: 'point', label, domain: new Set(rows.map(({ value }) => value)), tickFormat: compact, padding: 0.2 },
    y: { label: measures[measure], labelArrow: 'none', grid: true, nice: true, ticks: 6, tickFormat: compact },
    marks: [
      Plot.line(rows, { ...position, stroke: 'algorithm', strokeWidth: 1.2 }),
      Plot.dot(rows, { ...position, fill: 'algorithm', symbol: 'algorithm' }),
    ],
  };
}

/** Plot's own legend is HTML, which an SVG file cannot hold. */
function legend(rows: readonly Row[]): Plot.PlotOptions {
  const names = [...new Set(rows.map(({ algorithm }) => algorithm))];
  return {
    ...SCALES,
    height: LEGEND_HEIGHT,
    x: { type: 'point', domain: names, axis: null },
    marks: [
      Plot.dot(names, { x: Plot.identity, fill: Plot.identity, symbol: Plot.identity, r: 5 }),
      Plot.text(names, { x: Plot.identity, dx: 10, textAnchor: 'start', fontSize: 13 }),
    ],
  };
}

function compact(value: string | number): string {
  const number = Number(value);
  return Number.isNaN(number)
    ? `${value}`
    : number.toLocaleString('en-US', { notation: 'compact', maximumSignificantDigits: 4 });
}
