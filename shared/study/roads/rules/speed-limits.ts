import { firstOf, type Side, type Tags } from './tags.ts';
import type { Vehicle } from './vehicles.ts';

const MPH = 1.609344;
const KNOT = 1.852;
const WALK = 7;

type Limits = Readonly<Record<string, number>>;

/** In km/h, what a code such as `IT:urban` means in most countries. */
const USUAL: Limits = {
  urban: 50,
  rural: 90,
  trunk: 100,
  motorroad: 100,
  expressway: 110,
  motorway: 120,
  living_street: 20,
  bicycle_road: 30,
  cyclestreet: 30,
  walk: WALK,
};

const BRITAIN: Limits = {
  urban: 30 * MPH,
  nsl_restricted: 30 * MPH,
  rural: 60 * MPH,
  nsl_single: 60 * MPH,
  nsl_dual: 70 * MPH,
  motorway: 70 * MPH,
};

/** Where a country or a region differs. Most figures are those of OSRM's car profile, which follows OpenStreetMap's wiki. */
const COUNTRIES: Readonly<Record<string, Limits>> = {
  ar: { urban: 40, rural: 110, motorway: 130 },
  at: { rural: 100, motorway: 130, living_street: WALK },
  'be-bru': { urban: 30, rural: 70 },
  'be-vlg': { rural: 70 },
  bg: { motorway: 140 },
  by: { urban: 60, motorway: 110 },
  ca: { rural: 80, motorway: 100 },
  ch: { rural: 80 },
  cz: { trunk: 110, motorroad: 110, motorway: 130 },
  de: { rural: 100, motorway: 130, living_street: WALK },
  dk: { rural: 80, motorway: 130 },
  es: { trunk: 90 },
  fi: { rural: 80 },
  fr: { rural: 80, trunk: 110, motorway: 130 },
  gb: BRITAIN,
  'gb-wls': { urban: 20 * MPH, nsl_restricted: 20 * MPH },
  hu: { trunk: 110, motorway: 130 },
  it: { trunk: 110, motorway: 130 },
  kz: { urban: 60, motorway: 110 },
  nl: { rural: 80, motorway: 130, living_street: 15 },
  no: { rural: 80, motorway: 110 },
  ph: { urban: 40, rural: 80, motorway: 100 },
  pl: { expressway: 120, motorway: 140 },
  ro: { motorway: 130 },
  ru: { urban: 60, motorway: 110 },
  se: { rural: 70, motorway: 110 },
  ua: { motorway: 130 },
  uk: BRITAIN,
  us: { urban: 25 * MPH, rural: 55 * MPH, motorway: 65 * MPH },
  za: { urban: 60, rural: 100 },
};
const IN_MILES = ['gb', 'uk', 'us'];

/** The tags that may hold a code where `maxspeed` has no number. */
const CODE_KEYS = ['maxspeed:type', 'source:maxspeed', 'zone:maxspeed', 'zone:traffic'];

/** The limit in km/h, and whether it is only the general one for the area. Nothing if the tags give none. */
export function speedLimitOf(
  tags: Tags,
  { modes }: Vehicle,
  side: Side,
): { kmh: number; isGeneral: boolean } | undefined {
  const keys = [...modes.map((mode) => `maxspeed:${mode}`), 'maxspeed'];
  const text = firstOf(keys, (key) => tags[`${key}:${side}`] ?? tags[key]);
  const signed = numberOf(text);
  const kmh = signed ?? codeOf(text) ?? firstOf(CODE_KEYS, (key) => codeOf(tags[key]));
  return kmh !== undefined && kmh >= 3 && kmh <= 200 ? { kmh, isGeneral: signed === undefined } : undefined;
}

function numberOf(text = ''): number | undefined {
  const [, number, unit] = /^(\d+(?:\.\d+)?) ?(mph|knots)?/.exec(text) ?? [];
  return number ? Number(number) * (unit === 'mph' ? MPH : unit ? KNOT : 1) : undefined;
}

/** Reads `RU:urban`, `BE-VLG:rural` and `walk`, and a zone written as `DE:zone30`, `DE:zone:30` or `DE:30`. */
function codeOf(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const [, region = '', country = '', kind = ''] = /^(?:(([a-z]{2})(?:-\w+)?):)?([^;]*)/.exec(text.toLowerCase())!;
  const [, word, zone, unit] = /^(zone[:_ ]?)?(\d+) ?(mph)?$/.exec(kind) ?? [];
  if (zone && (word || country)) return Number(zone) * (unit || IN_MILES.includes(country) ? MPH : 1);
  return firstOf([COUNTRIES[region], COUNTRIES[country], USUAL], (limits) =>
    limits && Object.hasOwn(limits, kind) ? limits[kind] : undefined,
  );
}
