import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { readZones } from '../../../../../shared/study/trips/zones/zone-files.ts';
import { sourceOf } from '../samples.ts';

const square = (x, y, side) => [
  [x, y],
  [x, y + side],
  [x + side, y + side],
  [x + side, y],
  [x, y],
];
const zone = (properties, ...rings) => ({ properties, geometry: { type: 'Polygon', coordinates: rings } });
const read = async (content) => Object.fromEntries((await readZones(sourceOf(content, 'zones'))).positions);
const readFeatures = (...features) => read(JSON.stringify({ type: 'FeatureCollection', features }));
const near = (lat, lon, digits = 9) => ({ lat: expect.closeTo(lat, digits), lon: expect.closeTo(lon, digits) });

test('a zone stands at its centre of area, less its holes and over all its parts', async () => {
  const holed = zone({ location_id: '1' }, square(0, 0, 4), square(0, 0, 2));
  const parts = [zone({ location_id: '2' }, square(10, 0, 2)), zone({ location_id: '2' }, square(20, 0, 1))];
  expect(await readFeatures(holed, ...parts)).toEqual({ 1: near(7 / 3, 7 / 3), 2: near(0.9, 12.9) });
});

test('OBJECTID tells apart zones that repeat a LocationID, but only where it is the same numbering', async () => {
  const numbered = (pairs) =>
    pairs.map(([LocationID, OBJECTID]) => zone({ OBJECTID, LocationID }, square(OBJECTID, 0, 1)));
  expect(
    Object.keys(
      await readFeatures(
        ...numbered([
          [55, 55],
          [56, 56],
          [56, 57],
        ]),
      ),
    ),
  ).toEqual(['55', '56', '57']);
  expect(
    Object.keys(
      await readFeatures(
        ...numbered([
          [55, 1],
          [56, 2],
          [56, 3],
        ]),
      ),
    ),
  ).toEqual(['55', '56']);
});

test.each([
  ['a lookup table', 'LocationID,Borough,Zone\n1,EWR,Newark\n', 'its lookup table has no positions'],
  ['a repeated id', 'id,lat,lon\n1,1,1\n01,2,2\n', 'line 3: id "01" is already the id of another zone'],
  ['cut-off GeoJSON', '{"features": [', 'the GeoJSON is damaged'],
  ['feet', JSON.stringify({ features: [zone({ id: 1 }, square(984_250, 200_000, 9))] }), 'Export it in WGS 84'],
  ['no ids', JSON.stringify({ features: [zone({ colour: 1 }, square(0, 0, 1))] }), 'feature 1 needs a LocationID'],
  ['a cut-off zip', 'PK\x03\x04 and no more', 'the zip is truncated'],
  ['a zip of something else', zipOf({ 'notes.txt': 'none' }), 'holds no shapefile'],
])('zones with %s are refused', async (_, content, cause) => {
  await expect(read(content)).rejects.toThrow(cause);
});

const LONG_ISLAND_FEET =
  'PROJCS["Long Island",GEOGCS["NAD83",DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137,298.257222101]],' +
  'PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]],PROJECTION["Lambert_Conformal_Conic"],' +
  'PARAMETER["False_Easting",984250],PARAMETER["False_Northing",0],PARAMETER["Central_Meridian",-74],' +
  'PARAMETER["Standard_Parallel_1",40.666667],PARAMETER["Standard_Parallel_2",41.033333],' +
  'PARAMETER["Latitude_Of_Origin",40.166667],UNIT["Foot_US",0.3048006096012192]]';

test("a zipped shapefile is projected to degrees: a square around the State Plane's origin lands on it", async () => {
  const zip = zipOf({ 'z.shp': shpOf(square(984_150, -100, 200)), 'z.dbf': dbfOf(7), 'z.prj': LONG_ISLAND_FEET });
  expect(await read(zip)).toEqual({ 7: near(40.166667, -74, 5) });
});

function shpOf(ring) {
  const bytes = Buffer.alloc(156 + 16 * ring.length);
  bytes.writeInt32BE(9994, 0);
  bytes.writeInt32BE(bytes.length / 2, 24);
  bytes.writeInt32LE(5, 32);
  bytes.writeInt32BE(1, 100);
  bytes.writeInt32BE((bytes.length - 108) / 2, 104);
  bytes.writeInt32LE(5, 108);
  bytes.writeInt32LE(1, 144);
  bytes.writeInt32LE(ring.length, 148);
  for (const [index, value] of ring.flat().entries()) bytes.writeDoubleLE(value, 156 + 8 * index);
  return bytes;
}

function dbfOf(locationId) {
  const header = Buffer.alloc(64);
  header.writeUInt32LE(1, 4);
  header.writeUInt16LE(65, 8);
  header.writeUInt16LE(5, 10);
  header.write('LocationID\0N', 32);
  header[48] = 4;
  return Buffer.concat([header, Buffer.from(`\r${String(locationId).padStart(5)}`)]);
}

/** An archive with nothing compressed. */
function zipOf(files) {
  let body = Buffer.alloc(0);
  let directory = Buffer.alloc(0);
  for (const [name, content] of Object.entries(files)) {
    const entry = Buffer.alloc(26);
    entry.writeUInt32LE(crc32(content), 10);
    entry.writeUInt32LE(content.length, 14);
    entry.writeUInt32LE(content.length, 18);
    entry.writeUInt16LE(name.length, 22);
    const place = Buffer.alloc(14);
    place.writeUInt32LE(body.length, 10);
    directory = Buffer.concat([directory, Buffer.from('PK\x01\x02\0\0'), entry, place, Buffer.from(name)]);
    body = Buffer.concat([body, Buffer.from('PK\x03\x04'), entry, Buffer.from(name), Buffer.from(content)]);
  }
  const end = Buffer.alloc(22);
  end.write('PK\x05\x06');
  end.writeUInt16LE(Object.keys(files).length, 8);
  end.writeUInt16LE(Object.keys(files).length, 10);
  end.writeUInt32LE(directory.length, 12);
  end.writeUInt32LE(body.length, 16);
  return Buffer.concat([body, directory, end]);
}
