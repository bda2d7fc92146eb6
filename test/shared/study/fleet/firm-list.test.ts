import { expect, it } from 'vitest';
import { companiesIn } from '../../../../shared/study/fleet/companies.ts';
import { parseFirmList } from '../../../../shared/study/fleet/firm-list.ts';

it.each([
  ['2x40', ['A 0.5 40', 'B 0.5 40']],
  ['30, 10,', ['A 0.5 30', 'B 0.5 10']],
  ['60%=90,25%=50', ['A 0.6 90', 'B 0.25 50']],
  ['50%=9,2X5', ['A 0.5 9', 'B 0.25 5', 'C 0.25 5']],
  ['2x0.5%=4,0%=3', ['A 0.005 4', 'B 0.005 4', 'C 0 3']],
])('deals out by %s', (text, firms) => {
  expect(parseFirmList(text).dealt.map(({ name, share, cars }) => `${name} ${share} ${cars}`)).toEqual(firms);
});

it('reads names that hold commas, digits and spaces', () => {
  expect(parseFirmList('Taxi Services, LLC=30, 5 Star Taxi = 0,data/2024-01.csv=7').named).toEqual([
    { name: 'Taxi Services, LLC', cars: 30 },
    { name: '5 Star Taxi', cars: 0 },
    { name: 'data/2024-01.csv', cars: 7 },
  ]);
});

it.each([
  ['5', 'at least two firms. Write 5x40'],
  ['', 'at least two firms'],
  ['a,b,c', '"a,b,c" does not give one firm its riders and a whole number of cars'],
  ['a=1.5,b=2', '"a=1.5" does not give'],
  ['a=-1,b=2', '"a=-1" does not give'],
  ['-5%=3,4', '"-5%=3" does not give'],
  ['a=3,40', 'some firms have a name and some do not'],
  ['70%=1,40%=1', 'add up to 110%'],
  ['99999999999x1', 'at most 100 firms'],
  ['2x0', 'at least one firm must have a car'],
  ['2x100001', 'at most 200,000 cars'],
])('refuses %j', (text, cause) => {
  expect(() => parseFirmList(text)).toThrow(cause);
});

const trips = ['Sun', 'Sun Taxi', 'Sun Taxi', 'Flash Cab'].map((company) => ({ company }));
const find = (name) => companiesIn(trips, [{ name, cars: 1 }]).map((firm) => [firm.name, firm.trips.length])[0];

it('finds a company by its whole name first, and then by how it begins', () => {
  expect(['sun', 'SUN T', 'fl'].map(find)).toEqual([
    ['Sun', 1],
    ['Sun Taxi', 2],
    ['Flash Cab', 1],
  ]);
  expect(() => find('su')).toThrow('could be any of "Sun Taxi" (2), "Sun" (1)');
  expect(() => find('Moon')).toThrow('are "Sun Taxi" (2), "Sun" (1), "Flash Cab" (1).');
});
