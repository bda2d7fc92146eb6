import { expect, test } from 'vitest';
import { exportOf, readWhole } from '../samples.ts';

test.each([
  [{}, undefined],
  [{ fare: '€29.50' }, 'EUR'],
  [{ fare: '29 kr' }, 'kr'],
  [{ fare: null, 'Fare ($)': 29.5 }, '$'],
  [{ fare: null, fare_gbp_pence: 2950 }, 'GBP'],
  [{ fare: '$29.50', Currency: 'mxn' }, 'MXN'],
  [{ fare: '$29.50', 'Pickup Community Area': 8 }, 'USD'],
  [{ mta_tax: 0.5 }, 'USD'],
])('the currency of %o is %s', async (change, currency) => {
  expect((await readWhole(exportOf(change))).currency).toBe(currency);
});

test('a file in two currencies has none of its own, and gets a warning', async () => {
  const { currency, warnings } = await readWhole(exportOf({ currency: 'EUR' }, { currency: 'PLN' }));
  expect(currency).toBeUndefined();
  expect(warnings).toEqual([expect.stringContaining('mixes EUR and PLN')]);
});

test.each([
  [{ total: 35, tip_amount: 4 }, {}, true],
  [{ 'Trip Total': 35, Tolls: 4 }, {}, true],
  [{ total: 35, driverTip: 4 }, {}, true],
  [{ 'Total (incl. tips)': 35 }, {}, true],
  [{ 'Total (excl. tips)': 35, tip: 4 }, {}, false],
  [{ tips: 4 }, {}, false],
  [{ total: 35, tip_amount: 4 }, { columns: 'fare=fare' }, false],
  [{ total: 35, tip_amount: 4 }, { baseFare: 5 }, false],
  [{ total: 35, multiple: 1 }, {}, undefined],
])('whether %o with %o includes tips and tolls is %s', async (change, options, includes) => {
  expect((await readWhole(exportOf(change), options)).includesTipsAndTolls).toBe(includes);
});

test.each([
  ['Precipitation in millimeters', 1.4],
  ['Precipitación', 1.45],
  ['Temperature', 20.45],
  ['Total rainfall', 0.25],
  ['Total (km)', 3.25],
  ['Elevation feet', 12],
  ['Gross weight', 2.5],
])('%s is not suggested as the fare', async (name, cell) => {
  await expect(readWhole(exportOf({ fare: null, [name]: cell }))).rejects.toThrow(/no fares.*\n.*total=NAME$/);
});

test.each([
  ['Fahrpreis', 12],
  ['precio_viaje', 12],
  ['Τιμή', '€12'],
])('%s is suggested as the fare', async (name, cell) => {
  await expect(readWhole(exportOf({ fare: null, [name]: cell }))).rejects.toThrow(`total=${name}`);
});
