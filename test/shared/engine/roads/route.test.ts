import { describe, expect, it } from 'vitest';
import { distanceKm } from '../../../../shared/engine/geo.ts';
import { routeBetween } from '../../../../shared/engine/roads/index.ts';
import { at, mapOf } from './maps.ts';

/** The way by road, to the nearest 5 m. */
function metres(roads, from, to) {
  const { km, estimated } = routeBetween(roads, at(...from), at(...to));
  return estimated ? 'estimated' : Math.round(km * 200) * 5;
}

/** A block of 1,000 m by 400 m, whose south side has the tags. */
const block = (tags, ...more) => mapOf(`0,0 500,0 1000,0 ${tags}`, '1000,0 1000,400 0,400 0,0', ...more);
const eastAndWest = (roads) => [metres(roads, [0, 100], [1000, 100]), metres(roads, [1000, 100], [0, 100])];

describe('streets', () => {
  it.each([
    ['', 1200, 1200],
    ['oneway=yes', 1200, 1600],
    ['oneway=-1', 1600, 1200],
    ['junction=roundabout', 1200, 1600],
    ['highway=motorway', 1200, 1600],
    ['highway=motorway oneway=no', 1200, 1200],
    ['oneway=yes oneway:bicycle=no', 1200, 1600],
    ['motor_vehicle:forward=no', 1600, 1200],
    ['oneway=reversible', 1600, 1600],
    ['access=private', 1600, 1600],
    ['access=no bus=yes', 1600, 1600],
    ['access=no motorcar=yes', 1200, 1200],
    ['access=yes motor_vehicle=no', 1600, 1600],
    ['access=destination', 1600, 1600],
    ['highway=service service=parking_aisle', 1600, 1600],
    ['highway=footway', 1600, 1600],
    ['highway=constructor', 1600, 1600],
  ])('a street with "%s" makes the way %i m east and %i m west', (tags, east, west) => {
    expect(eastAndWest(block(tags))).toEqual([east, west]);
  });

  it.each([
    ['barrier=bollard', 1600],
    ['barrier=gate access=private', 1600],
    ['barrier=gate', 1200],
    ['barrier=toll_booth', 1200],
    ['barrier=bollard motor_vehicle=yes', 1200],
  ])('a point with "%s" makes the way %i m', (tags, way) => {
    expect(eastAndWest(block('', `500,0 ${tags}`))).toEqual([way, way]);
  });

  it('drives into a street that is closed to through traffic, for a rider who is on it', () => {
    expect(metres(block('access=destination'), [0, 100], [600, 0])).toBe(700);
  });

  it.each([
    ['', 30],
    ['maxspeed=60', 60],
    ['maxspeed=25mph', 40.23],
    ['maxspeed=none', 30],
    ['maxspeed=0', 30],
    ['maxspeed=20 maxspeed:forward=50', 50],
  ])('a street with "%s" is driven at %d km/h', (tags, speed) => {
    const { km, seconds } = routeBetween(block(tags), at(200, 0), at(800, 0));
    expect((km / seconds) * 3600).toBeCloseTo(speed, 1);
  });

  it('goes a little further for a fast road, and not a lot further', () => {
    const beside = (north) => mapOf('0,0 3000,0', `0,0 0,${north} 3000,${north} 3000,0 highway=trunk maxspeed=90`);
    expect(metres(beside(100), [0, 0], [3000, 0])).toBe(3200);
    expect(metres(beside(1500), [0, 0], [3000, 0])).toBe(3000);
  });
});

describe('two points on one block', () => {
  it('are as far apart as the street between them', () => {
    expect(metres(block(''), [300, 5], [420, -5])).toBe(120);
    expect(metres(block(''), [420, 5], [300, 5])).toBe(120);
    expect(routeBetween(block(''), at(300, 20), at(300, 20))).toEqual({ km: 0, seconds: 0, estimated: false });
  });

  it('are a whole block apart against a one-way street, unless the car has only just passed', () => {
    expect(metres(block('oneway=yes'), [300, 0], [420, 0])).toBe(120);
    expect(metres(block('oneway=yes'), [420, 0], [300, 0])).toBe(2680);
    expect(metres(block('oneway=yes'), [310, 0], [300, 0])).toBe(10);
  });

  it('follow its bends', () => {
    expect(metres(block(''), [1000, 300], [900, 400])).toBe(200);
  });

  it('are never nearer than in a straight line', () => {
    expect(metres(block(''), [300, 25], [300, -25])).toBe(50);
  });
});

describe('turns', () => {
  const crossroads = (...rules) =>
    mapOf(
      'south: 0,-500 0,0',
      'west: -500,0 0,0',
      'east: 0,0 700,0',
      'north: 0,0 0,50',
      '0,50 0,400',
      '0,400 -500,400 -500,0',
      ...rules,
    );
  const left = (roads) => metres(roads, [0, -200], [-400, 0]);

  it('a forbidden turn sends a car round the block, and not round in the road just after it', () => {
    expect(left(crossroads())).toBe(600);
    expect(left(crossroads('no_left_turn south 0,0 west'))).toBe(1600);
  });

  it('binds only those who come from its street', () => {
    const roads = crossroads('no_left_turn south 0,0 west');
    expect(metres(roads, [200, 0], [-400, 0])).toBe(600);
    expect(metres(roads, [-400, 0], [0, -200])).toBe(600);
    expect(metres(roads, [0, -200], [200, 0])).toBe(400);
  });

  it('a required turn rules out the others', () => {
    expect(left(crossroads('only_right_turn south 0,0 east'))).toBe(2000);
  });

  it.each([
    ['except=bus;motorcar', 600],
    ['except=bus', 1600],
    ['type=restriction:hgv', 600],
  ])('a restriction with "%s" makes the way %i m', (tags, way) => {
    expect(left(crossroads(`no_left_turn south 0,0 west ${tags}`))).toBe(way);
  });

  it('a turn across two junctions is forbidden only as a whole', () => {
    const dual = (...rules) =>
      mapOf(
        'out: 0,0 500,0 oneway=yes',
        '500,0 1000,0 1000,100 500,100 oneway=yes',
        'back: 500,100 0,100 oneway=yes',
        '0,100 0,0',
        'gap: 500,0 500,100',
        '500,0 500,-300',
        '500,100 500,2000',
        ...rules,
      );
    const roads = dual('no_u_turn out gap back');
    expect(metres(dual(), [400, 0], [400, 100])).toBe(300);
    expect(metres(roads, [400, 0], [400, 100])).toBe(900);
    expect(metres(roads, [400, 0], [500, 50])).toBe(150);
    expect(metres(roads, [400, 0], [500, 300])).toBe(400);
    expect(metres(roads, [500, -100], [400, 100])).toBe(300);
  });
});

describe('water and levels', () => {
  it('a bridge does not join the road beneath it', () => {
    const roads = mapOf('-500,0 500,0', '0,-500 0,500 bridge=yes', '500,0 500,500 0,500');
    expect(metres(roads, [-100, 0], [0, -100])).toBe(2200);
  });

  it('a river with one crossing gives the long way round', () => {
    const roads = mapOf('0,0 0,5000', '150,0 150,5000', '0,5000 150,5000 bridge=yes');
    expect(metres(roads, [0, 100], [150, 100])).toBe(9950);
  });

  it('an island has its own roads, and only an estimate from the mainland', () => {
    const roads = block('', '0,2000 800,2000 800,2600');
    expect(metres(roads, [200, 2000], [800, 2400])).toBe(1000);
    expect(metres(roads, [200, 400], [200, 2000])).toBe('estimated');
  });

  it('a position off the map has an estimate, at the speed of the map', () => {
    const [from, to] = [at(500, 0), at(500, -1000)];
    const { km, seconds, estimated } = routeBetween(block(''), from, to);
    expect([km / distanceKm(from, to), seconds, estimated]).toEqual([
      expect.closeTo(1.3),
      expect.closeTo(156, 1),
      true,
    ]);
    expect(routeBetween(mapOf('0,0 900,0 maxspeed=60'), from, to).seconds).toBeCloseTo(78, 1);
  });
});

describe('a real fix', () => {
  it('between the two halves of a divided road is on whichever suits', () => {
    const roads = mapOf('0,0 2000,0 2000,20 0,20 0,0 oneway=yes', '2000,0 2000,-100', '0,20 0,120');
    expect(metres(roads, [200, 0], [600, 13])).toBe(400);
    expect(metres(roads, [900, 20], [600, 7])).toBe(300);
  });

  it.each(['tunnel=yes', 'highway=motorway', 'bridge=yes'])('beside a street is not put on the "%s" there', (tags) => {
    const roads = mapOf('-3000,0 3000,0', `3000,0 3000,18 -3000,18 -3000,0 oneway=yes ${tags}`);
    expect(metres(roads, [-300, 0], [0, 17])).toBe(300);
  });

  it('on a motorway with nothing near it is on the motorway', () => {
    expect(metres(block('highway=motorway'), [500, 3], [0, 100])).toBe(2200);
  });

  it('that is clearly on one side of a divided road does not cross the middle', () => {
    const roads = mapOf('0,0 2000,0 2000,10 oneway=yes', '2000,10 0,10 0,0 oneway=yes');
    expect(metres(roads, [1000, -3], [900, 13])).toBe(2110);
    expect(metres(roads, [1000, -5], [900, -5])).toBe(3920);
    expect(metres(roads, [1000, 15], [1100, 15])).toBe(3920);
  });

  it('between the two legs of a hairpin is on the one that is clearly nearer', () => {
    expect(metres(mapOf('0,0 500,0 500,45', '500,45 -500,45'), [0, 13], [-300, 45])).toBe(1345);
  });

  it('in a yard that the map lacks is reached across the yard by a car that is in it', () => {
    expect(metres(block(''), [300, -80], [320, -90])).toBe(30);
    expect(metres(block(''), [300, -80], [320, 90])).toBe(170);
    expect(metres(block(''), [300, -80], [600, -90])).toBe(410);
  });

  it('that is over 100 m from its street is a guess, though its way follows the streets', () => {
    expect(metres(block(''), [0, 300], [600, -90])).toBe(960);
    expect(routeBetween(block(''), at(0, 300), at(600, -130))).toMatchObject({
      km: expect.closeTo(1),
      estimated: true,
    });
  });

  it('is put on the map afresh when its object has moved', () => {
    const [roads, car] = [block(''), at(100, 0)];
    routeBetween(roads, car, at(900, 0));
    expect(routeBetween(roads, Object.assign(car, at(600, 0)), at(900, 0)).km).toBeCloseTo(0.3, 3);
  });
});
