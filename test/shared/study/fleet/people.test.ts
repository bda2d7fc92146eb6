import { expect, it, vi } from 'vitest';
import { distanceKm } from '../../../../shared/engine/geo.ts';
import { People } from '../../../../shared/study/fleet/people.ts';
import { between, Roaming } from '../../../../shared/study/fleet/roaming.ts';
import { strandingWarning } from '../../../../shared/study/fleet/stranding.ts';
import { at } from '../../engine/roads/maps.ts';

const people = new People(1);
const shareWho = (does) =>
  Array.from({ length: 20_000 }, (_, number) => ({ firm: 0, number })).filter(does).length / 20_000;

it('has drivers decline 5% of offers, and 10% more for each kilometre', () => {
  expect(shareWho((rider) => people.declines({ number: 7 }, rider, 0))).toBeCloseTo(0.05, 1.5);
  expect(shareWho((rider) => people.declines({ number: 7 }, rider, 2))).toBeCloseTo(0.25, 1.5);
});

it('has half the riders cancel a wait of ten minutes, and a sixth one that is a sigma shorter', () => {
  expect(shareWho((rider) => people.cancels(rider, 600))).toBeCloseTo(0.5, 1.5);
  expect(shareWho((rider) => people.cancels(rider, 600 * Math.exp(-0.5)))).toBeCloseTo(0.16, 1.5);
});

it('moves an idle car toward riders after five minutes, and starts that count again after a job', () => {
  const roaming = new Roaming(people, [at(3000, 0)]);
  const car = { number: 0, time: 0, ...at(0, 0) };
  const kmAt = (now) => distanceKm(at(0, 0), Object.assign(car, roaming.positionOf(car, now, { speed: 12 })));
  expect([300, 600, 900].map(kmAt)).toEqual([0, expect.closeTo(1, 3), expect.closeTo(2, 3)]);
  car.time = 1000;
  expect([1300, 1450, 9000].map(kmAt)).toEqual([2, 2.5, 3].map((km) => expect.closeTo(km, 2)));
});

it('does not drive through every minute of the years after a stray date', () => {
  const counted = new People(1);
  const destination = vi.spyOn(counted, 'destination');
  new Roaming(counted, [at(0, 0)]).positionOf({ number: 0, time: 0, ...at(0, 0) }, 1e7, { speed: 12 });
  expect(destination.mock.calls.length).toBeLessThan(20);
});

it('drives across the 180th meridian, and not round the world', () => {
  expect(between({ lat: 0, lon: 179.9 }, { lat: 0, lon: -179.9 }, 0.75).lon).toBeCloseTo(-179.95, 9);
});

it('warns of stranded cars in a long replay with no people, and not for a stray date', () => {
  const lasting = (hours) => Array.from({ length: 200 }, (_, n) => ({ time: 18 * hours * n }));
  expect(strandingWarning(lasting(12), {})).toMatch(/stranded.*--realistic/);
  expect(strandingWarning(lasting(12), { realistic: true })).toBeUndefined();
  expect(strandingWarning([{ time: -1e8 }, ...lasting(3)], {})).toBeUndefined();
});
