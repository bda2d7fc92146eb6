import { describe, expect, test } from 'vitest';
import { readArrivalsFile } from '../../../../../shared/study/trips/arrivals/arrivals-file.ts';
import { exportOf, readTrips, sourceOf } from '../samples.ts';

const rewards = ({ arrivals }) => arrivals.flatMap(({ reward }) => reward ?? []);
const length = ({ arrivals }) => arrivals[1].time - arrivals[0].time;
/** Cases written as "name=cell", with bars between them. */
const cases = (...lines) => lines.flatMap((line) => line.split(' | ').map((entry) => entry.split('=')));

describe('money', () => {
  test.each(
    cases(
      'Fare (cents)=2950 | fare_cents=2950 | fareCents=2950 | FARECENTS=2950 | fare_in_cents=2950 | Fare [¢]=2950',
      'Price (pence)=2950 | Fare (p)=2950 | total_minor=2950 | amount_minor_units=2950 | fare_usd_cents=2950',
      'Total (EUR cents)=2,950 | fare_paise=2950 | Fare (KWD minor)=29500 | price_micros=29500000 | Fare (R$)=29.50',
      'Fare (GBp)=2950 | fare_gbx=2950 | Fare (US cents)=2950 | cents_fare=2950 | fare_cents_amount=2950',
      'Fare (incl. VAT)=29.50 | fare_inr=29.5 | Fare €=29.5 | totalAmountGBP=29.5 | delivery_fee_cents=2950',
    ),
  )('%s of %s is 29.50', async (name, cell) => {
    expect(rewards(await readTrips(exportOf({ fare: null, [name]: cell })))).toEqual([29.5]);
  });

  test.each(
    cases(
      "Fare (thousands)=64 | Fare ('000)=64 | Fare (000s IDR)=64 | fare_k=64 | Fare (k VND)=64 | Fare (VND)=64.000",
      'fare_idr=64.000 | Fare (JPY minor)=64000 | Fare (Rp)=64.000 | Fare (1,000 VND)=64',
    ),
  )('%s of %s is 64,000', async (name, cell) => {
    expect(rewards(await readTrips(exportOf({ fare: null, [name]: cell })))).toEqual([64_000]);
  });

  test.each([
    [
      64_000,
      '64.000 ₫ | 64.000đ | VND 64,000 | 64.000VND | Rp64.000 | Rp. 64.000,- | IDR64.000,00 | ₩64,000 | 64,000円',
    ],
    [64_000, "$64.000 | COP$ 64.000 | 64 000 Ft | 64\u202f000,00 zł | CHF 64'000.– | KSh 64,000 | 64k | 64.000 kr."],
    [120, 'Rs.120 | Rs 120/- | kr.120,- | R 120'],
    [0.5, '$.50 | ,50 €'],
    [1_250_000, '1.250.000 ₫ | ₹12,50,000 | Rs. 12,50,000.00 | 1 250 000 руб.'],
    [29.5, 'R$ 29,50 | 29,5 € | US$29.50 | eur 29.50 | RM29.50 | S/ 29.50 | 2950¢ | 2950p | 29.500 KWD | +29.5'],
  ])('%d is read from %s', async (reward, spellings) => {
    for (const fare of spellings.split(' | '))
      expect(rewards(await readTrips(exportOf({ fare }))), fare).toEqual([reward]);
  });

  test.each(['-$5', '$-5', '($5.00)', '5,00- €', '(5 €)', '−5'])('%s is a refund', async (fare) => {
    expect((await readTrips(exportOf({}, { fare }))).skipped).toEqual({ 'reward of zero or less': 1 });
  });

  test.each(['12 km', '19 MIN', '12 to 15', 'est 12'])('%s is no amount', async (fare) => {
    await expect(readTrips(exportOf({ fare }))).rejects.toThrow('is not a number');
  });

  test('60.000 with no currency follows its column, and otherwise is warned of or refused', async () => {
    const read = (...fares) => readTrips(exportOf(...fares.map((fare) => ({ fare }))));
    expect(rewards(await read('1.250.000', '60.000'))).toEqual([1_250_000, 60_000]);
    expect(await read('60.000', '7.25')).toMatchObject({ warnings: [] });
    expect((await read('60.000', '84.000')).warnings).toEqual([expect.stringContaining('60.000, which is read as 60')]);
    await expect(read('60.000', '1.250.000')).rejects.toThrow('leaves it unclear');
    expect(rewards(await readTrips(exportOf({ fare: '60.000' }), { columns: 'fare=fare:VND' }))).toEqual([60_000]);
  });

  test.each([
    ['fare_jpy', ['850.000', '730.000', '1200.000'], [850, 730, 1200]],
    ['fare_cents', ['95.000', '850.500', '1250.000'], [0.95, 8.51, 12.5]],
    ['fare_cents', ['2.950', '3.000'], [29.5, 30]],
    ['fare_krw', ['4800.000', '900.000'], [4800, 900]],
    ['fare', ['7.25', '8.500', '9,50', '8.500'], [7.25, 8.5, 9.5, 8.5]],
  ])('%s of %j is read one way', async (name, cells, values) => {
    expect(rewards(await readTrips(exportOf(...cells.map((cell) => ({ fare: null, [name]: cell })))))).toEqual(values);
  });

  test('a reading that the unit suggests is refused when disproved, and padding that nothing proves is warned of', async () => {
    const read = (name, ...cells) => readTrips(exportOf(...cells.map((cell) => ({ fare: null, [name]: cell }))));
    await expect(read('fare_krw', '900.000', '4800.000')).rejects.toThrow('leaves it unclear');
    expect((await read('fare_jpy', '850.000')).warnings).toEqual([expect.stringContaining('which is read as 850')]);
  });

  test('two currencies in a column, and a minor unit of no known currency, are warned of', async () => {
    expect((await readTrips(exportOf({ fare: '€9' }, { fare: '£9' }))).warnings[0]).toContain('mixes EUR and GBP');
    expect((await readTrips(exportOf({ fare: null, fare_minor: 9 }))).warnings[0]).toContain('hundredths');
  });

  test.each(['Total (km)', 'total_km', 'totalMiles', 'Total [min]', 'Total (items)', 'Total (%)'])(
    '%s is not the reward',
    async (name) => expect(rewards(await readTrips(exportOf({ [name]: 2.6 })))).toEqual([29.5]),
  );

  test('a unit that is not understood is refused until it is stated', async () => {
    const content = exportOf({ fare: null, 'Fare (x100)': 2950 });
    await expect(readTrips(content)).rejects.toThrow("--columns 'fare=Fare (x100):UNIT'");
    await expect(readTrips(content, { columns: 'fare=Fare (x100)' })).rejects.toThrow('"x100" is not a unit');
    expect(rewards(await readTrips(content, { columns: 'fare=Fare (x100):cents' }))).toEqual([29.5]);
  });

  test('a row of units below the header counts as part of it', async () => {
    const content = exportOf({ fare: 2950 }).replace('\n', '\nUTC,,deg,deg,-,-,[cents]\n');
    expect(await readTrips(content)).toMatchObject({ arrivals: [{ id: 't1', reward: 29.5 }, {}], skipped: {} });
  });

  test('the unit of a column that the operator names counts too', async () => {
    const content = exportOf({ betrag_cent: 1250, total_km: 3 });
    expect(rewards(await readTrips(content, { columns: 'total=betrag_cent' }))).toEqual([12.5]);
    await expect(readTrips(content, { columns: 'total=total_km' })).rejects.toThrow(
      '"km" is not a unit that the total',
    );
  });
});

describe("a trip's length", () => {
  test.each(
    cases(
      'Trip Time (min)=18 | trip_minutes=18 | durationMins=18 | TRIPDURATIONMIN=18 | duration_in_minutes=18 | duration_m=18',
      'duration_ms=1080000 | tripTimeMillis=1080000 | Duration [s]=1080 | Ride Time (hours)=0.3 | duration_h=0,3',
      'Duration (hh:mm:ss)=00:18:00 | trip_time=0:18:00 | Duration (mm:ss)=18:00 | Duration (hh:mm)=0:18 | trip_time=1080',
      'trip_time=18 min | trip_time=0h 17m 60s | trip_time=PT18M | trip_time=0 days 00:18:00 | duration=00:18:00',
    ),
  )('%s of %s is 18 minutes', async (name, cell) => {
    expect(length(await readTrips(exportOf({ dropoff_time: null, [name]: cell })))).toBe(1080);
  });

  test.each([
    ['duration', 18, '--columns seconds=duration:UNIT'],
    ['trip_time', 18, 'gives most trips under a minute'],
    ['trip_time', '18:00', 'could be hours or minutes'],
    ['Trip Length (m)', 1800, 'It has no dropoff-time'],
  ])('%s of %s is refused', async (name, cell, cause) => {
    await expect(readTrips(exportOf({ dropoff_time: null, [name]: cell }))).rejects.toThrow(cause);
  });

  test('a length that contradicts the stated times does not move a drop-off', async () => {
    const times = { pickup_time: '2024-03-14 18:00', dropoff_time: '2024-03-14 18:19' };
    await expect(readTrips(exportOf({ ...times, trip_time: 19 }))).rejects.toThrow('seconds=trip_time:minutes');
    expect(
      length(await readTrips(exportOf({ ...times, trip_time: 19 }), { columns: 'seconds=trip_time:minutes' })),
    ).toBe(1140);
    expect(length(await readTrips(exportOf({ ...times, 'Trip Time (min)': 12 })))).toBe(1140);
  });
});

test.each(
  cases('pickup_lat_e6=40751200 | pickupLatE7=407512000 | Pickup Lat (microdegrees)=40751200 | pickup_lat=40.7512° N'),
)('%s of %s is a latitude', async (name, cell) => {
  expect((await readTrips(exportOf({ pickup_lat: null, [name]: cell }))).arrivals[0].lat).toBe(40.7512);
});

test('a coordinate in full-width digits is not taken for thousands', async () => {
  expect((await readTrips(exportOf({ pickup_lat: '４０．７５０' }))).arrivals[0].lat).toBe(40.75);
});

test('the units of an arrivals file are honoured or refused', async () => {
  const header = 'kind,id,time (ms),lat,lon,duration_min,Reward (cents),radius (m),reputation (%),unit_cost ($/km)';
  const read = (names) =>
    readArrivalsFile(sourceOf(`${names}\ntask,a,1500,1,1,2,950,,,\nouter,b,2500,1,1,2,,500,80,2\n`));
  expect(await read(header)).toMatchObject([
    { time: 1.5, deadline: 121.5, reward: 9.5 },
    { radius: 0.5, reputation: 0.8, unitCost: 2 },
  ]);
  await expect(read(header.replace('$/km', 'per mile'))).rejects.toThrow(
    'not in a unit that is known for the unit_cost',
  );
});
