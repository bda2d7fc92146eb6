import { InputError } from '../../../input-error.ts';
import { type Header, keyOf } from '../2-table/row.ts';
import { byCoordinates, byZone, type Locator } from '../4-trips/locators.ts';
import { isArrivalsHeader } from '../arrivals/arrival-columns.ts';
import type { DateOrder } from '../notation/dates.ts';
import { secondsOfSpan } from '../notation/spans.ts';
import { NO_UNIT, unitName } from '../notation/units.ts';
import type { Zones } from '../zones/zones.ts';
import { columnDoubts } from './column-doubts.ts';
import type { ColumnMap } from './column-map.ts';
import { type Meaning, SPELLINGS } from './column-spellings.ts';
import { missingColumns } from './missing-columns.ts';
import { findTripColumns, type TripColumns } from './trip-columns.ts';

export type End = 'pickup' | 'dropoff';

/** What a reader needs of each trip. `length` is the distance that a tariff charges for, where a file has it. */
export type Need = `${End}-time` | End | 'reward' | 'length' | 'company' | 'id';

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

const PLAIN_UNITS: Partial<Record<string, string>> = {
  angle: 'degrees',
  money: 'whole units of money',
  span: 'seconds',
  distance: 'kilometres',
};

/** Where one file keeps the facts that a reader needs. It refuses a file that lacks any. */
export class TripLayout {
  readonly columns: TripColumns;
  readonly usualDateOrder: DateOrder | undefined;
  private readonly file: string;
  private readonly header: Header;
  private readonly names: readonly string[];
  private readonly used: Meaning[];

  constructor(file: string, header: Header, map: ColumnMap, needs: readonly Need[]) {
    const { names } = header;
    if (isArrivalsHeader(names)) {
      throw new InputError(
        `${file}: this is an arrivals file, not a file of trips. Name it without --inner or --outer.`,
      );
    }
    this.file = file;
    this.header = header;
    this.names = names;
    this.columns = withTimedLength(findTripColumns(file, names, map), header);
    // Chicago's portal writes 04/01/2022 for the first of April.
    this.usualDateOrder = names.some((name) => keyOf(name) === 'pickupcommunityarea') ? 'mdy' : undefined;
    const missing = needs.flatMap((need) => this.lacking(need));
    if (missing.length > 0) throw missingColumns(file, header, this.columns, map, missing);
    this.used = [...new Set(needs.flatMap((need) => this.meaningsFor(need)))].filter((meaning) => this.has(meaning));
  }

  /** The columns to fetch. */
  get indexes(): number[] {
    return this.used.flatMap((meaning) => [this.columns[meaning].index, this.columns[meaning].day?.index ?? -1]);
  }

  /** A column that holds the file's own ids, when they were not asked for. */
  get idColumn(): string | undefined {
    return this.has('id') ? undefined : this.names[this.columns.id.others[0] ?? -1];
  }

  /** What a person should check in this choice of columns. */
  get doubts(): string[] {
    return columnDoubts(this.header, this.columns, this.used).map((doubt) => `${this.file}: ${doubt}`);
  }

  /** Whether the file could meet a need, be it one of this reader's or not. */
  gives(need: Need, zones?: Zones): boolean {
    const isPlaced = (need !== 'pickup' && need !== 'dropoff') || this.hasCoordinates(need) || zones !== undefined;
    return isPlaced && this.lacking(need).length === 0;
  }

  readings(joinedDates: boolean): ColumnReading[] {
    return this.used.map((meaning) => {
      const { index, unit, day, others } = this.columns[meaning];
      const date = meaning === 'dropoff-time' ? (day ?? this.columns['pickup-time'].day) : day;
      const inUnit = unitName(unit) ?? PLAIN_UNITS[SPELLINGS[meaning].measure ?? ''];
      const passedOver = meaning === 'fare' && !this.has('total') ? this.columns.total.others : [];
      return {
        file: this.file,
        meaning,
        column: `${joinedDates && date ? `${this.names[date.index]} + ` : ''}${this.names[index]}`,
        ...(inUnit && { unit: inUnit }),
        others: [...passedOver, ...others].map((other) => this.names[other]!),
      };
    });
  }

  /** A reader of one end's position: from its coordinates where the file has them, and otherwise from its zone. */
  locator(end: End, zones: Zones | undefined): Locator {
    if (this.hasCoordinates(end)) return byCoordinates(this.columns[`${end}-lat`], this.columns[`${end}-lon`]);
    if (zones) return byZone(this.columns[`${end}-zone`], zones);
    throw new InputError(
      `${this.file}: the file has zone ids and no coordinates. Add --zones FILE with the zones' positions: ` +
        "TLC's taxi_zones.zip, GeoJSON, or a CSV of centroids.",
    );
  }

  private meaningsFor(need: Need): Meaning[] {
    if (need === 'reward') return ['total', 'fare'];
    if (need === 'length') return ['distance'];
    if (need === 'dropoff-time') return ['pickup-time', 'dropoff-time', 'seconds'];
    if (need !== 'pickup' && need !== 'dropoff') return [need];
    return this.hasCoordinates(need) ? [`${need}-lat`, `${need}-lon`] : [`${need}-zone`];
  }

  private lacking(need: Need): Meaning[] {
    const meanings = this.meaningsFor(need);
    const isEnd = need === 'pickup' || need === 'dropoff';
    const axes: Meaning[] = isEnd ? [`${need}-lat`, `${need}-lon`] : [];
    const tied = [...new Set([...axes, ...meanings])].filter((meaning) => this.columns[meaning].tied.length > 0);
    if (tied.length > 0) return need === 'dropoff-time' ? tied.filter((meaning) => meaning === need) : tied;
    if (need === 'length' || need === 'id') return [];
    if (need === 'dropoff-time')
      return this.has(need) || (this.has('pickup-time') && this.has('seconds')) ? [] : [need];
    if (meanings.some((meaning) => this.has(meaning))) return [];
    if (need === 'reward') return [this.columns.fare.others.length > 0 ? 'fare' : 'total'];
    return isEnd ? axes.filter((axis) => !this.has(axis)) : meanings;
  }

  private hasCoordinates(end: End): boolean {
    return this.has(`${end}-lat`) && this.has(`${end}-lon`);
  }

  private has(meaning: Meaning): boolean {
    return this.columns[meaning].index >= 0;
  }
}

/** A length whose name has no unit will do when its cells have one, as "0:19:05" has, and no drop-off is stated. */
function withTimedLength(columns: TripColumns, { sample = [] }: Header): TripColumns {
  const { seconds } = columns;
  const index = seconds.others.find((other) => Number(secondsOfSpan(sample[other] ?? '', NO_UNIT)) >= 0);
  if (index === undefined || seconds.index >= 0 || columns['dropoff-time'].index >= 0) return columns;
  return { ...columns, seconds: { ...seconds, index, others: seconds.others.filter((other) => other !== index) } };
}
