/** What the tags of a way mean for a vehicle. Rules that hold only at some hours are not read. */

import { type Access, CLOSED, OPEN, SERVICE_RANK } from '../../../engine/roads/tables.ts';
import { generalAccessOf, isTooNarrow, ownAccessOf } from './access.ts';
import { mayHead } from './one-ways.ts';
import { speedLimitOf } from './speed-limits.ts';
import { SIDES, type Side, type Tags } from './tags.ts';
import type { Vehicle } from './vehicles.ts';

/** The rank of each class of road, and its speed in km/h where no limit is mapped. */
const ROADS = new Map<string, readonly [rank: number, speed: number]>([
  ['motorway', [0, 90]],
  ['motorway_link', [0, 50]],
  ['trunk', [1, 65]],
  ['trunk_link', [1, 40]],
  ['primary', [2, 45]],
  ['primary_link', [2, 35]],
  ['secondary', [3, 40]],
  ['secondary_link', [3, 30]],
  ['tertiary', [4, 35]],
  ['tertiary_link', [4, 30]],
  ['unclassified', [5, 30]],
  ['residential', [5, 30]],
  ['road', [5, 30]],
  ['living_street', [5, 10]],
  ['service', [SERVICE_RANK, 15]],
]);

/** The speed on each class of path. A vehicle uses one only if the vehicle's row or a tag that names it says so. */
const PATHS = new Map([
  ['busway', 30],
  ['cycleway', 20],
  ['track', 12],
  ['path', 12],
  ['bridleway', 10],
  ['pedestrian', 10],
  ['footway', 10],
  ['steps', 2],
]);

const YARDS = new Set<string | undefined>(['driveway', 'parking_aisle', 'drive-through', 'parking']);
const YARD_SPEED = 10;
const PUSHING_SPEED = 5;
/** A class of road that is this slow stays so under the general limit of a town or a country. */
const SLOW_SPEED = 20;

/** Metres. GPS does not reach into a tunnel, and few rides start on a motorway or a bridge. */
const HANDICAPS = { tunnel: 150, motorway: 40, bridge: 20, service: 10 };

export interface Road {
  readonly rank: number;
  /** As drawn, and against that. The wrong way along a one-way street is closed. */
  readonly access: readonly Access[];
  /** In km/h, in the same order. */
  readonly speeds: readonly number[];
  readonly handicap: number;
}

/** Nothing if the way is of a class that is not meant for the vehicle. */
export function roadOf(tags: Tags, vehicle: Vehicle): Road | undefined {
  const { highway } = tags;
  if (highway === undefined || tags.area === 'yes') return undefined;
  const [rank, classSpeed] = ROADS.get(highway) ?? [SERVICE_RANK, PATHS.get(highway)];
  if (classSpeed === undefined) return undefined;
  const isMotorway = rank === 0 || tags.motorroad === 'yes';
  const usual = ROADS.has(highway) ? (isMotorway && !vehicle.hasMotor ? undefined : OPEN) : vehicle.paths[highway];
  const allowed = SIDES.map((side) => accessOf(tags, vehicle, side, usual));
  if (usual === undefined && allowed.every((access) => access === CLOSED)) return undefined;
  const isBlocked = tags.impassable === 'yes' || tags.smoothness === 'impassable' || isTooNarrow(tags, vehicle);
  return {
    rank,
    access: SIDES.map((side, n) => (isBlocked || !mayHead(tags, vehicle, side) ? CLOSED : allowed[n]!)),
    speeds: SIDES.map((side) => speedOf(tags, vehicle, side, YARDS.has(tags.service) ? YARD_SPEED : classSpeed)),
    handicap: handicapOf(tags, rank, isMotorway),
  };
}

/** `access=yes` on a footway does not open it to cars, so the general tag can only narrow what is usual for the class. */
function accessOf(tags: Tags, vehicle: Vehicle, side: Side, usual: Access | undefined): Access {
  const own = ownAccessOf(tags, vehicle, side);
  if (own !== undefined) return own;
  if (usual === undefined || (tags.service === 'emergency_access' && vehicle.hasMotor)) return CLOSED;
  return Math.max(usual, generalAccessOf(tags, vehicle, side) ?? OPEN) as Access;
}

function speedOf(tags: Tags, vehicle: Vehicle, side: Side, usual: number): number {
  if (tags[vehicle.modes[0]!] === 'dismount') return Math.min(usual, PUSHING_SPEED);
  const { kmh = usual, isGeneral = false } = speedLimitOf(tags, vehicle, side) ?? {};
  const staysSlow = isGeneral && usual <= SLOW_SPEED && tags.maxspeed === undefined;
  return Math.min(kmh, vehicle.topSpeed, staysSlow ? usual : Infinity);
}

function handicapOf({ tunnel, bridge }: Tags, rank: number, isMotorway: boolean): number {
  if (tunnel && tunnel !== 'no' && tunnel !== 'building_passage') return HANDICAPS.tunnel;
  if (isMotorway) return HANDICAPS.motorway;
  if (bridge && bridge !== 'no') return HANDICAPS.bridge;
  return rank === SERVICE_RANK ? HANDICAPS.service : 0;
}
