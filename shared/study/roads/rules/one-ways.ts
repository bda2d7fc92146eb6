import { OPEN } from '../../../engine/roads/tables.ts';
import { levelOf } from './access.ts';
import { firstOf, SIDES, type Side, type Tags } from './tags.ts';
import type { Vehicle } from './vehicles.ts';

/** The directions that each value of `oneway` allows. A reversible road cannot be counted on in either. */
const DIRECTIONS = new Map<string | undefined, readonly Side[]>([
  ...['yes', 'true', '1'].map((value) => [value, ['forward']] as const),
  ...['-1', 'reverse'].map((value) => [value, ['backward']] as const),
  ...['no', 'false', '0', 'alternating'].map((value) => [value, SIDES] as const),
  ['reversible', []],
]);

const LANE_PLACES = ['', ':left', ':right', ':both'];

/** Whether the one-way rules let the vehicle go in this direction. */
export function mayHead(tags: Tags, vehicle: Vehicle, side: Side): boolean {
  // A lane or a permit for the vehicle in this direction counts as much as `oneway:MODE=no`.
  const own = firstOf(vehicle.modes, (mode) => {
    const stated = DIRECTIONS.get(tags[`oneway:${mode}`] ?? tags[`${mode}:oneway`])?.includes(side);
    const isExempt =
      levelOf(tags[`${mode}:${side}`], vehicle) === OPEN ||
      Number(tags[`lanes:${mode}:${side}`]) > 0 ||
      /designated|yes/.test(tags[`${mode}:lanes:${side}`] ?? '');
    return stated ?? (isExempt || undefined);
  });
  if (own !== undefined) return own;
  const isImplied = tags.junction === 'roundabout' || tags.junction === 'circular' || tags.highway === 'motorway';
  const general = DIRECTIONS.get(tags.oneway) ?? (isImplied ? ['forward'] : SIDES);
  return general.includes(side) || vehicle.lanes.some((lane) => hasContraflow(tags, lane, side));
}

function hasContraflow(tags: Tags, lane: string, side: Side): boolean {
  return LANE_PLACES.some((place) => {
    const kind = tags[`${lane}${place}`];
    if (kind === 'no' || kind === 'separate') return false;
    return kind?.startsWith('opposite') || DIRECTIONS.get(tags[`${lane}${place}:oneway`])?.includes(side);
  });
}
