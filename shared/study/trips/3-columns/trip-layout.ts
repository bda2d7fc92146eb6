import { InputError } from '../../../input-error.ts';
import type { Header } from '../2-table/row.ts';
import { isArrivalsHeader } from '../arrivals/arrival-columns.ts';
import { showsClock } from '../notation/dates.ts';
import { secondsOfSpan } from '../notation/spans.ts';
import { NO_UNIT, unitName } from '../notation/units.ts';
import type { ColumnMap } from './column-map.ts';
import { MEANINGS, type Meaning, OPTIONAL, SPELLINGS } from './column-spellings.ts';
import { missingColumns } from './missing-columns.ts';
import { type Choice, findTripColumns, isOrderTime, type TripColumns } from './trip-columns.ts';

export type End = 'pickup' | 'dropoff';

/** What a reader asks of each trip. An end is placed by coordinates or by a zone, and a reward is a total or a fare. */
export type Need = Meaning | End | 'reward';

/** Where one file keeps what a reader asks for. */
export interface TripLayout {
  readonly header: Header;
  /** A meaning that was not asked for has no column. */
  readonly columns: TripColumns;
  /** Whether the column that stands for the pick-up's time is that of the order. */
  readonly startsAtOrder: boolean;
  /** Why the drop-off times have to be estimated, if they do. */
  readonly untimed?: string;
  /** Whether the file could meet a need, be it one of this reader's or not. */
  gives(need: Need): boolean;
}

/** The column that a file gave for one meaning. */
export interface ColumnReading {
  readonly file: string;
  readonly meaning: Meaning;
  /** Its name, or "Date + Time" for two that were joined. */
  readonly column: string;
  readonly unit?: string;
  /** The other columns that could have had this meaning. */
  readonly others: readonly string[];
}

/** Refuses a file that cannot meet the needs. `distrust` says why its drop-off times proved to be of no use. */
export function layoutOf(header: Header, map: ColumnMap, needs: readonly Need[], distrust?: string): TripLayout {
  const { file, names } = header;
  if (isArrivalsHeader(names)) {
    throw new InputError(`${file}: this is an arrivals file, not a file of trips. Name it without --inner or --outer.`);
  }
  const found = withTimes(header, findTripColumns(file, names, map));
  const gives = (need: Need): boolean => lacking(found, need).length === 0;
  const missing = needs.flatMap((need) => lacking(found, need));
  const hasNoEnds =
    missing.includes('dropoff-time') && found['dropoff-time'].others.length + found.seconds.others.length === 0;
  const untimed = hasNoEnds && gives('pickup-time') && gives('pickup') ? 'the file has no drop-off times' : distrust;
  if (missing.some((meaning) => meaning !== 'dropoff-time' || !untimed))
    throw missingColumns(header, found, map, missing);

  const used = needs.flatMap((need) => meaningsFor(found, need));
  if (used.includes('dropoff-time'))
    used.push('pickup-time', 'seconds', ...(untimed ? meaningsFor(found, 'pickup') : []));
  const columns = { ...found };
  for (const meaning of MEANINGS) if (!used.includes(meaning)) columns[meaning] = leftOut(found[meaning]);
  const [{ index }, order] = [found['pickup-time'], found['order-time']];
  const startsAtOrder = index >= 0 && !order.isNamed && isOrderTime(names[index]!);
  return { header, columns, startsAtOrder, untimed, gives };
}

export function readingsOf({ header: { file, names }, columns }: TripLayout, joinedDates: boolean): ColumnReading[] {
  const nameOf = (index: number): string => names[index]!;
  return MEANINGS.filter((meaning) => columns[meaning].index >= 0).map((meaning) => {
    const { index, unit, day, others } = columns[meaning];
    const { measure } = SPELLINGS[meaning];
    const date = joinedDates && measure === 'moment' && (day ?? columns['pickup-time'].day);
    const inUnit = measure && unitName(unit, measure);
    const passedOver = meaning === 'fare' && columns.total.index < 0 ? columns.total.others : [];
    const column = date ? `${nameOf(date.index)} + ${nameOf(index)}` : nameOf(index);
    return { file, meaning, column, ...(inUnit && { unit: inUnit }), others: [...passedOver, ...others].map(nameOf) };
  });
}

function meaningsFor(columns: TripColumns, need: Need): Meaning[] {
  if (need === 'reward') return ['total', 'fare'];
  if (need !== 'pickup' && need !== 'dropoff') return [need];
  const axes: Meaning[] = [`${need}-lat`, `${need}-lon`];
  const hasZonesOnly = isThere(columns[`${need}-zone`]) && !axes.every((axis) => isThere(columns[axis]));
  return hasZonesOnly ? [`${need}-zone`] : axes;
}

function lacking(columns: TripColumns, need: Need): Meaning[] {
  const absent = meaningsFor(columns, need).filter((meaning) => columns[meaning].index < 0);
  const tied = absent.filter((meaning) => columns[meaning].tied.length > 0);
  if (tied.length > 0 || OPTIONAL.includes(need)) return tied;
  if (need === 'dropoff-time' && columns['pickup-time'].index >= 0 && columns.seconds.index >= 0) return [];
  if (need !== 'reward') return absent;
  return absent.length < 2 ? [] : [columns.fare.others.length > 0 ? 'fare' : 'total'];
}

/** Settles what the names of a trip's times leave open, by one another and by the first row. */
function withTimes({ file, names, sample = [] }: Header, found: TripColumns): TripColumns {
  const columns = { ...found };
  const pickup = [found['pickup-time'], found['ready-time'], found['order-time']].find(isThere) ?? found['pickup-time'];
  columns['pickup-time'] = pickup;
  // Naming the order's time as the pick-up's must not hide the file's own pick-up time.
  if (pickup.isNamed && isOrderTime(names[pickup.index]!) && !found['ready-time'].isNamed) {
    const own = findTripColumns(file, names, new Map())['pickup-time'];
    if (own.index >= 0 && !isOrderTime(names[own.index]!)) columns['ready-time'] = own;
  }
  for (const meaning of ['order-time', 'ready-time'] as const) {
    const { index, isNamed } = columns[meaning];
    const isDate = !isNamed && /\d/.test(sample[index] ?? '') && !showsClock(sample[index]!);
    if (isDate || index === pickup.index) columns[meaning] = leftOut(columns[meaning]);
  }
  // A length whose name has no unit will do when its cells have one, as "0:19:05" has, and no drop-off is stated.
  const { seconds } = found;
  const index = seconds.others.find((other) => Number(secondsOfSpan(sample[other] ?? '', NO_UNIT)) >= 0);
  if (index === undefined || seconds.index >= 0 || found['dropoff-time'].index >= 0) return columns;
  return { ...columns, seconds: { ...seconds, index, others: seconds.others.filter((other) => other !== index) } };
}

function isThere({ index, tied }: Choice): boolean {
  return index >= 0 || tied.length > 0;
}

function leftOut(choice: Choice): Choice {
  return { ...choice, index: -1, day: undefined, isNamed: false };
}
