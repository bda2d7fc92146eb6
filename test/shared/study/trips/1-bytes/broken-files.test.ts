import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { InputError } from '../../../../../shared/input-error.ts';
import { readArrivalsFile } from '../../../../../shared/study/trips/arrivals/arrivals-file.ts';
import { manyTrips, parquetOf, readTrips, sourceOf, TRIPS } from '../samples.ts';

const zipped = gzipSync(manyTrips(40_000));
const parquet = parquetOf({ kind: ['task'], id: ['a'], time: [1], lat: [1], lon: [1], duration: [1], reward: [1] });

test.each([
  ['an empty file', '', 'the file is empty'],
  ['an empty gzip file', gzipSync(''), 'the file is empty'],
  ['a header alone', manyTrips(0), 'a header and no rows'],
  ['a gzip file cut in half', zipped.subarray(0, zipped.length >> 1), 'the gzip file is truncated'],
  ['a gzip file without its last byte', zipped.subarray(0, -1), 'the gzip file is truncated'],
  ['a gzip file with a wrong checksum', Buffer.concat([zipped.subarray(0, -8), Buffer.alloc(8, 1)]), 'is damaged'],
  ['a CSV file cut inside a row', TRIPS.slice(0, -20), 'line 3: the file stops in the middle of a row'],
  ['an unclosed quote', TRIPS.replace('40.751', '"40.751'), 'line 2: a quote is never closed'],
  ['a stray quote on two rows', TRIPS.replaceAll(',40.7,', ',"40.7,').replace('40.751', '"40.751'), 'line 2: a quote'],
  ['a truncated Parquet file', parquet.subarray(0, -10), 'the Parquet file is truncated'],
  [
    'a Parquet file with a garbled footer',
    Buffer.from(parquet).fill(255, parquet.length - 60, parquet.length - 4),
    'damaged',
  ],
  ['a workbook', 'PK\x03\x04....', 'an Excel workbook'],
  ['an error page', '<!DOCTYPE html><p>403', 'a web page'],
  ['JSON', '[{"fare": 1}]', 'this is JSON'],
  ['a picture', Buffer.from([0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13]), 'not a CSV'],
])('%s is refused with its cause', async (_, content, cause) => {
  const error = await readTrips(content).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/^trips\.csv/);
  expect(error.message).toContain(cause);
});

test.each([
  ['first', '', 1],
  ['second', 'kind,id,time,lat,lon,duration\n', 2],
])('a %s line of 100 MB is refused after about 1 MB, and the stream is closed', async (_, before, line) => {
  let sent = 0;
  let closed = false;
  async function* stream() {
    try {
      yield Buffer.from(before);
      for (; sent < 100e6; sent += 65_536) yield Buffer.alloc(65_536, 'x');
    } finally {
      closed = true;
    }
  }
  const reading = readArrivalsFile({ ...sourceOf(''), stream });
  await expect(reading).rejects.toThrow(`line ${line}: the line is longer than the limit of 1 MB`);
  expect(sent).toBeLessThan(2e6);
  expect(closed).toBe(true);
});

test('a failure to fetch is not blamed on the file, so that a job can be tried again', async () => {
  const outage = new Error('connection reset');
  const whole = sourceOf(parquet);
  const read = (start, end) => (start === 4 ? Promise.reject(outage) : whole.read(start, end));
  await expect(readArrivalsFile({ ...whole, read })).rejects.toBe(outage);

  async function* stream() {
    yield zipped.subarray(0, 100);
    throw outage;
  }
  await expect(readArrivalsFile({ ...whole, stream })).rejects.toBe(outage);
});

test('a missing file is named', async () => {
  await expect(readArrivalsFile('no-such-day.csv')).rejects.toThrow('no-such-day.csv: no such file');
});
