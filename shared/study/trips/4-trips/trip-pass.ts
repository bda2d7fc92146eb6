import type { Worker } from '../../../engine/model.ts';
import type { ByteSource } from '../1-bytes/byte-source.ts';
import type { Cells } from '../2-table/cells.ts';
import type { Header } from '../2-table/row.ts';
import { type Pass, readTable } from '../2-table/table.ts';
import { parseColumnMap } from '../3-columns/column-map.ts';
import { isTripColumn } from '../3-columns/trip-columns.ts';
import { type ColumnReading, type End, type Need, TripLayout } from '../3-columns/trip-layout.ts';
import type { DateOrder } from '../notation/dates.ts';
import { timeZoneOf } from '../notation/time-zones.ts';
import type { ReadOptions, TripOptions } from '../options.ts';
import { ALL_TIME, emptyWindow, type TimeWindow } from '../window.ts';
import type { Zones } from '../zones/zones.ts';
import { checkCapacity } from './capacity.ts';
import { CompanyFilter } from './company-filter.ts';
import { IdSet } from './id-set.ts';
import type { Locator } from './locators.ts';
import { Rewards, tariffOf } from './rewards.ts';
import { TripTimes } from './trip-times.ts';
import { UnreadableRows } from './unreadable-rows.ts';

export type TripReadOptions = TripOptions & ReadOptions & { readonly byCompany?: boolean };

/** One fleet's file, with all that reading it takes. */
export interface FleetFile {
  readonly source: ByteSource;
  readonly kind: Worker['kind'];
  readonly zones: Zones | undefined;
  readonly options: TripReadOptions;
}

/** What a pass learned of its file, beside the trips. */
export interface FileFacts {
  readonly header: readonly string[];
  /** What could not be used, by reason: of pick-ups or whole trips, and of drop-offs. */
  readonly lost: Record<End, Record<string, number>>;
  /** What is wrong with the first position that named no place. */
  readonly positionFault?: string;
  readonly columns: readonly ColumnReading[];
  readonly idColumn?: string;
  readonly roundedToSeconds?: number;
  /** What keeps the file from giving whole trips. */
  readonly lacks?: 'pick-ups' | 'fares';
}

export function readTripRows<Kept>(
  { source, options }: FleetFile,
  open: (header: Header) => TripPass<Kept>,
): Promise<Kept & FileFacts> {
  const map = parseColumnMap(options.columns);
  return readTable(source, options, {
    recognises: (name) => isTripColumn(name, map),
    open: (_, header) => open(header),
  });
}

/** Goes through one fleet's rows, and counts those that cannot be used. A subclass says what a trip becomes. */
export abstract class TripPass<Kept> implements Pass<Kept & FileFacts> {
  readonly columns: readonly number[];
  readonly usualDateOrder: DateOrder | undefined;
  protected readonly file: FleetFile;
  /** Absent when only drop-offs are wanted. */
  protected readonly pickups: Locator | undefined;
  protected readonly dropoffs: Locator;
  protected readonly rewards: Rewards;
  /** Counts every trip of the file, so that a trip has the same id and reputation whichever others are chosen. */
  protected trip = 0;
  protected abstract readonly kept: Kept;
  private readonly window: TimeWindow;
  private readonly layout: TripLayout;
  private readonly company: CompanyFilter | undefined;
  private readonly header: Header;
  private readonly times: TripTimes;
  private readonly lost: FileFacts['lost'] = { pickup: {}, dropoff: {} };
  private readonly ids = new IdSet();
  private readonly unreadable = new UnreadableRows();
  private keptCount = 0;
  private earliest = Infinity;
  private latest = -Infinity;
  private anyInWindow = false;

  constructor(file: FleetFile, header: Header, wantsPickups: boolean) {
    const { source, kind, zones, options } = file;
    const company = kind === 'inner' ? options.innerCompany : options.outerCompany;
    const tariff = wantsPickups ? tariffOf(options) : undefined;
    const needs: Need[] = wantsPickups
      ? ['pickup-time', 'dropoff-time', 'pickup', 'dropoff', tariff ? 'length' : 'reward']
      : ['dropoff-time', 'dropoff'];
    if (company !== undefined) needs.push('company');
    if (kind === 'inner') needs.push('id');
    this.layout = new TripLayout(source.name, header, parseColumnMap(options.columns), needs);
    this.pickups = wantsPickups ? this.layout.locator('pickup', zones) : undefined;
    this.dropoffs = this.layout.locator('dropoff', zones);
    this.rewards = new Rewards(this.layout.columns, this.dropoffs, tariff);
    this.company = company === undefined ? undefined : new CompanyFilter(company);
    this.times = new TripTimes(this.layout.columns, timeZoneOf(options.timeZone));
    this.columns = this.layout.indexes;
    this.usualDateOrder = this.layout.usualDateOrder;
    this.file = file;
    this.header = header;
    this.window = options.window ?? ALL_TIME;
  }

  take(cells: Cells): void {
    this.trip++;
    try {
      cells.checkWidth();
      if (this.company && !this.company.keeps(cells.text(this.layout.columns.company.index))) return;
      const pickupTime = this.times.pickup(cells);
      this.takeTrip(cells, pickupTime, this.times.dropoff(cells, pickupTime));
    } catch (error) {
      this.unreadable.add(error, this.trip);
      this.skip('pickup', 'unreadable row');
    }
  }

  finish(): Kept & FileFacts {
    const { layout, times, lost } = this;
    const { source, kind, zones, options } = this.file;
    this.unreadable.requireFew(this.trip);
    this.company?.requireMatch(source.name);
    times.check(source.name, this.header.names);
    if (kind === 'inner' && !this.anyInWindow && this.earliest <= this.latest) {
      throw emptyWindow(source.name, this.earliest, this.latest, options.timeZone);
    }
    const warnings = [...this.unreadable.named.map((fault) => `skipped ${fault}`), ...layout.doubts];
    const assumption = this.rewards.assumption(this.header.names);
    if (assumption) warnings.push(`${source.name}: ${assumption}`);
    for (const warning of warnings) options.onWarning?.(warning);
    return {
      ...this.kept,
      header: this.header.names,
      lost,
      positionFault: this.pickups?.cause ?? this.dropoffs.cause,
      columns: layout.readings(times.joinedDates),
      idColumn: layout.idColumn,
      roundedToSeconds: times.roundedToSeconds,
      ...(!tariffOf(options) && !layout.gives('reward') && { lacks: 'fares' }),
      ...(!(layout.gives('pickup-time') && layout.gives('pickup', zones)) && { lacks: 'pick-ups' }),
    };
  }

  /** A time is NaN when the row has none. */
  protected abstract takeTrip(cells: Cells, pickupTime: number, dropoffTime: number): void;

  protected admits(end: End, time: number): boolean {
    if (Number.isNaN(time)) {
      this.skip(end, 'no time');
      return false;
    }
    this.earliest = Math.min(this.earliest, time);
    this.latest = Math.max(this.latest, time);
    const inside = time >= this.window.from && time < this.window.to;
    this.anyInWindow ||= inside;
    return inside;
  }

  /** The id of the row's task. The file's own must tell its tasks apart, or nothing could be joined to them. */
  protected taskId(cells: Cells): string {
    const { index } = this.layout.columns.id;
    if (this.file.kind === 'outer') return `p${this.trip}`;
    if (index < 0) return `t${this.trip}`;
    const id = cells.text(index);
    if (id !== '' && this.ids.add(id)) return id;
    const cause = id === '' ? 'is empty' : 'is already the id of another trip';
    throw cells.refusal(index, `${cause}. Mend it, or leave id out of --columns to have the trips numbered.`);
  }

  protected keep<Item>(end: End, outcome: Item | string | undefined, list: Item[]): void {
    if (typeof outcome === 'string') this.skip(end, outcome);
    else if (outcome) {
      list.push(outcome);
      checkCapacity(this.file.source.name, ++this.keptCount);
    }
  }

  private skip(end: End, reason: string): void {
    this.lost[end][reason] = (this.lost[end][reason] ?? 0) + 1;
  }
}
