import { describe, expect, test } from 'vitest';
import { readArrivalsFile } from '../../../../../shared/study/trips/arrivals/arrivals-file.ts';
import { at, exportOf, readTrips, sourceOf } from '../samples.ts';

async function read(change, options) {
  const { arrivals, warnings } = await readTrips(exportOf(change), options);
  return { ...arrivals[0], warnings };
}

describe('a remark in brackets', () => {
  test.each([
    ...['incl. surcharge', 'with fees', 'incl. 19% VAT', 'incl. all fees', 'VAT included', 'plus tip'].map((note) => [
      note,
      14,
    ]),
    ...['inkl. MwSt.', 'incl. 50 cents surcharge', 'per trip', 'EUR, after promo'].map((note) => [note, 14]),
    ...['cents, incl. 10% GST', 'incl. fees, in cents', 'with tips in cents'].map((note) => [note, 1400]),
  ])('leaves Total (%s) the reward', async (note, cell) => {
    expect(await read({ [`Total (${note})`]: cell })).toMatchObject({ reward: 14, warnings: [] });
  });

  test.each([
    ['card', 14],
    ["rider's share", 14],
    ['2024', 14],
    ['rider cents', 1400],
  ])('is warned of when it is not understood: %s', async (note, cell) => {
    const warnings = [expect.stringContaining('taken as a remark')];
    expect(await read({ [`Total (${note})`]: cell })).toMatchObject({ reward: 14, warnings });
  });

  test.each(['tips', 'items', 'x100', 'incl. VAT x100', 'in farthings', 'km driven'])(
    'is not what Total (%s) has, so the fare is taken, with a warning',
    async (note) => {
      const warnings = [expect.stringContaining('the reward is "fare"')];
      expect(await read({ [`Total (${note})`]: 2 })).toMatchObject({ reward: 29.5, warnings });
    },
  );

  test.each(['Eastern', 'US Eastern', 'West coast', '24h', 'YYYY-MM-DD HH24:MI:SS', 'CST'])(
    'leaves Pickup Time (%s) to --time-zone',
    async (note) => {
      const change = { pickup_time: null, [`Pickup Time (${note})`]: '2024-03-14 14:00' };
      expect((await read(change, { timeZone: 'America/New_York' })).time).toBe(at('2024-03-14T18:00'));
      expect(await read(change)).toMatchObject({
        time: at('2024-03-14T14:00'),
        warnings: [expect.stringContaining(note)],
      });
    },
  );

  test('does not refuse an arrivals file', async () => {
    const content = 'kind,id,time (ms since start),lat,lon,duration,reward (per task)\ntask,a,1500,1,1,40,9.5\n';
    expect(await readArrivalsFile(sourceOf(content))).toMatchObject([{ time: 1.5, reward: 9.5 }]);
  });
});

describe('the suffix of a named column', () => {
  test.each([
    ['distance', 'distancia_metros', 3400, 3.4],
    ['distance', 'distance_ft', 11_155, 3.4],
    ['distance', 'strecke_meilen', 10, 16.09],
    ['fare', 'importo_centesimi', 1250, 12.5],
    ['fare', 'fare_e2', 1250, 12.5],
  ])('is honoured: %s=%s', async (meaning, name, cell, reward) => {
    const options = { columns: `${meaning}=${name}`, ...(meaning === 'distance' && { farePerKm: 1 }) };
    expect(await read({ [name]: cell }, options)).toMatchObject({ reward });
  });

  test.each([
    ['distance', 'afstand_mijl', 3, 'read as kilometres'],
    ['seconds', 'czas_minut', 1140, 'read as seconds'],
    ['fare', 'fare_mil', 64, '"mil" in "fare_mil"'],
    ['fare', 'fare_m', 64, '"m" in "fare_m"'],
    ['fare', 'hinta_senttia', 1250, 'If they are hundredths'],
  ])('is warned of until a unit is stated: %s=%s', async (meaning, name, cell, doubt) => {
    const warnings = async (unit) => {
      const options = { columns: `${meaning}=${name}${unit}`, ...(meaning === 'distance' && { farePerKm: 1 }) };
      return (await read({ [name]: cell }, options)).warnings.filter((warning) => warning.includes(name));
    };
    expect(await warnings('')).toEqual([expect.stringContaining(doubt)]);
    expect(await warnings(':units')).toEqual([]);
  });

  test.each(['Gross', 'driver_pay', 'fare_paid', 'fare_amount'])('is not looked for in %s', async (name) => {
    expect(await read({ [name]: 12.5 }, { columns: `fare=${name}` })).toMatchObject({ reward: 12.5, warnings: [] });
  });
});
