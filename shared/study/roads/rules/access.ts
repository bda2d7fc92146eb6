import { type Access, CLOSED, LOCAL, OPEN, PRIVATE } from '../../../engine/roads/tables.ts';
import { firstOf, type Side, type Tags, valuesOf } from './tags.ts';
import type { Vehicle } from './vehicles.ts';

/** Any other value closes a road, unless it names the vehicle, as `access=psv` does. */
const VALUES: readonly (readonly [RegExp, Access])[] = [
  [/^(yes|permissive|designated|official|public|unknown|discouraged|dismount|optional_sidepath)$/, OPEN],
  [/^(destination|customers?|delivery|visitors|use_sidepath)$/, LOCAL],
  [/^(private|permit|residents?|employees|staff|members|licen[cs]e|restricted)$/, PRIVATE],
];

/** The kinds of traffic for which a road is commonly set aside. */
const RESERVERS = ['psv', 'bus', 'taxi', 'hgv', 'emergency', 'bicycle', 'foot', 'motorcycle', 'moped'];

/** What the tags that name the vehicle, or a class that it belongs to, allow it. Nothing if there are none. */
export function ownAccessOf(tags: Tags, vehicle: Vehicle, side?: Side): Access | undefined {
  return firstOf(vehicle.modes, (mode) =>
    levelOf((side && tags[`${mode}:${side}`]) ?? tags[mode] ?? tags[`access:${mode}`], vehicle),
  );
}

/** What the `access` tag, which speaks of all traffic, allows. `designated` there means "for those who are named". */
export function generalAccessOf(tags: Tags, vehicle: Vehicle, side?: Side): Access | undefined {
  const text = (side && tags[`access:${side}`]) ?? tags.access;
  const isReserved =
    (text === 'designated' || text === 'official') && RESERVERS.some((mode) => levelOf(tags[mode], vehicle) === OPEN);
  return isReserved ? CLOSED : levelOf(text, vehicle);
}

export function levelOf(text: string | undefined, { modes }: Vehicle): Access | undefined {
  if (!text) return undefined;
  const levels = valuesOf(text).map((value) =>
    modes.includes(value) ? OPEN : (VALUES.find(([pattern]) => pattern.test(value))?.[1] ?? CLOSED),
  );
  return Math.min(...levels) as Access;
}

/** Whether a road or a barrier is too narrow for the vehicle, by law or in fact. */
export function isTooNarrow(tags: Tags, { modes, width }: Vehicle): boolean {
  const lawful = firstOf(modes, (mode) => tags[`maxwidth:${mode}`]) ?? tags.maxwidth;
  // On a barrier, `width` may be that of the post and not of the gap.
  const physical = tags['maxwidth:physical'] ?? (tags.barrier === undefined ? tags.width : tags.opening);
  return [lawful, physical].some((text) => text !== undefined && metresOf(text) < width);
}

const METRES_PER_INCH = 0.0254;

/** Reads `2`, `1,5 m`, `120 cm`, `6 ft` and `6'6"`. Anything else, such as `none` or `0`, sets no limit. */
function metresOf(text: string): number {
  const plain = text.replaceAll(' ', '').replace(',', '.');
  const [, feet, inches = 0] = /^([\d.]+)(?:['′’]|ft|feet)(?:([\d.]+)(?:["″”]|''|in)?)?$/.exec(plain) ?? [];
  const [, number, unit] = /^([\d.]+)(cm|m|met(?:er|re)s?)?$/.exec(plain) ?? [];
  if (feet) return (12 * Number(feet) + Number(inches)) * METRES_PER_INCH || Infinity;
  return Number(number) / (unit === 'cm' ? 100 : 1) || Infinity;
}
