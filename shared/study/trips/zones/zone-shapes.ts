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

/** The zones of a zipped shapefile or of GeoJSON, each at its centre of area. */
export async function zonesOfShapes(file: string, bytes: Buffer, isZip: boolean): Promise<Zones> {
  // A zip ends with a 22-byte record and a comment of under 64 KB. The library searches for ever when that is missing.
  if (isZip && !bytes.subarray(-65_536, -18).includes('PK\x05\x06')) {
    throw new InputError(`${file}: the zip is truncated. Download or copy it again.`);
  }
  // The library turns the coordinates into degrees by the archive's .prj file.
  const parse = isZip ? (await import('shpjs')).parseZip : async (text: Buffer) => JSON.parse(text.toString());
  const json: unknown = await parse(bytes).catch((error: Error) => {
    const fault = isZip ? 'the zip is damaged or holds no shapefile' : 'the GeoJSON is damaged';
    throw new InputError(`${file}: ${fault} (${error.message ?? error}).`);
  });
  if (Array.isArray(json)) throw new InputError(`${file}: the zip holds ${json.length} shapefiles. Keep only one.`);
  const parsed = collection.safeParse(json);
  if (!parsed.success) {
    const { path, message } = parsed.error.issues[0]!;
    const fault = `${path.join('.')}: ${message}`;
    throw new InputError(`${file}: the zones must be a FeatureCollection of polygons or points (${fault}).`);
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
    throw new InputError(`${file}: feature ${index + 1} needs a LocationID, zone_id or id, and has ${has}.`);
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
  const sum = { area: 0, lat: 0, lon: 0 };
  for (const shape of geometries) {
    if (shape.type === 'Point') return { lat: shape.coordinates[1], lon: shape.coordinates[0] };
    for (const rings of shape.type === 'Polygon' ? [shape.coordinates] : shape.coordinates) {
      for (const [index, ring] of rings.entries()) {
        const triangles = trianglesOf(ring);
        // A ring may run either way round, and each after the first is a hole.
        const sign = Math.sign(triangles.reduce((total, { area }) => total + area, 0)) * (index === 0 ? 1 : -1);
        for (const { area, lat, lon } of triangles) {
          sum.area += sign * area;
          sum.lat += sign * area * lat;
          sum.lon += sign * area * lon;
        }
      }
    }
  }
  return { lat: sum.lat / sum.area, lon: sum.lon / sum.area };
}

/** The centres and signed areas of the triangles that fan out from a ring's first corner. */
function trianglesOf(ring: readonly z.output<typeof point>[]): (Position & { area: number })[] {
  return ring.slice(2).map(([cx, cy], n) => {
    const [[ax, ay], [bx, by]] = [ring[0]!, ring[n + 1]!];
    const area = ((bx - ax) * (cy - ay) - (cx - ax) * (by - ay)) / 2;
    return { area, lat: (ay + by + cy) / 3, lon: (ax + bx + cx) / 3 };
  });
}
