import { EARTH_RADIUS_KM } from '../../../../shared/engine/geo.ts';
import { decodeRoads } from '../../../../shared/engine/roads/index.ts';
import { buildRoads } from '../../../../shared/study/roads/build.ts';
import { Extract } from '../../../../shared/study/roads/extract.ts';
import type { Element } from '../../../../shared/study/roads/osm/elements.ts';

const ORIGIN = { lat: 40.75, lon: -73.99 };
const METRES_PER_DEGREE = (EARTH_RADIUS_KM * 1000 * Math.PI) / 180;

/** The position so many metres east and north of a corner in Midtown Manhattan. */
export function at(east: number, north: number) {
  return {
    lat: ORIGIN.lat + north / METRES_PER_DEGREE,
    lon: ORIGIN.lon + east / METRES_PER_DEGREE / Math.cos((ORIGIN.lat * Math.PI) / 180),
  };
}

/**
 * OpenStreetMap elements from lines of text, in which a point is `east,north` in metres and a tag is `key=value`:
 *
 *     main: 0,0 500,0 900,0 oneway=yes      a residential street, with a name if a turn needs it
 *     500,0 barrier=bollard                 the tags of one point
 *     no_left_turn main 500,0 side          a restriction: from, via (a point, or streets) and to
 *
 * Streets meet only where both list the same point. A `~` in a tag stands for a space.
 */
export function elementsOf(...lines: string[]): Element[] {
  const nodes = new Map();
  const wayIds = new Map();
  const others = [];
  const nodeAt = (point) => {
    const [east, north] = point.split(',').map(Number);
    if (!nodes.has(point)) nodes.set(point, { type: 'node', id: nodes.size + 1, ...at(east, north) });
    return nodes.get(point);
  };
  for (const [id, line] of lines.entries()) {
    const words = line
      .trim()
      .split(/ +/)
      .filter((word) => !word.includes('='));
    const tags = Object.fromEntries(line.match(/\S+=\S+/g)?.map((tag) => tag.replaceAll('~', ' ').split('=')) ?? []);
    if (words[0].endsWith(':')) wayIds.set(words.shift().slice(0, -1), id + 1);
    if (/^(no|only)_/.test(words[0])) {
      const members = words.slice(1).map((word, n, all) => ({
        ...(wayIds.has(word) ? { type: 'way', ref: wayIds.get(word) } : { type: 'node', ref: nodeAt(word).id }),
        role: n === 0 ? 'from' : n === all.length - 1 ? 'to' : 'via',
      }));
      others.push({
        type: 'relation',
        id: id + 1,
        members,
        tags: { type: 'restriction', restriction: words[0], ...tags },
      });
    } else if (words.length === 1) nodeAt(words[0]).tags = tags;
    else {
      const refs = words.map((word) => nodeAt(word).id);
      others.push({ type: 'way', id: id + 1, refs, tags: { highway: 'residential', ...tags } });
    }
  }
  return [...nodes.values(), ...others];
}

/**
 * A grid with `side` junctions each way, from `at(0, 0)` to the north-east, and so about `2 * side ** 2` street
 * segments. Every tenth street is a two-way main road, as is the rim. The rest are one-way in turn, unless `twoWay`.
 */
export function* gridCity(side: number, { blockMetres = 100, twoWay = false } = {}): Generator<Element> {
  const idAt = (column, row) => 1 + row * side + column;
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++) {
      yield { type: 'node', id: idAt(column, row), ...at(column * blockMetres, row * blockMetres) };
    }
  }
  for (let n = 0; n < side; n++) {
    const oneway = twoWay ? 'no' : n % 2 ? 'yes' : '-1';
    const tags = n % 10 === 0 || n === side - 1 ? { highway: 'primary' } : { highway: 'residential', oneway };
    yield { type: 'way', id: 2 * n + 1, tags, refs: Array.from({ length: side }, (_, column) => idAt(column, n)) };
    yield { type: 'way', id: 2 * n + 2, tags, refs: Array.from({ length: side }, (_, row) => idAt(n, row)) };
  }
}

export function built(elements: Iterable<Element>, vehicle?) {
  const extract = new Extract({ vehicle });
  for (const element of elements) extract.add(element);
  return buildRoads(extract);
}

/** The bytes of a roads file. */
export const roadsBytes = (elements: Iterable<Element>) => built(elements).bytes;
export const mapOf = (...lines: string[]) => decodeRoads(roadsBytes(elementsOf(...lines)));
export const mapFor = (vehicle, ...lines: string[]) => decodeRoads(built(elementsOf(...lines), vehicle).bytes);
export const gridMap = (side: number, options = {}) => decodeRoads(roadsBytes(gridCity(side, options)));
