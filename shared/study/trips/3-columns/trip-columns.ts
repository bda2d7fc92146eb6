import type { Column } from '../2-table/cells.ts';
import { keyOf } from '../2-table/row.ts';
import { unitAmong } from '../notation/remarks.ts';
import { isSomeUnit, NO_UNIT, splitName, type Unit } from '../notation/units.ts';
import { type ColumnMap, findNamed, isNamed, namedUnit } from './column-map.ts';
import { DAY_SPELLINGS, MEANINGS, type Meaning, OPTIONAL, SPELLINGS } from './column-spellings.ts';

/** The column that a file gives for a meaning. */
export interface Choice extends Column {
  readonly isNamed: boolean;
  /** Holds the date, for a cell that has only a time of day. */
  readonly day?: Column;
  /** Whether the user named that column too, so that its date holds whatever this one's cells say. */
  readonly isJoined: boolean;
  /** The other columns that could have this meaning. */
  readonly others: readonly number[];
  /** Columns with an equal claim, of which none was taken. */
  readonly tied: readonly number[];
}

export type TripColumns = Record<Meaning, Choice>;

interface Candidate {
  readonly index: number;
  readonly rank: number;
  /** Absent when the name has a note that is not understood. */
  readonly unit: Unit | undefined;
}

export function isTripColumn(name: string, map: ColumnMap): boolean {
  if (isNamed(name, map)) return true;
  // Most of what is asked about is the values below the header, which are numbers.
  return /^\P{N}*\p{L}/u.test(name) && MEANINGS.some((meaning) => candidatesFor([name], SPELLINGS[meaning]).length > 0);
}

export function isOrderTime(name: string): boolean {
  return candidatesFor([name], SPELLINGS['order-time']).length > 0;
}

/** One map serves both fleets' files, so a name that this file lacks leaves its meaning to be recognised. */
export function findTripColumns(file: string, names: readonly string[], map: ColumnMap): TripColumns {
  const named = new Map([...map].map(([meaning, typed]) => [meaning, findNamed(names, typed)]));
  const spokenFor = new Set([...named.values()].map((column) => column?.index));

  const choose = (meaning: Meaning): Choice => {
    const candidates = candidatesFor(names, SPELLINGS[meaning]).filter(({ index }) => !spokenFor.has(index));
    const own = named.get(meaning);
    // The reward is the total where there is one, which would leave a named fare unused.
    const isPassedOver = meaning === 'id' || (meaning === 'total' && named.get('fare'));
    const best = own || isPassedOver ? [] : bestOf(candidates.filter((one) => isSure(meaning, one, names)));
    const isTie = best.length > 1 && !OPTIONAL.includes(meaning);
    const column = own
      ? { index: own.index, unit: namedUnit(file, names[own.index]!, meaning, own.unit) }
      : (!isTie && best[0]) || { index: -1, unit: NO_UNIT };
    const day = column.index < 0 ? undefined : dayFor(names, meaning, column.index, own?.day);
    const others = indexesOf(candidates).filter((index) => index !== column.index && index !== day?.index);
    const tied = isTie ? indexesOf(best) : [];
    return { ...column, isNamed: Boolean(own), isJoined: own?.day !== undefined, day, others, tied };
  };
  return Object.fromEntries(MEANINGS.map((meaning) => [meaning, choose(meaning)])) as TripColumns;
}

/** Best first. A column in a unit of another measure is none: "Total (km)" is no total. */
function candidatesFor(names: readonly string[], { measure, patterns }: (typeof SPELLINGS)[Meaning]): Candidate[] {
  const rankOf = (key: string): number => patterns.findIndex((pattern) => pattern.test(key));
  const candidates = names.flatMap((name, index): Candidate[] => {
    const key = keyOf(name);
    if (!measure) return [{ index, rank: rankOf(key), unit: NO_UNIT }];
    const { stem, notes } = splitName(name);
    const unit = unitAmong(notes, measure);
    // A column called "Time" is when a trip began, unless its unit shows it to be a length.
    const isVague = (stem === '' || stem === 'time') && (!unit?.name || unit.name.includes(':'));
    if (unit) return [{ index, rank: measure === 'span' && isVague ? -1 : rankOf(stem), unit }];
    if (isSomeUnit(notes) || stem === '') return [];
    // What looked like a unit may belong to the name, as in "pickup_dt".
    const isPartOfName = rankOf(key) >= 0 && !/[([]/.test(name);
    return [{ index, rank: Math.max(rankOf(key), rankOf(stem)), unit: isPartOfName ? NO_UNIT : undefined }];
  });
  return candidates.filter(({ rank }) => rank >= 0).sort((a, b) => a.rank - b.rank);
}

/** A length needs its unit, but for TLC's trip_time, which is in seconds. "Trip length (m)" is a distance. */
function isSure(meaning: Meaning, candidate: Candidate, names: readonly string[]): candidate is Candidate & Column {
  const { unit, index } = candidate;
  if (!unit || (meaning !== 'seconds' && meaning !== 'distance')) return Boolean(unit);
  const { stem, notes } = splitName(names[index]!);
  if (meaning === 'distance') return unit.name !== undefined;
  if (notes.includes('m') && !/time|duration/.test(stem)) return false;
  // A column called "Hour", "Minute" or "Day" is part of a date.
  if (stem === '' && !/^(?:sec|secs|seconds|mins|minutes)$/.test(notes.at(-1)!)) return false;
  return unit.name === undefined ? stem === 'triptime' : unit.name !== 'days';
}

/** Of equal names, one in plain units wins: "fare" over "fare_usd", and that over "fare_cents" and "Fare (old)". */
function bestOf<One extends Candidate & Column>(candidates: readonly One[]): One[] {
  const order = ({ rank, unit }: One): number =>
    rank * 4 + (unit.unread ? 3 : unit.scale === 1 ? (unit.name ? 1 : 0) : 2);
  const least = Math.min(...candidates.map(order));
  return candidates.filter((candidate) => order(candidate) === least);
}

function dayFor(names: readonly string[], meaning: Meaning, time: number, named?: number): Column | undefined {
  if (SPELLINGS[meaning].measure !== 'moment') return undefined;
  if (named !== undefined)
    return { index: named, unit: unitAmong(splitName(names[named]!).notes, 'moment') ?? NO_UNIT };
  const days = candidatesFor(names, DAY_SPELLINGS[meaning === 'dropoff-time' ? 'dropoff' : 'pickup']);
  return days.find((day): day is Candidate & Column => day.unit !== undefined && day.index !== time);
}

function indexesOf(candidates: readonly Candidate[]): number[] {
  return candidates.map(({ index }) => index);
}
