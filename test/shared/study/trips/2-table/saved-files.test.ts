import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readArrivalsFile } from '../../../../../shared/study/trips/arrivals/arrivals-file.ts';
import { at, manyTrips, readTrips, sourceOf, TRIPS, TRIPS_HEADER } from '../samples.ts';

const body = (change) => TRIPS.replace(/(?<=\n).+/g, change);
const dates = (spelling) => TRIPS.replace(/(\d{4})-(\d\d)-(\d\d)/g, spelling);
const times = (spell) => TRIPS.replace(/2024-\S+ [\d:]+/g, (text) => spell(at(text.replace(' ', 'T'))));
const european = TRIPS.replaceAll(',', ';').replaceAll('.', ',');
const inUtc = { timeZone: 'UTC' };

const SAVED_AS = {
  'a byte-order mark': `\ufeff${TRIPS}`,
  'UTF-16 and tabs': Buffer.from(`\ufeff${TRIPS.replaceAll(',', '\t')}`, 'utf16le'),
  'big-endian UTF-16 and no mark': Buffer.from(TRIPS, 'utf16le').swap16(),
  gzip: gzipSync(TRIPS),
  'gzip in two members': Buffer.concat([gzipSync(TRIPS.slice(0, 99)), gzipSync(TRIPS.slice(99))]),
  'semicolons and decimal commas': european,
  'thousands points': european.replace('1234,5', '1.234,5'),
  'euro signs in Windows-1252': Buffer.from(european.replace(/,5\n/g, ',5\xa0\x80\n'), 'latin1'),
  'dollar signs and thousands commas': TRIPS.replace('12.5', '$12.50').replace('1234.5', '"$1,234.50"'),
  'typographic minus signs': TRIPS.replaceAll(',-', ',\u2212'),
  'every cell quoted': TRIPS.replace(/[^,\n]+/g, '"$&"'),
  'spaces after the commas': TRIPS.replaceAll(',', ', '),
  'headers as words': TRIPS.replace(TRIPS_HEADER, `${TRIPS_HEADER.toUpperCase().replaceAll('_', ' ')} ($)`),
  'a title above the header': `sep=,\nTrips, "March\n\n${TRIPS}`,
  'blank rows': `${TRIPS.replaceAll('\n', '\n\n')},,,,,,\n  \n`,
  'rows longer than the header': body('$&,,'),
  'mixed line ends': TRIPS.replace('\n', '\r').replace('\n', '\r\n'),
  'no last line end': TRIPS.trimEnd(),
  'the header repeated': TRIPS.replace('12.5\n', `12.5\n${TRIPS_HEADER}\n`),
  'the day first': dates('$3/$2/$1'),
  'the month first': dates('$2/$3/$1'),
  'dotted dates': dates('$3.$2.$1'),
  'month names': dates('$3 Mar $1'),
  'AM and PM': times((time) => `"${new Date(time * 1000).toLocaleString('en-US', inUtc)}"`),
  'zone offsets': times((time) => new Date((time - 18_000) * 1000).toISOString().replace('Z', '-05:00')),
  'times as one run of digits': times((time) => new Date(time * 1000).toISOString().replace(/\D/g, '').slice(0, 14)),
  'epoch milliseconds': times((time) => time * 1000),
};

test.each(Object.entries(SAVED_AS))('a file with %s reads like the clean one', async (_, content) => {
  const clean = await readTrips(TRIPS);
  expect(clean.arrivals).toHaveLength(4);
  expect(await readTrips(content)).toMatchObject({ arrivals: clean.arrivals, skipped: {} });
});

test('rows that straddle the pieces of a stream are read whole', async () => {
  const rows = Array.from({ length: 30_000 }, (_, n) => `task,"é, ""${n}""",${n},40.5,-73.5,40,9.25\r\n`);
  const content = `kind,id,time,lat,lon,duration,reward\r\n${rows.join('')}`;
  const arrivals = await readArrivalsFile(sourceOf(content, 'day.csv', 101));
  expect(arrivals.map(({ id, reward }) => id + reward)).toEqual(rows.map((_, n) => `é, "${n}"9.25`));
  const faulty = sourceOf(`${content}task,x,1,1,1,1,?\r\n`, 'day.csv', 101);
  await expect(readArrivalsFile(faulty)).rejects.toThrow('line 30002');
});

test.each([
  ['202403041830', '2024-03-04T18:30:00'],
  ['20240304183005500', '2024-03-04T18:30:05.5'],
])('an arrival at %s is at the time that it spells', async (written, time) => {
  const file = sourceOf(`kind,id,time,lat,lon,duration,reward\ntask,a,${written},1,1,1,1\n`);
  expect((await readArrivalsFile(file))[0].time).toBe(at(time));
});

test.each(['2024-03-04', '20240304'])('trips whose times are all %s are refused', async (date) => {
  await expect(readTrips(manyTrips(30).replace(/\d{10}/g, date))).rejects.toThrow('no time of day');
});

test("partners' trips from another period get a warning", async () => {
  const trips = manyTrips(3);
  expect((await readTrips(trips, { outer: trips })).warnings).toEqual([]);
  expect((await readTrips(trips, { outer: TRIPS.replaceAll('2024', '2023') })).warnings).toEqual([
    expect.stringContaining('covers another period'),
  ]);
});

describe('what a file leaves open', () => {
  const oneTrip = (row) => `${TRIPS_HEADER}\n${row}\n`;

  test('dates that could have the day or the month first need --date-order', async () => {
    const content = oneTrip('04/03/2024 18:00,04/03/2024 18:10,40.75,-73.99,40.76,-73.98,9');
    await expect(readTrips(content)).rejects.toThrow(/"04\/03\/2024 18:00" could have the day.*--date-order/);
    expect((await readTrips(content, { dateOrder: 'dmy' })).arrivals[0].time).toBe(at('2024-03-04T18:00'));
    expect((await readTrips(content, { dateOrder: 'mdy' })).arrivals[0].time).toBe(at('2024-04-03T18:00'));
  });

  test('dates in both orders are refused', async () => {
    const content = oneTrip('14/03/2024 18:00,03/14/2024 18:10,40.75,-73.99,40.76,-73.98,9');
    await expect(readTrips(content)).rejects.toThrow('in a file whose dates are day first');
  });

  test('the rest of its row settles whether 4,051 is thousands', async () => {
    const header = 'start_time,trip_seconds,start_lat,start_lon,end_lat,end_lon,fare\n';
    const points = `${header}2024-03-04 18:00,"4,051",40.75,-73.99,40.76,-73.98,9\n`;
    const commas = `${header.replaceAll(',', ';')}2024-03-04 18:00;4.051;40,75;-73,99;40,76;-73,98;9\n`;
    for (const content of [points, commas]) {
      expect((await readTrips(content)).arrivals[1].time).toBe(at('2024-03-04T18:00') + 4051);
    }
  });

  test('1,234 with nothing to settle it is refused', async () => {
    const content = oneTrip('2024-03-04 18:00,2024-03-04 18:10,40,-73,40,-73,"1,234"');
    await expect(readTrips(content)).rejects.toThrow('line 2: total "1,234" leaves it unclear');
  });

  test('a small number is not taken for epoch seconds', async () => {
    await expect(readTrips(oneTrip('1800,1810,40.75,-73.99,40.76,-73.98,9'))).rejects.toThrow(
      'is neither epoch seconds',
    );
  });

  test('a few garbled rows of a short file are skipped, and each is named', async () => {
    const { skipped, warnings } = await readTrips(manyTrips(14).replaceAll('10.25', '#DIV/0!'));
    expect(skipped).toEqual({ 'unreadable row': 2 });
    expect(warnings).toEqual([expect.stringContaining('line 2: total "#DIV/0!"'), expect.stringContaining('line 9')]);
  });

  test('a legacy code page is read as Windows-1252 with a warning, unless --encoding names it', async () => {
    const file = sourceOf(Buffer.from('kind,id,time,lat,lon,duration,reward\ntask,\xe9,1,1,1,1,1\n', 'latin1'));
    const warnings = [];
    expect((await readArrivalsFile(file, { onWarning: (text) => warnings.push(text) }))[0].id).toBe('é');
    expect(warnings).toEqual([expect.stringContaining('--encoding')]);
    expect((await readArrivalsFile(file, { encoding: 'windows-1251' }))[0].id).toBe('й');
  });

  test('one garbled row in a thousand is skipped and named, but many refuse the file', async () => {
    const warnings = [];
    const content = manyTrips(1000);
    const few = await readTrips(content.replace('10.25', 'ten'), { onWarning: (text) => warnings.push(text) });
    expect(few.skipped).toEqual({ 'unreadable row': 1 });
    expect(warnings).toEqual([expect.stringContaining('line 2: total "ten" is not a number')]);
    await expect(readTrips(content.replaceAll('10.25', 'ten'))).rejects.toThrow('143 of the first 1000 rows');
  });
});
