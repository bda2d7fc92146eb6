import { describe, expect, it } from 'vitest';
import { createRandom } from '../../../../shared/engine/random.ts';
import { legsInRange, routeBetween } from '../../../../shared/engine/roads/index.ts';
import { at, mapOf } from './maps.ts';

/** The way to the nearest 10 m, with a `?` if it is estimated. */
function way(roads, from, to) {
  const { km, estimated } = routeBetween(roads, at(...from), at(...to));
  return `${Math.round(km * 100) * 10}${estimated ? '?' : ''}`;
}

/** The cars that a batch finds within 2 km of a rider. */
function inRange(roads, rider, ...cars) {
  const workers = cars.map((car) => ({ ...at(...car), radius: 2 }));
  const { firstOfWorker } = legsInRange(roads, [at(...rider)], workers);
  return cars.filter((_, n) => firstOfWorker[n + 1] > firstOfWorker[n]);
}

describe('an address in an estate, 80 m from the far bank of a river', () => {
  const [FAR_BANK, GATE, HOME] = [
    [100, 0],
    [100, 400],
    [300, 80],
  ];
  const town = (entrance, inside, ...more) =>
    mapOf(
      'bank: 0,0 3000,0 3000,400 200,400',
      'gate: 200,400 0,400',
      `drive: 200,400 200,380 200,300 ${entrance}`,
      `200,300 200,80 400,80 ${inside}`,
      ...more,
    );

  it.each([
    ['access=private', 'access=private', [], ''],
    ['motor_vehicle=permit', '', [], ''],
    ['access=destination', 'access=residents', [], ''],
    ['', 'highway=track', [], ''],
    ['', '', ['200,380 barrier=lift_gate access=private'], ''],
    ['', '', ['200,380 barrier=gate locked=yes'], '?'],
    ['', '', ['200,380 barrier=bollard'], '?'],
    ['access=no', '', [], '?'],
    ['maxwidth=1', 'access=private', [], '?'],
  ])('is reached by its own entrance, with "%s", "%s" and %j', (entrance, inside, more, mark) => {
    const roads = town(entrance, inside, ...more);
    expect([way(roads, FAR_BANK, HOME), way(roads, GATE, HOME), way(roads, HOME, GATE)]).toEqual(
      ['6520', '520', '520'].map((metres) => metres + mark),
    );
    expect(inRange(roads, HOME, FAR_BANK, GATE)).toEqual([GATE]);
  });

  it('is a guess only in the direction that has no lawful way', () => {
    const roads = town('oneway=yes', 'oneway=yes');
    expect([way(roads, GATE, HOME), way(roads, HOME, GATE)]).toEqual(['520', '520?']);
  });

  it('is a guess if every turn into the estate is forbidden', () => {
    const roads = town('', '', 'no_left_turn bank 200,400 drive', 'no_right_turn gate 200,400 drive');
    expect([way(roads, GATE, HOME), way(roads, HOME, GATE)]).toEqual(['520?', '520']);
  });

  it('is reached by the private entrance, and not by a nearer one that is locked', () => {
    const roads = town('', '', '200,380 barrier=gate locked=yes', '400,80 3000,400 access=private');
    expect(way(roads, GATE, HOME)).toBe('5620');
  });
});

describe('a private street between two public ones', () => {
  const RING = '-200,0 0,0 0,3000 900,3000 900,0 1100,0';
  const roads = mapOf(RING, '0,0 300,0 access=private', '300,0 600,0', '600,0 900,0 access=private');

  it('is no short cut, even from its very ends', () => {
    expect(way(roads, [-100, 0], [1000, 0])).toBe('7100');
    expect(way(roads, [4, 0], [896, 0])).toBe('6900');
  });

  it('is left and reached by whichever end suits', () => {
    expect([way(roads, [100, 0], [1000, 0]), way(roads, [1000, 0], [100, 0])]).toEqual(['900', '900']);
    expect(way(roads, [100, 0], [800, 0])).toBe('700');
  });

  it('is no short cut to a street for local traffic either', () => {
    const local = mapOf(RING, '0,0 900,0 access=private', '900,0 900,-500 access=destination');
    expect(way(local, [-100, 0], [900, -100])).toBe('7100');
  });
});

it('a car goes from one private drive to the next without leaving the local street that they share', () => {
  const drives = ['0,900 100,900 access=private', '0,1000 100,1000 access=private'];
  expect(
    way(mapOf('-2000,0 0,0 2000,0', '0,0 0,900 0,1000 access=destination', ...drives), [100, 900], [100, 1000]),
  ).toBe('300');
});

it('a map of nothing but private streets has ways', () => {
  expect(way(mapOf('0,0 500,0 access=private', '500,0 500,500 access=private'), [100, 0], [500, 300])).toBe('700');
});

describe('a small piece of the map that no road leads to', () => {
  const [MAINLAND, NEIGHBOUR, RIDER] = [
    [300, 0],
    [0, 150],
    [300, 150],
  ];
  const town = (...more) => mapOf('0,0 3000,0', '0,150 400,150', ...more);

  it('has real ways within it, and estimates to the rest, so that its riders are still served', () => {
    expect([way(town(), NEIGHBOUR, RIDER), way(town(), [0, 0], RIDER)]).toEqual(['300', '440?']);
    expect(inRange(town(), RIDER, MAINLAND, NEIGHBOUR)).toEqual([MAINLAND, NEIGHBOUR]);
  });

  it('is an island if a ferry goes there, and is served only by the cars that are on it', () => {
    const roads = town('0,0 0,150 highway=no route=ferry');
    expect(way(roads, [0, 0], RIDER)).toBe('440?');
    expect(inRange(roads, RIDER, MAINLAND, NEIGHBOUR)).toEqual([NEIGHBOUR]);
  });

  it('gives way to a street that is close by, which is a guess beyond the kerb', () => {
    const beside = (north) => way(mapOf('0,0 3000,0', `0,${north} 400,${north}`), [1000, 0], [300, north]);
    expect([beside(20), beside(40)]).toEqual(['700', '710?']);
  });
});

it('between public streets, the way is as if no restricted street were there', () => {
  const RESTRICTED = ['access=private', 'access=destination', 'access=no', 'highway=track'];
  let compared = 0;
  for (let seed = 1; seed <= 10; seed++) {
    const random = createRandom(seed);
    const pick = (list) => list[Math.floor(random() * list.length)];
    const streets = Array.from({ length: 98 }, (_, n) => {
      const [x, y, east] = [100 * (n % 7), 100 * (Math.floor(n / 7) % 7), n < 49 ? 100 : 0];
      const tags = random() < 0.25 ? pick(RESTRICTED) : pick(['', '', '', 'oneway=yes', 'oneway=-1']);
      return {
        line: `${x},${y} ${x + east},${y + 100 - east} ${tags}`,
        tags,
        middle: at(x + east / 2, y + 50 - east / 2),
      };
    });
    const open = streets.filter(({ tags }) => !RESTRICTED.includes(tags));
    const [whole, bare] = [streets, open].map((some) => mapOf(...some.map(({ line }) => line)));
    for (let n = 0; n < 100; n++) {
      const ends = [pick(open).middle, pick(open).middle];
      const expected = routeBetween(bare, ...ends);
      if (expected.estimated || routeBetween(bare, ...ends.toReversed()).estimated) continue;
      expect(routeBetween(whole, ...ends)).toEqual(expected);
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(300);
});
