import { describe, expect, it } from 'vitest';
import { routeBetween } from '../../../../shared/engine/roads/index.ts';
import { at, mapFor } from '../../engine/roads/maps.ts';

const VEHICLES = ['car', 'taxi', 'motorcycle', 'bicycle'];
const ALL = VEHICLES.join(' ');

/** The vehicles that take a short cut of 400 m, where the way round is 10 km. */
function whoPasses(tags, { node = '', westward = false } = {}) {
  const lines = ['-200,0 0,0 0,5000 400,5000 400,0 600,0', `0,0 200,0 400,0 ${tags}`, `200,0 ${node}`];
  const ends = westward ? [at(500, 0), at(-100, 0)] : [at(-100, 0), at(500, 0)];
  return VEHICLES.filter((vehicle) => routeBetween(mapFor(vehicle, ...lines), ...ends).km < 1).join(' ');
}

describe('a street', () => {
  it.each([
    ['', ALL],
    ['access=permissive', ALL],
    ['access=designated', ALL],
    ['access=private', ''],
    ['access=customers', ''],
    ['access=private taxi=yes', 'taxi'],
    ['access=designated psv=yes', 'taxi'],
    ['access=designated bus=designated', ''],
    ['access=psv', 'taxi'],
    ['access=no psv=yes taxi=no', ''],
    ['access=no access:bicycle=yes', 'bicycle'],
    ['vehicle=no motorcycle=yes', 'motorcycle'],
    ['motor_vehicle=no taxi=designated', 'taxi bicycle'],
    ['motor_vehicle=agricultural;forestry', 'bicycle'],
    ['motor_vehicle=private;yes', ALL],
    ['motorcar=no', 'motorcycle bicycle'],
    ['motorcycle=no bicycle=use_sidepath', 'car taxi'],
    ['motorroad=yes', 'car taxi motorcycle'],
    ['highway=motorway', 'car taxi motorcycle'],
    ['highway=motorway bicycle=yes', ALL],
    ['highway=busway', ''],
    ['highway=busway psv=designated', 'taxi'],
    ['highway=cycleway', 'bicycle'],
    ['highway=path motorcycle=yes', 'motorcycle bicycle'],
    ['highway=path access=private', ''],
    ['highway=track', 'bicycle'],
    ['highway=footway access=yes', ''],
    ['highway=footway bicycle=yes', 'bicycle'],
    ['highway=pedestrian', ''],
    ['highway=pedestrian taxi=yes bicycle=dismount', 'taxi bicycle'],
    ['highway=steps', ''],
    ['highway=service service=emergency_access', 'bicycle'],
    ['smoothness=impassable', ''],
    ['maxwidth=1.2', 'motorcycle bicycle'],
    ['maxwidth=1,5~m', 'motorcycle bicycle'],
    ['maxwidth:physical=80~cm', 'bicycle'],
    ['width=4\'6"', 'motorcycle bicycle'],
    ['maxwidth=5~ft', 'motorcycle bicycle'],
    ['maxwidth=6\'6"', ALL],
    ['maxwidth=2 width=0', ALL],
    ['maxwidth=1.5 maxwidth:psv=none', 'taxi motorcycle bicycle'],
  ])('with "%s" lets through: %s', (tags, who) => {
    expect(whoPasses(tags)).toBe(who);
  });

  it.each([
    ['oneway=yes', ''],
    ['oneway=alternating', ALL],
    ['oneway=yes oneway:bicycle=no', 'bicycle'],
    ['oneway=yes cycleway=opposite', 'bicycle'],
    ['oneway=yes cycleway:left=opposite_lane', 'bicycle'],
    ['oneway=yes cycleway:left=lane cycleway:left:oneway=-1', 'bicycle'],
    ['oneway=yes cycleway:left=separate cycleway:left:oneway=no', ''],
    ['oneway=yes cycleway:right=lane', ''],
    ['oneway=yes bicycle:backward=yes', 'bicycle'],
    ['oneway=yes oneway:psv=no', 'taxi'],
    ['oneway=yes oneway:bus=no', ''],
    ['oneway=yes busway:left=opposite_lane', 'taxi'],
    ['oneway=yes busway=opposite_lane oneway:taxi=yes', ''],
    ['oneway=yes lanes:psv:backward=1', 'taxi'],
    ['oneway=yes oneway:motorcycle=no', 'motorcycle'],
    ['oneway:motor_vehicle=yes', 'bicycle'],
    ['oneway:bicycle=yes', 'car taxi motorcycle'],
    ['vehicle:backward=no psv:backward=yes', 'taxi'],
  ])('with "%s" lets through, against its direction: %s', (tags, who) => {
    expect(whoPasses(tags, { westward: true })).toBe(who);
  });
});

it.each([
  ['barrier=lift_gate', ALL],
  ['barrier=gate locked=no', ALL],
  ['barrier=gate locked=yes', ''],
  ['barrier=swing_gate locked=yes access=yes bicycle=yes', 'bicycle'],
  ['barrier=gate access=private psv=yes', 'taxi'],
  ['barrier=gate maxwidth=1.5', 'motorcycle bicycle'],
  ['barrier=bollard', 'bicycle'],
  ['barrier=bollard width=0.2 motorcycle=yes', 'motorcycle bicycle'],
  ['barrier=bollard bollard=rising', ALL],
  ['barrier=cycle_barrier bicycle=no', ''],
  ['barrier=kerb', ALL],
  ['barrier=kerb kerb=raised', 'bicycle'],
  ['barrier=guard_rail', ''],
  ['barrier=stile', ''],
  ['barrier=never_heard_of', ''],
])('a point with "%s" lets through: %s', (node, who) => {
  expect(whoPasses('', { node })).toBe(who);
});

it.each([
  ['', ''],
  ['except=psv', 'taxi'],
  ['except=bus;~bicycle', 'bicycle'],
  ['except=motorcar', 'car taxi'],
  ['type=restriction:motorcar', 'motorcycle bicycle'],
  ['type=restriction:motor_vehicle except=taxi', 'taxi bicycle'],
  ['restriction:bicycle=give_way', 'bicycle'],
])('a forbidden turn with "%s" is taken by: %s', (tags, who) => {
  const lines = ['a: 0,-500 0,0', 'b: 0,0 -500,0', '0,0 0,900 -500,900 -500,0', `no_left_turn a 0,0 b ${tags}`];
  const turns = (vehicle) => routeBetween(mapFor(vehicle, ...lines), at(0, -100), at(-100, 0)).km < 0.3;
  expect(VEHICLES.filter(turns).join(' ')).toBe(who);
});

it.each([
  ['car', 'maxspeed=DE:zone30', 30],
  ['car', 'maxspeed=DE:zone:20', 20],
  ['car', 'zone:maxspeed=FR:30', 30],
  ['car', 'maxspeed:type=GB:zone20', 32.19],
  ['car', 'maxspeed=RU:urban', 60],
  ['car', 'maxspeed=IT:urban', 50],
  ['car', 'maxspeed=BE-BRU:urban', 30],
  ['car', 'maxspeed=GB:nsl_single', 96.56],
  ['car', 'maxspeed=DE:living_street', 7],
  ['car', 'maxspeed=walk', 7],
  ['car', 'source:maxspeed=DE:rural', 100],
  ['car', 'maxspeed=70 source:maxspeed=DE:rural', 70],
  ['car', 'source:maxspeed=25', 45],
  ['car', 'maxspeed=XX:constructor', 45],
  ['car', 'highway=service zone:traffic=DE:rural', 15],
  ['motorcycle', 'maxspeed=80 maxspeed:motorcycle=60', 60],
  ['taxi', 'highway=pedestrian taxi=yes', 10],
  ['bicycle', 'maxspeed=80', 16],
  ['bicycle', 'highway=living_street', 10],
  ['bicycle', 'bicycle=dismount', 5],
])('a %s takes a main road with "%s" at %d km/h', (vehicle, tags, speed) => {
  const { km, seconds } = routeBetween(mapFor(vehicle, `0,0 900,0 highway=primary ${tags}`), at(0, 0), at(900, 0));
  expect((km / seconds) * 3600).toBeCloseTo(speed, 1);
});
