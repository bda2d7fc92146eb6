import type { Position } from '../../engine/model.ts';
import { InputError } from '../../input-error.ts';
import { isArrivalsHeader } from './arrivals-file.ts';
import type { Cells } from './tables/cells.ts';
import type { DateOrder } from './tables/dates.ts';
import { keyOf, listed } from './tables/row.ts';
import { type ColumnMap, findTripColumns, type Meaning, type TripColumns } from './trip-columns.ts';
import type { Zones } from './zones.ts';

export type End = 'pickup' | 'dropoff';

/** A number this small is a spreadsheet's count of days or a time of day, not epoch seconds. */
const LEAST_EPOCH_SECONDS = 100_000;

/** Where one file keeps the facts of a trip, and how to get them from a row. */
export class TripLayout {
  readonly columns: TripColumns;
  readonly usualDateOrder: DateOrder | undefined;
  private readonly file: string;
  private readonly names: readonly string[];

  constructor(file: string, names: readonly string[], map: ColumnMap) {
    if (isArrivalsHeader(names)) {
      throw new InputError(
        `${file}: this is an arrivals file, not a file of trips. Name it without --inner or --outer.`,
      );
    }
    this.file = file;
    this.names = names;
    this.columns = findTripColumns(file, names, map);
    // Chicago's portal writes 04/01/2022 for the first of April.
    this.usualDateOrder = names.some((name) => keyOf(name) === 'pickupcommunityarea') ? 'mdy' : undefined;
  }

  /** The columns to fetch for these meanings. */
  columnsOf(...meanings: Meaning[]): number[] {
    return meanings.map((meaning) => this.columns[meaning]);
  }

  requireReward(): void {
    if (this.has('total') || this.has('fare')) return;
    throw this.lacks(
      'has no fares, so its trips cannot become tasks with a reward. Use a file with a total or fare column ' +
        "(TLC's high-volume Parquet files have one), or name the column with --columns total=NAME.",
    );
  }

  requireTime(end: End): void {
    if (this.has(`${end}-time`) || (end === 'dropoff' && this.has('pickup-time') && this.has('seconds'))) return;
    throw this.lacks(`has no ${end} time that is recognised. Name the column with --columns ${end}-time=NAME.`);
  }

  requireCompany(): void {
    if (this.has('company')) return;
    throw this.lacks('has no company column to choose rows by. Name the column with --columns company=NAME.');
  }

  /** A reader of one end's position: from its coordinates where the file has them, and otherwise from its zone. */
  locator(end: End, zones: Zones | undefined): Locator {
    const [lat = -1, lon = -1, zone = -1] = this.columnsOf(`${end}-lat`, `${end}-lon`, `${end}-zone`);
    if (lat >= 0 && lon >= 0) {
      return { columns: [lat, lon], locate: (cells) => checkedPosition(cells.number(lat), cells.number(lon)) };
    }
    if (zone < 0) {
      throw this.lacks(
        `has no ${end} position that is recognised. Name the columns with --columns ${end}-lat=NAME,${end}-lon=NAME ` +
          `or --columns ${end}-zone=NAME.`,
      );
    }
    if (!zones) {
      throw new InputError(
        `${this.file}: the file has zone ids and no coordinates. Add --zones FILE with the zones' positions: ` +
          "TLC's taxi_zones.zip, GeoJSON, or a CSV of centroids.",
      );
    }
    return {
      columns: [zone],
      locate: (cells) => {
        const position = zones.at(cells, zone);
        return position ? rounded(position) : cells.text(zone) === '' ? 'no position' : 'unknown zone';
      },
    };
  }

  /** NaN when the row has none. */
  pickupTime(cells: Cells): number {
    return timeAt(cells, this.columns['pickup-time']);
  }

  /** Where times are rounded to the minute or more, the trip's length is nearer the truth than its stated end. */
  dropoffTime(cells: Cells, pickupTime: number): number {
    const stated = timeAt(cells, this.columns['dropoff-time']);
    const isRounded = pickupTime % 60 === 0 && stated % 60 === 0;
    if (!isRounded && !Number.isNaN(stated)) return stated;
    const seconds = cells.number(this.columns.seconds);
    return seconds >= 0 && seconds < 1e9 ? pickupTime + seconds : stated;
  }

  /** The total charge, or the fare where there is no total. NaN when the row has neither. */
  reward(cells: Cells): number {
    const total = cells.number(this.columns.total);
    return Math.round((Number.isNaN(total) ? cells.number(this.columns.fare) : total) * 100) / 100;
  }

  private has(meaning: Meaning): boolean {
    return this.columns[meaning] >= 0;
  }

  private lacks(cause: string): InputError {
    return new InputError(`${this.file}: the file ${cause} Its columns are ${listed(this.names)}.`);
  }
}

export interface Locator {
  readonly columns: readonly number[];
  /** The position, or the reason why there is none. */
  locate(cells: Cells): Position | 'no position' | 'unknown zone' | 'far outside the city';
}

function checkedPosition(lat: number, lon: number): ReturnType<Locator['locate']> {
  // A meter without a fix records 0, 0.
  if (Number.isNaN(lat + lon) || (lat === 0 && lon === 0)) return 'no position';
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180 ? rounded({ lat, lon }) : 'far outside the city';
}

function timeAt(cells: Cells, column: number): number {
  const time = cells.time(column);
  if (time > 0 && time < LEAST_EPOCH_SECONDS) {
    throw cells.fault(column, "looks like a spreadsheet's day number. Format the column as a date and time.");
  }
  return time;
}

/** Six decimals are about 10 cm. The digits beyond are noise, and differ between exports of the same trip. */
function rounded({ lat, lon }: Position): Position {
  return { lat: Math.round(lat * 1e6) / 1e6, lon: Math.round(lon * 1e6) / 1e6 };
}
