import type { Worker } from '../../engine/model.ts';
import type { ByteSource } from './byte-source.ts';
import { checkCapacity } from './capacity.ts';
import { CompanyFilter } from './company-filter.ts';
import type { ReadOptions, TripOptions } from './options.ts';
import type { Cells } from './tables/cells.ts';
import type { DateOrder } from './tables/dates.ts';
import { type Pass, readTable } from './tables/table.ts';
import { isTripColumn, parseColumnMap } from './trip-columns.ts';
import { type Locator, TripLayout } from './trip-layout.ts';
import { UnreadableRows } from './unreadable-rows.ts';
import { ALL_TIME, emptyWindow, type TimeWindow } from './window.ts';
import type { Zones } from './zones.ts';

export type TripReadOptions = TripOptions & ReadOptions;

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
  /** What could not be used, by reason. */
  readonly skipped: Record<string, number>;
}

export function readTripRows<Kept>(
  { source, options }: FleetFile,
  open: (header: readonly string[]) => TripPass<Kept>,
): Promise<Kept & FileFacts> {
  const map = parseColumnMap(options.columns);
  return readTable(source, options, { recognises: (name) => isTripColumn(name, map), open });
}

/** Goes through one fleet's rows, and counts those that cannot be used. A subclass says what a trip becomes. */
export abstract class TripPass<Kept> implements Pass<Kept & FileFacts> {
  readonly columns: readonly number[];
  readonly usualDateOrder: DateOrder | undefined;
  protected readonly file: FleetFile;
  /** Absent when only drop-offs are wanted. */
  protected readonly pickups: Locator | undefined;
  protected readonly dropoffs: Locator;
  /** Counts every trip of the file, so that a trip has the same id and reputation whichever others are chosen. */
  protected trip = 0;
  protected abstract readonly kept: Kept;
  private readonly window: TimeWindow;
  private readonly layout: TripLayout;
  private readonly company: CompanyFilter | undefined;
  private readonly facts: FileFacts;
  private readonly unreadable = new UnreadableRows();
  private keptCount = 0;
  private earliest = Infinity;
  private latest = -Infinity;
  private anyInWindow = false;

  constructor(file: FleetFile, header: readonly string[], wantsPickups: boolean) {
    const { source, kind, zones, options } = file;
    const layout = new TripLayout(source.name, header, parseColumnMap(options.columns));
    const company = kind === 'inner' ? options.innerCompany : options.outerCompany;
    if (wantsPickups) {
      layout.requireReward();
      layout.requireTime('pickup');
      this.pickups = layout.locator('pickup', zones);
    }
    layout.requireTime('dropoff');
    this.dropoffs = layout.locator('dropoff', zones);
    if (company !== undefined) {
      layout.requireCompany();
      this.company = new CompanyFilter(company);
    }
    this.columns = [
      ...layout.columnsOf('pickup-time', 'dropoff-time', 'seconds'),
      ...this.dropoffs.columns,
      ...(this.pickups ? [...this.pickups.columns, ...layout.columnsOf('total', 'fare')] : []),
      ...(this.company ? layout.columnsOf('company') : []),
    ];
    this.usualDateOrder = layout.usualDateOrder;
    this.file = file;
    this.window = options.window ?? ALL_TIME;
    this.layout = layout;
    this.facts = { header, skipped: {} };
  }

  take(cells: Cells): void {
    this.trip++;
    try {
      cells.checkWidth();
      if (this.company && !this.company.keeps(cells.text(this.layout.columns.company))) return;
      const pickupTime = this.layout.pickupTime(cells);
      this.takeTrip(cells, pickupTime, this.layout.dropoffTime(cells, pickupTime));
    } catch (error) {
      this.unreadable.add(error, this.trip);
      this.skip('unreadable row');
    }
  }

  finish(): Kept & FileFacts {
    const { source, kind, options } = this.file;
    this.unreadable.requireFew(this.trip);
    if (this.unreadable.first) options.onWarning?.(`the first unreadable row is ${this.unreadable.first.message}`);
    this.company?.requireMatch(source.name);
    if (kind === 'inner' && !this.anyInWindow && this.earliest <= this.latest) {
      throw emptyWindow(source.name, this.earliest, this.latest);
    }
    return { ...this.kept, ...this.facts };
  }

  /** A time is NaN when the row has none. */
  protected abstract takeTrip(cells: Cells, pickupTime: number, dropoffTime: number): void;

  protected admits(time: number): boolean {
    if (Number.isNaN(time)) {
      this.skip('no time');
      return false;
    }
    this.earliest = Math.min(this.earliest, time);
    this.latest = Math.max(this.latest, time);
    const inside = time >= this.window.from && time < this.window.to;
    this.anyInWindow ||= inside;
    return inside;
  }

  /** The reward, or the reason why there is none. */
  protected reward(cells: Cells): number | string {
    const reward = this.layout.reward(cells);
    if (!(reward > 0)) return Number.isNaN(reward) ? 'no fare' : 'reward of zero or less';
    if (reward > 1e9) throw cells.rowFault('the fare is over 1,000,000,000');
    return reward;
  }

  protected keep<Item>(outcome: Item | string | undefined, list: Item[]): void {
    if (typeof outcome === 'string') this.skip(outcome);
    else if (outcome) {
      list.push(outcome);
      checkCapacity(this.file.source.name, ++this.keptCount);
    }
  }

  private skip(reason: string): void {
    this.facts.skipped[reason] = (this.facts.skipped[reason] ?? 0) + 1;
  }
}
