import { expect, it } from 'vitest';
import { boundingArea, contains, distanceKm } from '../../../shared/engine/geo.ts';
import { cellOf } from '../../../shared/engine/shortage.ts';

const KM_PER_DEGREE = (6371.0088 * Math.PI) / 180;

it.each([0, 1e-6, 0.018, 0.18, 0.19, 10, 90])('measures %f degrees along a meridian to the micrometre', (degrees) => {
  expect(distanceKm({ lat: -20, lon: 33 }, { lat: degrees - 20, lon: 33 })).toBeCloseTo(degrees * KM_PER_DEGREE, 9);
});

it('takes the short way over the date line and over a pole', () => {
  expect(distanceKm({ lat: 0, lon: 179.5 }, { lat: 0, lon: -179.5 })).toBeCloseTo(KM_PER_DEGREE, 9);
  expect(distanceKm({ lat: 89, lon: 10 }, { lat: 89, lon: -170 })).toBeCloseTo(2 * KM_PER_DEGREE, 9);
});

it('puts opposite points half the globe apart', () => {
  expect(distanceKm({ lat: 12, lon: 34 }, { lat: -12, lon: -146 })).toBeCloseTo(180 * KM_PER_DEGREE, 2);
});

it('bounds positions by their extremes, and no positions by a point', () => {
  const positions = [
    { lat: 1, lon: -5 },
    { lat: -2, lon: 7 },
  ];
  expect(boundingArea(positions)).toEqual({ south: -2, west: -5, north: 1, east: 7 });
  expect(boundingArea([])).toEqual({ south: 0, west: 0, north: 0, east: 0 });
});

it('boxes, grids and bounds a city on the 180th meridian like any other', () => {
  const area = boundingArea([179.5, -179.5, 180].map((lon, n) => ({ lat: -17 + n, lon })));
  expect(area).toEqual({ south: -17, west: 179.5, north: -15, east: -179.5 });
  const places = [179, 179.55, 180, -180, -179.55, -179].map((lon) => ({ lat: -17, lon }));
  expect(places.map((place) => contains(area, place))).toEqual([false, true, true, true, true, false]);
  expect(places.map((place) => cellOf(area, place))).toEqual([0, 0, 5, 5, 9, 9]);
  expect(boundingArea([-0.5, 0.3].map((lon) => ({ lat: 51, lon })))).toMatchObject({ west: -0.5, east: 0.3 });
});
