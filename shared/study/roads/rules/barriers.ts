import { type Access, CLOSED, OPEN, PRIVATE } from '../../../engine/roads/tables.ts';
import { generalAccessOf, isTooNarrow, ownAccessOf } from './access.ts';
import type { Tags } from './tags.ts';
import type { Vehicle } from './vehicles.ts';

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

/** These let all traffic through, unless their tags say otherwise. */
const GATES = words(`gate lift_gate swing_gate sliding_gate sliding_beam bump_gate hampshire_gate toll_booth
  border_control checkpoint cattle_grid entrance sally_port arch coupure height_restrictor spikes kerb no`);
/** These stop whatever has a motor. */
const POSTS = words(`bollard block jersey_barrier chain rope bar planter bus_trap sump_buster tank_trap cycle_barrier
  motorcycle_barrier wicket_gate`);
/** These stop everything on wheels. */
const WALLS = words(`wall city_wall retaining_wall fence hedge ditch guard_rail cable_barrier handrail barrier_board
  debris log fallen_tree stile horse_stile kissing_gate turnstile full-height_turnstile`);

/** Who may pass a node. A barrier of an unknown kind counts as private, so that it is passed only to get behind it. */
export function passageOf(tags: Tags, vehicle: Vehicle): Access {
  const { barrier } = tags;
  if (barrier === undefined) return OPEN;
  if (isTooNarrow(tags, vehicle)) return CLOSED;
  const own = ownAccessOf(tags, vehicle);
  // A locked gate that is marked as open to bicycles has a gap beside it.
  if (tags.locked === 'yes') return vehicle.hasMotor ? CLOSED : (own ?? CLOSED);
  const tagged = own ?? generalAccessOf(tags, vehicle);
  if (tagged !== undefined) return tagged;
  if (POSTS.has(barrier) || (barrier === 'kerb' && tags.kerb === 'raised' && tags.highway !== 'crossing')) {
    return vehicle.hasMotor && tags.bollard !== 'rising' ? CLOSED : OPEN;
  }
  return GATES.has(barrier) ? OPEN : WALLS.has(barrier) ? CLOSED : PRIVATE;
}
