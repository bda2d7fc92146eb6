import type { Arrival, Position, Task, Worker } from '../../engine/model.ts';
import { createRandom } from '../../engine/random.ts';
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

export type FleetOptions = TripOptions & ReadOptions & { readonly seed: number; readonly zones?: Zones };

/** What one fleet's trips come to. Only the inner fleet has tasks. */
export interface Fleet {
  readonly header: readonly string[];
  readonly tasks: Task[];
  readonly workers: Worker[];
  /** Ends of trips that could not be used, by reason. */
  readonly skipped: Record<string, number>;
}

export function readFleet(source: ByteSource, kind: Worker['kind'], options: FleetOptions): Promise<Fleet> {
  const map = parseColumnMap(options.columns);
  return readTable(source, options, {
    recognises: (name) => isTripColumn(name, map),
    open: (names) => new FleetPass(source.name, names, kind, options),
  });
}

/** Turns pick-ups into tasks and drop-offs into workers. Either end of a trip is used without the other. */
class FleetPass implements Pass<Fleet> {
  readonly columns: readonly number[];
  readonly usualDateOrder: DateOrder | undefined;
  private readonly file: string;
  private readonly kind: Worker['kind'];
  private readonly options: FleetOptions;
  private readonly window: TimeWindow;
  private readonly layout: TripLayout;
  private readonly pickups: Locator | undefined;
  private readonly dropoffs: Locator;
  private readonly company: CompanyFilter | undefined;
  private readonly fleet: Fleet;
  private readonly unreadable = new UnreadableRows();
  /** Counts every trip of the file, so that a trip has the same id and reputation whichever others are chosen. */
  private trip = 0;
  private earliest = Infinity;
  private latest = -Infinity;
  private anyInWindow = false;

  constructor(file: string, header: readonly string[], kind: Worker['kind'], options: FleetOptions) {
    const layout = new TripLayout(file, header, parseColumnMap(options.columns));
    const company = kind === 'inner' ? options.innerCompany : options.outerCompany;
    if (kind === 'inner') {
      layout.requireReward();
      layout.requireTime('pickup');
      this.pickups = layout.locator('pickup', options.zones);
    }
    layout.requireTime('dropoff');
    this.dropoffs = layout.locator('dropoff', options.zones);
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
    this.kind = kind;
    this.options = options;
    this.window = options.window ?? ALL_TIME;
    this.layout = layout;
    this.fleet = { header, tasks: [], workers: [], skipped: {} };
  }

  take(cells: Cells): void {
    this.trip++;
    try {
      cells.checkWidth();
      if (this.company && !this.company.keeps(cells.text(this.layout.columns.company))) return;
      const pickupTime = this.layout.pickupTime(cells);
      const dropoffTime = this.layout.dropoffTime(cells, pickupTime);
      const task = this.pickups && this.admits(pickupTime) ? this.taskAt(cells, pickupTime) : undefined;
      const worker = this.admits(dropoffTime) ? this.workerAt(cells, dropoffTime) : undefined;
      this.keep(task, this.fleet.tasks);
      this.keep(worker, this.fleet.workers);
    } catch (error) {
      this.unreadable.add(error, this.trip);
      this.skip('unreadable row');
    }
  }

  finish(): Fleet {
    this.unreadable.requireFew(this.trip);
    if (this.unreadable.first) this.options.onWarning?.(`the first unreadable row is ${this.unreadable.first.message}`);
    this.company?.requireMatch(this.file);
    if (this.kind === 'inner' && !this.anyInWindow && this.earliest <= this.latest) {
      throw emptyWindow(this.file, this.earliest, this.latest);
    }
    return this.fleet;
  }

  private admits(time: number): boolean {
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

  /** The task, or the reason why there is none. */
  private taskAt(cells: Cells, time: number): Task | string {
    const position = this.pickups!.locate(cells);
    if (typeof position === 'string') return position;
    const reward = this.layout.reward(cells);
    if (!(reward > 0)) return Number.isNaN(reward) ? 'no fare' : 'reward of zero or less';
    if (reward > 1e9) throw cells.rowFault('the fare is over 1,000,000,000');
    const { lat, lon } = rounded(position);
    return { kind: 'task', id: `t${this.trip}`, time, deadline: time + this.options.taskDuration, lat, lon, reward };
  }

  /** The worker, or the reason why there is none. */
  private workerAt(cells: Cells, time: number): Worker | string {
    const position = this.dropoffs.locate(cells);
    if (typeof position === 'string') return position;
    const { kind, trip } = this;
    const { seed, workerDuration, radius } = this.options;
    const { lat, lon } = rounded(position);
    const id = `${kind === 'inner' ? 'i' : 'o'}${trip}`;
    const reputation = Math.round(500 + 500 * createRandom(seed, kind === 'inner' ? 1 : 2, trip)()) / 1000;
    const unitCost = kind === 'outer' ? this.options.unitCost : 0;
    return { kind, id, time, deadline: time + workerDuration, lat, lon, radius, reputation, unitCost };
  }

  private keep<Kept extends Arrival>(outcome: Kept | string | undefined, list: Kept[]): void {
    if (typeof outcome === 'string') this.skip(outcome);
    else if (outcome) {
      list.push(outcome);
      checkCapacity(this.file, this.fleet.tasks.length + this.fleet.workers.length);
    }
  }

  private skip(reason: string): void {
    this.fleet.skipped[reason] = (this.fleet.skipped[reason] ?? 0) + 1;
  }
}

/** Six decimals are about 10 cm. The digits beyond are noise, and differ between exports of the same trip. */
function rounded({ lat, lon }: Position): Position {
  return { lat: Math.round(lat * 1e6) / 1e6, lon: Math.round(lon * 1e6) / 1e6 };
}
