import { z } from 'zod';
import type { Position } from '../../../engine/model.ts';
import { InputError } from '../../../input-error.ts';
import { keyOf } from '../2-table/row.ts';
import { listed, quoted } from '../wording.ts';
import { findZoneIdField, findZoneNameField, Zones, zoneKey } from './zones.ts';

const point = z.tuple([z.number(), z.number()], z.unknown());
const polygon = z.array(z.array(point));
const geometry = z.discriminatedUnion('type', [
  z.object({ type: z.literal('Point'), coordinates: point }),
  z.object({ type: z.literal('Polygon'), coordinates: polygon }),
  z.object({ type: z.literal('MultiPolygon'), coordinates: z.array(polygon) }),
]);
const feature = z.object({
  id: z.union([z.string(), z.number()]).nullish(),
  properties: z.record(z.string(), z.unknown()).nullish(),
  geometry: geometry.nullish(),
});
const collection = z.object({ features: z.array(feature) });

type Geometry = z.output<typeof geometry>;
type Feature = z.output<typeof feature>;

export async function shapefileCentroids(file: string, zip: Buffer): Promise<Zones> {
  // A zip ends with a 22-byte record and a comment of under 64 KB. The library searches for ever when that is missing.
  if (!zip.subarray(-65_536, -18).includes('PK\x05\x06')) {
    throw new InputError(`${file}: the zip is truncated. Download or copy it again.`);
  }
  const { parseZip } = await import('shpjs');
  // The library turns the coordinates into degrees by the archive's .prj file.
  const layers = await parseZip(zip).catch((error: unknown) => {
    const cause = error instanceof Error ? error.message : error;
    throw new InputError(`${file}: the zip is damaged or holds no shapefile (${cause})`);
  });
  if (Array.isArray(layers)) throw new InputError(`${file}: the zip holds ${layers.length} shapefiles. Keep only one.`);
  return centroidsOf(file, layers);
}

export function geoJsonCentroids(file: string, bytes: Buffer): Zones {
  let json: unknown;
  try {
    json = JSON.parse(bytes.toString());
  } catch (error) {
    throw new InputError(`${file}: the GeoJSON is damaged (${(error as Error).message})`);
  }
  return centroidsOf(file, json);
}

function centroidsOf(file: string, json: unknown): Zones {
  const parsed = collection.safeParse(json);
  if (!parsed.success) {
    const { path, message } = parsed.error.issues[0]!;
    throw new InputError(
      `${file}: zones must be a FeatureCollection of polygons or points (${path.join('.')}: ${message})`,
    );
  }
  const { features } = parsed.data;
  const ids = idsOf(file, features);
  const shapes = Map.groupBy(features.keys(), (index) => ids[index]!);
  const zones = new Zones();
  for (const [id, indexes] of shapes) {
    const geometries = indexes.flatMap((index) => features[index]!.geometry ?? []);
    if (geometries.length === 0) continue;
    const position = centroidOf(geometries);
    if (!(Math.abs(position.lat) <= 90 && Math.abs(position.lon) <= 180)) {
      throw new InputError(
        `${file}: zone ${quoted(String(id))} has no area in degrees of longitude and latitude. ` +
          'Export it in WGS 84, or keep the .prj file in the zip.',
      );
    }
    const properties = features[indexes[0]!]!.properties ?? {};
    zones.add(id, String(Object.values(properties)[findZoneNameField(Object.keys(properties))] ?? ''), position);
  }
  return zones;
}

function idsOf(file: string, features: readonly Feature[]): (number | string)[] {
  const ids = features.map(({ id, properties }, index) => {
    const fields = { ...(id == null ? {} : { id }), ...properties };
    const value = Object.values(fields)[findZoneIdField(Object.keys(fields))];
    if (typeof value === 'string' || typeof value === 'number') return zoneKey(String(value));
    const has = listed(Object.keys(fields)) || 'no properties';
    throw new InputError(`${file}: feature ${index + 1} needs a LocationID, zone_id or id, and has ${has}`);
  });

  // TLC's shapefile gives zones 57, 104 and 105 a neighbour's LocationID, and their own number only as OBJECTID. So
  // where the two agree on all the shapes that have an id to themselves, OBJECTID tells the others apart.
  const objectIds = features.map(({ properties }) => {
    const field = Object.entries(properties ?? {}).find(([name]) => keyOf(name) === 'objectid');
    return zoneKey(String(field?.[1]));
  });
  const groups = [...Map.groupBy(ids.keys(), (index) => ids[index]).values()];
  return groups.every((group) => group.some((index) => objectIds[index] === ids[index])) ? objectIds : ids;
}

/** The centre of area, holes left out. A zone is small enough for degrees to serve as flat coordinates. */
function centroidOf(geometries: readonly Geometry[]): Position {
  let weight = 0;
  let lat = 0;
  let lon = 0;
  for (const shape of geometries) {
    if (shape.type === 'Point') return { lat: shape.coordinates[1], lon: shape.coordinates[0] };
    for (const rings of shape.type === 'Polygon' ? [shape.coordinates] : shape.coordinates) {
      for (const [index, ring] of rings.entries()) {
        const { area, centre } = measure(ring);
        if (area === 0) continue;
        const signed = index === 0 ? area : -area;
        weight += signed;
        lat += signed * centre.lat;
        lon += signed * centre.lon;
      }
    }
  }
  return { lat: lat / weight, lon: lon / weight };
}

/** The shoelace formula, measured from the ring's first corner to keep its precision. */
function measure(ring: readonly z.output<typeof point>[]): { area: number; centre: Position } {
  const [x0, y0] = ring[0] ?? [0, 0];
  let twiceArea = 0;
  let x = 0;
  let y = 0;
  for (let index = 2; index < ring.length; index++) {
    const [ax, ay] = [ring[index - 1]![0] - x0, ring[index - 1]![1] - y0];
    const [bx, by] = [ring[index]![0] - x0, ring[index]![1] - y0];
    const cross = ax * by - bx * ay;
    twiceArea += cross;
    x += (ax + bx) * cross;
    y += (ay + by) * cross;
  }
  return { area: Math.abs(twiceArea) / 2, centre: { lat: y0 + y / (3 * twiceArea), lon: x0 + x / (3 * twiceArea) } };
}
