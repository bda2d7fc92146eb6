/** What OpenStreetMap's tags mean for a private car. Rules that hold only at some hours are not read. */

import { SERVICE_RANK } from '../../engine/roads/tables.ts';

export type Tags = Readonly<Record<string, string | undefined>>;

/** The rank of each class of road, and its speed in km/h where no limit is mapped. */
const CLASSES = new Map<string | undefined, readonly [rank: number, speed: number]>([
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

/** From the narrowest word for a car to the widest. The first that is tagged decides. */
const VEHICLES = ['motorcar', 'motor_vehicle', 'vehicle'];
const OPEN = new Set(['yes', 'permissive', 'designated', 'official', 'public', 'unknown', 'discouraged']);
const NO_THROUGH_TRAFFIC = new Set(['destination', 'customers', 'delivery']);
const YARDS = new Set<string | undefined>(['driveway', 'parking_aisle', 'drive-through', 'parking']);
const YARD_SPEED = 10;
/** Other barriers, such as gates and toll booths, let a car through unless their access tags say not. */
const SOLID = /^(bollard|block|jersey_barrier|chain|planter|bus_trap|sump_buster|cycle_barrier|debris|log|wall|fence)$/;

/** Metres. GPS does not reach into a tunnel, and few rides start on a motorway or a bridge. */
const HANDICAPS = { tunnel: 150, motorway: 40, bridge: 20, service: 10 };

export interface Road {
  readonly rank: number;
  /** In km/h, as drawn and against that. 0 where a car may not go. */
  readonly speeds: readonly [forward: number, backward: number];
  /** Whether it is only for those who start or end on it. */
  readonly local: boolean;
  readonly handicap: number;
}

/** Nothing if the way is not a road for cars, and 'closed' if it is one that the public may not drive. */
export function roadOf(tags: Tags): Road | 'closed' | undefined {
  const kind = CLASSES.get(tags.highway);
  if (!kind || tags.area === 'yes') return undefined;
  const [rank, classSpeed] = kind;
  const usual = YARDS.has(tags.service) ? YARD_SPEED : classSpeed;
  const oneway = onewayOf(tags);
  const speed = (side: string, against: string): number =>
    oneway === against || accessOf(tags, side) === 'closed'
      ? 0
      : (limitOf(tags[`maxspeed:${side}`] ?? tags.maxspeed) ?? usual);
  const speeds = [speed('forward', '-1'), speed('backward', 'yes')] as const;
  const unusable = oneway === 'reversible' || tags.impassable === 'yes' || tags.service === 'emergency_access';
  if (unusable || speeds.every((each) => each === 0)) return 'closed';
  return { rank, speeds, local: accessOf(tags) === 'local', handicap: handicapOf(tags, rank) };
}

export function blocksCars(tags: Tags): boolean {
  if (tags.barrier === undefined) return false;
  const access = accessOf(tags);
  return access === undefined ? SOLID.test(tags.barrier) && tags.bollard !== 'rising' : access === 'closed';
}

/** What a relation says of a turn, such as `no_left_turn` or `only_straight_on`, if it binds cars. */
export function turnRuleOf(tags: Tags): string | undefined {
  if (!tags.type?.startsWith('restriction')) return undefined;
  if (valuesOf(tags.except).some((exempt) => VEHICLES.includes(exempt))) return undefined;
  const vehicle = tags.type.split(':')[1];
  const general = vehicle === undefined || VEHICLES.includes(vehicle) ? tags.restriction : undefined;
  const rule = narrowest(tags, (each) => `restriction:${each}`) ?? general;
  return rule && /^(no|only)_/.test(rule) && !rule.endsWith('_on_red') ? rule : undefined;
}

function accessOf(tags: Tags, side?: string): 'open' | 'local' | 'closed' | undefined {
  for (const key of [...VEHICLES, 'access']) {
    const values = valuesOf((side && tags[`${key}:${side}`]) ?? tags[key]);
    if (values.some((value) => OPEN.has(value))) return 'open';
    if (values.some((value) => NO_THROUGH_TRAFFIC.has(value))) return 'local';
    if (values.length > 0) return 'closed';
  }
  return undefined;
}

function onewayOf(tags: Tags): string {
  const tagged = narrowest(tags, (vehicle) => `oneway:${vehicle}`) ?? tags.oneway;
  if (tagged === 'true' || tagged === '1') return 'yes';
  if (tagged === 'reverse') return '-1';
  const implied = tags.junction === 'roundabout' || tags.junction === 'circular' || tags.highway === 'motorway';
  return tagged ?? (implied ? 'yes' : 'no');
}

function limitOf(text: string | undefined): number | undefined {
  if (text === 'walk') return 7;
  const [, number, unit] = /^(\d+(?:\.\d+)?) ?(mph)?/.exec(text ?? '') ?? [];
  const speed = Number(number) * (unit ? 1.609344 : 1);
  return speed >= 3 && speed <= 200 ? speed : undefined;
}

function handicapOf({ tunnel, bridge, motorroad }: Tags, rank: number): number {
  if (tunnel && tunnel !== 'no' && tunnel !== 'building_passage') return HANDICAPS.tunnel;
  if (rank === 0 || motorroad === 'yes') return HANDICAPS.motorway;
  if (bridge && bridge !== 'no') return HANDICAPS.bridge;
  return rank === SERVICE_RANK ? HANDICAPS.service : 0;
}

function narrowest(tags: Tags, keyOf: (vehicle: string) => string): string | undefined {
  return VEHICLES.map((vehicle) => tags[keyOf(vehicle)]).find((value) => value !== undefined);
}

function valuesOf(text: string | undefined): string[] {
  return text ? text.split(';').map((value) => value.trim()) : [];
}
