import { Html, html } from './html.ts';

export const COLOURS = {
  own: '#1f5fa8',
  borrowed: '#e08a1e',
  unserved: '#d5d9df',
  featured: '#0b7a5c',
  other: '#6b7480',
  loss: '#b42318',
};

const STYLE = new Html(`
* { box-sizing: border-box; }
body { margin: 0; background: #fff; color: #1c2128; font: 16px/1.5 system-ui, sans-serif; }
main { max-width: 1000px; margin: 0 auto; padding: 40px 20px 64px; overflow-wrap: break-word; }
h1 { margin: 8px 0 16px; font-size: clamp(23px, 4vw, 34px); line-height: 1.2; letter-spacing: -0.01em; text-wrap: balance; }
h2 { margin: 48px 0 6px; font-size: 21px; line-height: 1.3; }
h3 { margin: 24px 0 0; font-size: 17px; }
h3 small { margin-left: 4px; color: #57606a; font-size: 13px; font-weight: 400; }
p, ul { max-width: 78ch; margin: 0 0 14px; }
ul { padding-left: 20px; }
li { margin-bottom: 6px; }
.note, figcaption, dt { color: #57606a; font-size: 14px; }
.tiles { display: grid; grid-template-columns: repeat(4, 1fr); gap: 12px; margin: 24px 0; }
.tiles div { display: grid; grid-row: span 3; grid-template-rows: subgrid; row-gap: 0; padding: 12px 14px; border-radius: 8px; background: #f3f5f7; }
.tiles dd { margin: 0; font-size: clamp(20px, 3vw, 27px); font-weight: 650; }
.tiles dd + dd { color: #57606a; font-size: 14px; font-weight: 400; }
.pair { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 0 48px; }
.pair.map { grid-template-columns: minmax(0, 3fr) minmax(0, 2fr); }
figure { margin: 12px 0; }
figure svg { display: block; width: 100%; height: auto; overflow: visible; font-size: 13px; }
.narrow { display: none; }
.legend { display: flex; flex-wrap: wrap; gap: 2px 16px; margin: 8px 0; font-size: 14px; }
.legend i { display: inline-block; width: 12px; height: 12px; margin-right: 6px; border-radius: 2px; }
.table { margin: 12px 0; overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 15px; font-variant-numeric: tabular-nums; }
th, td { padding: 7px 10px; border-bottom: 1px solid #e3e6ea; text-align: right; }
td { white-space: nowrap; }
thead th { color: #57606a; font-size: 13px; vertical-align: bottom; }
tbody th { font-weight: 500; }
th:first-child { position: sticky; left: 0; background: #fff; text-align: left; }
th small { display: block; color: #57606a; font-size: 12px; font-weight: 400; }
td small { display: block; color: #57606a; font-size: 12px; font-weight: 400; }
#conclusion td:has(.gain) { width: 45%; }
.even { color: ${COLOURS.other}; }
.gains { color: ${COLOURS.featured}; font-weight: 650; }
.loses { color: ${COLOURS.loss}; font-weight: 650; }
.gain { display: grid; grid-template-columns: minmax(0, 1fr) 11em; gap: 16px; align-items: center; }
.gain i { display: block; height: 14px; border-radius: 2px; background: currentColor; }
tr.featured > * { background: #e7f5f0; font-weight: 650; }
.opening .table { max-width: 78ch; margin-bottom: 20px; }
.facts { display: grid; grid-template-columns: 150px minmax(0, 1fr); gap: 6px 16px; margin: 12px 0; font-size: 15px; }
.facts dt { padding-top: 1px; font-weight: 600; }
.facts dd { max-width: 78ch; margin: 0; }
aside { margin: 16px 0; padding: 12px 16px 1px; border-left: 4px solid #e08a1e; background: #fdf6ea; }
aside p { margin-bottom: 11px; }
pre { padding: 16px; border-left: 4px solid #b42318; background: #fdf1f0; white-space: pre-wrap; }
aside pre { margin: 0 0 11px; padding: 10px 12px; border: 0; background: #fff; font-size: 13px; }
@media (min-width: 721px) { .opening th small { display: inline; margin-left: 4px; } }
@media (max-width: 720px) {
  main { padding: 24px 16px 40px; }
  .tiles { grid-template-columns: repeat(2, 1fr); }
  .pair, .pair.map, .facts { grid-template-columns: minmax(0, 1fr); }
  .facts { gap: 0; }
  .facts dd { margin-bottom: 8px; }
  .wide { display: none; }
  .gain { display: block; }
  td small { white-space: normal; }
  .narrow { display: block; }
  table { font-size: 14px; }
  th, td { padding: 6px; }
}
@media print { section { break-inside: avoid; } * { print-color-adjust: exact; } }
`);

/** A whole page. It has no script and loads nothing, so it opens offline and in any later year. */
export function page(title: string, body: Html): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="generator" content="crossdispatch report, format 1">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body><main>${body}</main></body>
</html>
`.source;
}

export interface TableRow {
  readonly name: Html | string;
  readonly cells: readonly (Html | string)[];
  readonly featured?: boolean;
}

export function table(headings: readonly string[], rows: readonly TableRow[]): Html {
  const line = ({ name, cells, featured }: TableRow): Html =>
    html`<tr${featured && html` class="featured"`}><th scope="row">${name}</th>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`;
  return html`<div class="table" tabindex="0"><table>
    <thead><tr>${headings.map((heading) => html`<th scope="col">${heading}</th>`)}</tr></thead>
    <tbody>${rows.map(line)}</tbody>
  </table></div>`;
}

/** A row's name, with a remark in small type. */
export function remarked(name: string, remark?: string): Html {
  return html`${name}${remark && html` <small>${remark}</small>`}`;
}

export function tiles(list: readonly (readonly [label: string, value: string, remark?: string])[]): Html {
  const tile = ([label, value, remark]: (typeof list)[number]): Html =>
    html`<div><dt>${label}</dt><dd>${value}</dd>${remark && html`<dd>${remark}</dd>`}</div>`;
  return html`<dl class="tiles">${list.map(tile)}</dl>`;
}

/** A name and what there is to say of it, or nothing. */
export type Fact = readonly [name: string, text: Html | string | false | undefined];

export function facts(list: readonly Fact[]): Html {
  return html`<dl class="facts">${list.map(([name, text]) => text && html`<dt>${name}</dt><dd>${text}</dd>`)}</dl>`;
}

export function bullets(findings: readonly (Html | undefined)[]): Html {
  return html`<ul>${findings.map((finding) => finding && html`<li>${finding}</li>`)}</ul>`;
}

export function legend(entries: readonly (readonly [colour: string, label: string])[]): Html {
  const entry = ([colour, label]: (typeof entries)[number]): Html =>
    html`<span><i style="background:${colour}"></i>${label}</span>`;
  return html`<div class="legend">${entries.map(entry)}</div>`;
}
