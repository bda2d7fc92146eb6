import { InputError } from '../../../input-error.ts';
import type { ByteSource } from '../1-bytes/byte-source.ts';
import { peek, startsWith, unpackText } from '../1-bytes/unpack.ts';
import { keyOf } from '../2-table/row.ts';
import { readTable, type TableOptions } from '../2-table/table.ts';
import { listed } from '../wording.ts';
import { zonesOfShapes } from './zone-shapes.ts';
import { findZoneIdField, findZoneNameField, Zones, zoneKey } from './zones.ts';

const MAX_SHAPES_BYTES = 100 * 1024 * 1024;
const LAT = /^(?:centroid|center|centre)?(?:lat|latitude|y)$/;
const LON = /^(?:centroid|center|centre)?(?:lon|lng|long|longitude|x)$/;

/** Reads a zipped shapefile, GeoJSON, or a table of centroids. */
export async function readZones(source: ByteSource, options: TableOptions = {}): Promise<Zones> {
  const zones = (await readShapes(source, options)) ?? (await readCentroids(source, options));
  if (zones.positions.size === 0) throw new InputError(`${source.name}: no zone has a position.`);
  return zones;
}

/** Undefined when the file is a table. */
async function readShapes(source: ByteSource, options: TableOptions): Promise<Zones | undefined> {
  const file = await peek(source.stream(), 32);
  try {
    if (startsWith(file.head, 'PAR1')) return undefined;
    if (startsWith(file.head, "\0\0'\n")) {
      throw new InputError(`${source.name}: a .shp file has no ids or projection. Name the zip that it came in.`);
    }
    const isZip = startsWith(file.head, 'PK');
    const content = await peek(isZip ? file.chunks : unpackText(source.name, file, options.encoding), 1024);
    if (!isZip && !/^\s*\{/.test(content.head.toString('latin1', 0, 1024))) return void (await content.close());

    const { head: bytes, close } = await peek(content.chunks, MAX_SHAPES_BYTES + 1);
    await close();
    if (bytes.length > MAX_SHAPES_BYTES)
      throw new InputError(`${source.name}: the zones' shapes are over the limit of 100 MB.`);
    return await zonesOfShapes(source.name, bytes, isZip);
  } finally {
    await file.close();
  }
}

function readCentroids(source: ByteSource, options: TableOptions): Promise<Zones> {
  return readTable(source, options, {
    recognises: (name) => LAT.test(keyOf(name)) || LON.test(keyOf(name)) || findZoneIdField([name]) >= 0,
    open(names) {
      const id = findZoneIdField(names);
      const lat = names.findIndex((name) => LAT.test(keyOf(name)));
      const lon = names.findIndex((name) => LON.test(keyOf(name)));
      if (Math.min(id, lat, lon) < 0) {
        throw new InputError(
          `${source.name}: a table of zones needs the columns LocationID, lat and lon, and this one has ` +
            `${listed(names)}. For TLC's zones, use taxi_zones.zip, as its lookup table has no positions.`,
        );
      }
      const called = findZoneNameField(names);
      const zones = new Zones();
      return {
        columns: [id, called, lat, lon],
        take(cells) {
          cells.checkWidth();
          const position = { lat: cells.degrees(lat), lon: cells.degrees(lon) };
          // TLC's zones 264 and 265 stand for "unknown", and have no position.
          if (Number.isNaN(position.lat) && Number.isNaN(position.lon)) return;
          cells.within(lat, position.lat, -90, 90);
          cells.within(lon, position.lon, -180, 180);
          if (cells.text(id) === '') throw cells.fault(id, 'is empty.');
          const key = zoneKey(cells.text(id));
          if (zones.positions.has(key)) throw cells.fault(id, 'is already the id of another zone.');
          zones.add(key, cells.text(called), position);
        },
        finish: () => zones,
      };
    },
  });
}
