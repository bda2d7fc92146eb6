import * as Plot from '@observablehq/plot';
import { chart } from './chart.ts';
import { counted, percent, whole } from './figures.ts';
import { type Grid, gridOf, hotSpotsOf, type Square } from './grid.ts';
import { type Html, html } from './html.ts';
import { COLOURS, legend, table } from './page.ts';
import type { Scene } from './study.ts';

const REDS = ['#fbd9c4', '#f6a47c', '#e6633f', '#b92a22', '#6b0f17'];
const LETTERS = 'ABCDE';

export function unservedMap(study: Scene): Html {
  const { noun, tasks, featured } = study;
  const grid = gridOf(study);
  const { squares, km, outside } = grid;
  const hotSpots = hotSpotsOf(grid, LETTERS.length);
  const inHotSpots = hotSpots.reduce((sum, { unserved }) => sum + unserved, 0);
  const allUnserved = tasks.length - featured.assigned;
  const floors = classFloors(squares[0]?.unserved ?? 0);
  const range = (floor: number, next?: number): string =>
    next === undefined
      ? `${whole(floor)} or more`
      : next === floor + 1
        ? whole(floor)
        : `${whole(floor)}–${whole(next - 1)}`;
  const rows = hotSpots.map(({ lat, lon, tasks, unserved }, index) => ({
    name: html`<b>${LETTERS[index]}</b> <small>${lat.toFixed(3)},&nbsp;${lon.toFixed(3)}</small>`,
    cells: [whole(unserved), percent(unserved, tasks)],
  }));
  return html`<section id="map">
    <h2>Where ${noun}s go unserved</h2>
    <p>${allUnserved > 0 ? `Letters mark the worst square of each of the worst districts. Those squares hold ${percent(inHotSpots, allUnserved)} of the unserved ${noun}s.` : `Nowhere: every ${noun} is served.`}</p>
    ${legend([[COLOURS.unserved, 'All served'], ...floors.map((floor, index) => [REDS[index]!, range(floor, floors[index + 1])] as const)])}
    <div class="pair map">
      <figure>
        ${mapChart(grid, floors, hotSpots)}
        <figcaption>Unserved ${noun}s under ${featured.algorithm}, in squares of ${km} km. North is up.
          ${outside > 0 && `Not drawn: ${counted(outside, noun)} further out.`}</figcaption>
      </figure>
      ${rows.length > 0 && table(['Square', 'Unserved', `Share of its ${noun}s`], rows)}
    </div>
  </section>`;
}

/** The least count of each colour: round numbers, each a like multiple of the one before. */
function classFloors(most: number): number[] {
  const floors = REDS.map((_, index) => Number(Math.round(most ** (index / REDS.length)).toPrecision(1)));
  return most === 0 ? [] : [...new Set(floors)];
}

function mapChart({ area, size, squares }: Grid, floors: readonly number[], hotSpots: readonly Square[]): Html {
  const shape = (area.north - area.south) / size.lat / ((area.east - area.west) / size.lon);
  const [width, marginLeft, marginBottom] = [500, 48, 26];
  return chart('A map of where demand goes unserved', {
    width,
    height: Math.round((width - marginLeft) * shape) + marginBottom,
    margin: 0,
    marginLeft,
    marginBottom,
    x: { label: null, domain: [area.west, area.east], ticks: 4, tickFormat: (degrees) => `${degrees}°` },
    y: { label: null, domain: [area.south, area.north], ticks: 4, tickFormat: (degrees) => `${degrees}°` },
    marks: [
      Plot.frame({ stroke: COLOURS.unserved }),
      Plot.rect(squares, {
        x1: ({ lon }) => lon - size.lon / 2,
        x2: ({ lon }) => lon + size.lon / 2,
        y1: ({ lat }) => lat - size.lat / 2,
        y2: ({ lat }) => lat + size.lat / 2,
        fill: ({ unserved }) => REDS[floors.findLastIndex((floor) => unserved >= floor)] ?? COLOURS.unserved,
        shapeRendering: 'crispEdges',
      }),
      Plot.text(hotSpots, {
        x: 'lon',
        y: 'lat',
        text: (_, index) => LETTERS[index],
        fontWeight: 700,
        fontSize: 16,
        fill: '#fff',
        stroke: '#1c2128',
      }),
    ],
  });
}
