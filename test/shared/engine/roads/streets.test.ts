import { expect, it } from 'vitest';
import { streetsIn } from '../../../../shared/engine/roads/index.ts';
import { at, gridMap, mapOf } from './maps.ts';

const drawn = (east, north) => ({
  lat: expect.closeTo(at(east, north).lat, 4),
  lon: expect.closeTo(at(east, north).lon, 4),
});

it('draws the blocks of a street as one line, with only its bends', () => {
  const roads = mapOf('500,0 500,300', '0,0 250,0 500,0 900,0 900,700 highway=primary');
  expect(streetsIn(roads, roads.area, 100)).toEqual([
    { rank: 2, points: [drawn(0, 0), drawn(900, 0), drawn(900, 700)] },
    { rank: 5, points: [drawn(500, 0), drawn(500, 300)] },
  ]);
});

it('spends its points on the larger streets first', () => {
  const roads = gridMap(21);
  expect(streetsIn(roads, roads.area, 17).map(({ rank }) => rank)).toEqual([2, 2, 2, 2, 2, 2, 5, 5]);
});

it('leaves out the streets that are elsewhere', () => {
  const roads = mapOf('0,0 1000,0', '1000,0 1000,1000');
  const { lat: north, lon: east } = at(500, 500);
  expect(streetsIn(roads, { ...roads.area, north, east }, 100)).toEqual([
    { rank: 5, points: [drawn(0, 0), drawn(1000, 0)] },
  ]);
});
