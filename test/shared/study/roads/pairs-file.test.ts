import { expect, it } from 'vitest';
import { readPairsFile } from '../../../../shared/study/roads/pairs-file.ts';

const HEADER = 'from_lat,from_lon,to_lat,to_lon';
const read = (text) => readPairsFile({ name: 'pairs.csv', size: text.length, stream: () => [Buffer.from(text)] });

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
  [`${HEADER}\n1,2,3,4\n1,,3,4\n`, 'line 3: from_lon has no value'],
  [`${HEADER}\n1,2,91,4\n`, 'line 2: to_lat "91" must be from -90 to 90'],
])('refuses %j', async (text, cause) => {
  await expect(read(text)).rejects.toThrow(cause);
});
