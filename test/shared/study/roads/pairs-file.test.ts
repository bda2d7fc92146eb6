import { expect, it } from 'vitest';
import { readPairsFile } from '../../../../shared/study/roads/pairs-file.ts';

const HEADER = 'from_lat,from_lon,to_lat,to_lon';
const read = (text, onWarning?) =>
  readPairsFile({ name: 'pairs.csv', size: text.length, stream: () => [Buffer.from(text)] }, { onWarning });

it.each([
  `${HEADER}\n40.75,-73.99,40.76,-73.98\n`,
  '\ufeffTrip;To Latitude;To Longitude;From Lat;From Lng\r\nA;40,76;-73,98;40,75;-73,99\r\n\r\n',
  'from_lat;from_lon;to_lat;to_lon;fare\n40.750;-73.990;40.760;-73.980;12,50\n',
  `${HEADER}\n"40,750","-73,990","40,760","-73,980"\n`,
  `${HEADER}\n40.75° N,73.99° W,40.76° N,73.98° W\n`,
  'origin_lat_deg,origin_lng_deg,dest_lat_e6,Dest Lon (e7)\n40.75,-73.99,40760000,-739800000\n',
  `${HEADER}\n-,-,-,-\n40.75,-73.99,40.76,-73.98\n`,
])('reads %j', async (text) => {
  expect(await read(text)).toEqual([{ from: { lat: 40.75, lon: -73.99 }, to: { lat: 40.76, lon: -73.98 } }]);
});

it.each([
  ['from_lat,from_lon,to_lat\n1,2,3\n', 'the file has no column to_lon'],
  [`${HEADER},to_lng\n1,2,3,4,5\n`, 'the file has more than one column to_lon'],
  [`${HEADER}\n1,,3,4\n1,,3,4\n`, 'line 2: from_lon has no value'],
  [`${HEADER}\n1,2,91,4\n`, 'line 2: to_lat "91" must be from -90 to 90'],
])('refuses %j', async (text, cause) => {
  await expect(read(text)).rejects.toThrow(cause);
});

it.each([
  ['5,,7,8', 'from_lon has no value'],
  ['5,NULL,7,8', 'from_lon "NULL" has no value'],
  ['5,soon,7,8', 'from_lon "soon" is not a number'],
  ['5,600,7,8', 'from_lon "600" must be from -180 to 180'],
])('the row %j keeps its place, and costs no other row', async (row, cause) => {
  const warnings = [];
  const pairs = await read(`${HEADER}\n1,2,3,4\n${row}\n1,2,3,4\n`, (warning) => warnings.push(warning));
  expect(pairs.map(({ from }) => from.lon)).toEqual([2, Number.NaN, 2]);
  expect(warnings).toEqual([`pairs.csv, line 3: ${cause}. That row has no result.`]);
});

it('names the first few faulty rows, and counts the rest', async () => {
  const warnings = [];
  await read(`${HEADER}\n1,2,3,4\n${'1,2,3,\n'.repeat(40)}`, (warning) => warnings.push(warning));
  expect(warnings.slice(5)).toEqual(['pairs.csv: in all, 40 rows have a fault, and so no result.']);
});
