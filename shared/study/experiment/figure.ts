import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { gainsIn, TARGET } from './finding.ts';
import { parameters } from './parameters.ts';
import { type Series, type Styled, seriesIn, styleOf } from './series.ts';
import { type Measure, measures, type Row } from './sweep.ts';

const WIDTH = 960;
const COLUMNS = 3;
const HEIGHTS = { legend: 36, lead: 380, gap: 20, panel: 240 };
/** Values that span a larger factor than this go on a logarithmic axis. */
const WIDEST_LINEAR = 12;

/** One parameter's sweep as a standalone SVG. With cars, the share of riders served leads, across the whole width. */
export function sweepFigure(rows: readonly Row[]): string {
  const series = seriesIn(rows);
  const ofCars = rows[0]!.servedShare !== undefined;
  const panels = panelsOf(rows, series);
  const top = HEIGHTS.legend + (ofCars ? HEIGHTS.lead + HEIGHTS.gap : 0);
  const height = top + HEIGHTS.panel * Math.ceil(panels.length / COLUMNS);
  const size = { width: WIDTH / COLUMNS, height: HEIGHTS.panel };
  const at = (x: number, y: number, svg: string): string => `<g transform="translate(${x},${y})">${svg}</g>`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" height="${height}" color="#222">`,
    `<title>Results by ${rows[0]!.parameter}</title>`,
    '<rect width="100%" height="100%" fill="white"/>',
    draw('Legend', legend(series)),
    ...(ofCars ? [at(0, HEIGHTS.legend, draw(measures.servedShare, servedPanel(rows, series)))] : []),
    ...panels.map((panel, n) =>
      at(
        (n % COLUMNS) * size.width,
        top + Math.floor(n / COLUMNS) * size.height,
        draw(`${panel.y!.label}`, { ...panel, ...size }),
      ),
    ),
    '</svg>\n',
  ].join('\n');
}

function panelsOf(rows: readonly Row[], series: readonly Series[]): Plot.PlotOptions[] {
  const [{ sharing, servedShare }] = rows as [Row];
  const own = series.filter(({ isDashed }) => !isDashed);
  const panel = (measure: Measure): Plot.PlotOptions =>
    frame(
      rows,
      { label: measures[measure], zero: servedShare !== undefined },
      own.flatMap((each) => lineOf(each, measure)),
    );
  if (sharing)
    return [
      panel('meanArrivalSeconds'),
      panel('fares'),
      gainsPanel(rows.filter(({ algorithm }) => algorithm === own[0]!.rows[0]!.algorithm)),
    ];
  if (servedShare === undefined)
    return (Object.keys(measures) as Measure[]).filter((name) => name in rows[0]!).map(panel);
  const hasPartner = rows.some(({ partnerTakings }) => partnerTakings);
  return [panel('meanArrivalSeconds'), panel('fares'), ...(hasPartner ? [panel('partnerTakings')] : [])];
}

function servedPanel(rows: readonly Row[], series: readonly Series[]): Plot.PlotOptions {
  const marks = [
    Plot.ruleY([TARGET], { stroke: '#b42318', strokeDasharray: '2 3' }),
    Plot.text([`${100 * TARGET}% of riders`], { y: () => TARGET, frameAnchor: 'left', dx: 6, dy: 10, fill: '#b42318' }),
    ...series.flatMap((each) => lineOf(each, 'servedShare', 2)),
  ];
  const y = { label: measures.servedShare, domain: [0, 1], tickFormat: '.0%' };
  return { ...frame(rows, y, marks), width: WIDTH, height: HEIGHTS.lead, style: { fontSize: '13px' } };
}

/** The firms that gain most and least are named, since a line for each of twenty could not be. */
function gainsPanel(rows: readonly Row[]): Plot.PlotOptions {
  const gains = gainsIn(rows);
  const { colour } = styleOf('exchange');
  const position = { x: xOf, y: 'gain', z: 'firm' };
  const last = gains.filter(({ value }) => value === gains.at(-1)!.value).sort((a, b) => a.gain - b.gain);
  const label = { ...position, text: 'firm', textAnchor: 'end', stroke: 'white', fill: '#222' } as const;
  return frame(rows, { label: "Change in each firm's takings, in the exchange", tickFormat: '+.0%' }, [
    Plot.ruleY([0]),
    Plot.line(gains, { ...position, sort: xOf, stroke: colour, strokeWidth: 1, strokeOpacity: 0.6 }),
    Plot.dot(gains, { ...position, r: 2, fill: colour }),
    Plot.text(last.slice(0, 1), { ...label, dy: -9 }),
    Plot.text(last.slice(1).slice(-1), { ...label, dy: -9 }),
  ]);
}

function lineOf({ rows, colour, symbol, isDashed }: Series, measure: Measure, strokeWidth = 1.2): Plot.Markish[] {
  const position = { x: xOf, y: measure };
  const inOrder = Number.isNaN(Number(rows[0]!.value)) ? {} : { sort: xOf };
  return [
    Plot.line(rows, {
      ...position,
      ...inOrder,
      stroke: colour,
      strokeWidth,
      strokeDasharray: isDashed ? '5 4' : undefined,
    }),
    Plot.dot(rows, { ...position, ...marker({ colour, symbol, isDashed }) }),
  ];
}

function marker({ colour, symbol, isDashed }: Styled): Plot.DotOptions {
  return isDashed ? { symbol, stroke: colour, fill: 'white', strokeWidth: 1.2 } : { symbol, fill: colour };
}

/** A value is a number, but for a pair of prices. */
function xOf({ value }: Row): number | string {
  return Number.isNaN(Number(value)) ? value : Number(value);
}

function frame(rows: readonly Row[], y: Plot.ScaleOptions, marks: Plot.Markish[]): Plot.PlotOptions {
  const { label, countsCars } = parameters[rows[0]!.parameter];
  const values = [...new Set(rows.map(xOf))];
  const [least, most] = [Math.min(...values.map(Number)), Math.max(...values.map(Number))];
  const scale: Plot.ScaleOptions = Number.isNaN(least)
    ? { type: 'point', domain: values, padding: 0.2 }
    : !countsCars && least > 0 && most > WIDEST_LINEAR * least
      ? { type: 'log', ticks: values, inset: 8 }
      : { type: 'linear', ticks: 5, inset: 8, zero: countsCars };
  return {
    marginLeft: 48,
    marginTop: 28,
    marginBottom: 40,
    x: { ...scale, label, labelAnchor: 'center', labelArrow: 'none', tickFormat: compact },
    y: { labelArrow: 'none', grid: true, nice: true, ticks: 6, tickFormat: compact, ...y },
    marks,
  };
}

/** Plot's style sheet is for laying out a web page, so a title for screen readers takes its place. */
function draw(title: string, options: Plot.PlotOptions): string {
  const { document } = parseHTML('<html></html>');
  return Plot.plot({ document, ...options }).outerHTML.replace(/<style>.*?<\/style>/s, `<title>${title}</title>`);
}

/** Plot's own legend is HTML, which an SVG file cannot hold. */
function legend(series: readonly Series[]): Plot.PlotOptions {
  const fontSize = series.length > 4 && series.some(({ name }) => name.includes(' ')) ? 9 : 13;
  return {
    width: WIDTH,
    height: HEIGHTS.legend,
    marginLeft: 48,
    x: { domain: [0, Math.max(4, series.length)], axis: null },
    marks: series.flatMap((each, x) => [
      Plot.dot([x], { x: Plot.identity, ...marker(each), r: 5 }),
      Plot.text([x], { x: Plot.identity, text: () => each.name, dx: 10, textAnchor: 'start', fontSize }),
    ]),
  };
}

function compact(value: string | number): string {
  const number = Number(value);
  return Number.isNaN(number)
    ? `${value}`
    : number.toLocaleString('en-US', { notation: 'compact', maximumSignificantDigits: 4 });
}
