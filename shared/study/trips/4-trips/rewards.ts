import { distanceKm } from '../../../engine/geo.ts';
import type { Position } from '../../../engine/model.ts';
import type { Cells } from '../2-table/cells.ts';
import { quoted } from '../2-table/row.ts';
import { forShell } from '../3-columns/missing-columns.ts';
import type { TripColumns } from '../3-columns/trip-columns.ts';
import type { TripOptions } from '../options.ts';
import type { Locator } from './locators.ts';

const LEAST_MEAN_CENTS = 200;

/** Prices trips in place of a file's own fares. */
interface Tariff {
  readonly base: number;
  readonly perKm: number;
  readonly perMinute: number;
}

export function tariffOf({ baseFare, farePerKm, farePerMinute }: TripOptions): Tariff | undefined {
  if ((baseFare ?? farePerKm ?? farePerMinute) === undefined) return undefined;
  return { base: baseFare ?? 0, perKm: farePerKm ?? 0, perMinute: farePerMinute ?? 0 };
}

/** What each trip of one file pays: by the tariff if there is one, or else its total charge, or else its fare. */
export class Rewards {
  private readonly columns: TripColumns;
  private readonly dropoffs: Locator;
  private readonly tariff: Tariff | undefined;
  private readonly seen = { count: 0, sum: 0, areWhole: true };

  constructor(columns: TripColumns, dropoffs: Locator, tariff: Tariff | undefined) {
    this.columns = columns;
    this.dropoffs = dropoffs;
    this.tariff = tariff;
  }

  /** What a reader of the results must know, when the rewards are not the file's own or their unit is in doubt. */
  assumption(names: readonly string[]): string | undefined {
    if (!this.tariff) return this.mayBeCents(names);
    const { base, perKm, perMinute } = this.tariff;
    const km = this.columns.distance.index >= 0 ? 'recorded kilometre' : 'kilometre in a straight line';
    return `fares come from the tariff: ${base} a trip, ${perMinute} a minute and ${perKm} a ${km}`;
  }

  /** The reward, or the reason why there is none. */
  of(cells: Cells, pickup: Position, seconds: number): number | string {
    const amount = this.tariff ? this.priced(this.tariff, cells, pickup, seconds) : this.recorded(cells);
    const reward = Math.round(amount * 100) / 100;
    if (!(reward > 0)) return Number.isNaN(reward) ? 'no fare' : 'reward of zero or less';
    if (reward > 1e9) throw cells.rowFault('the fare is over 1,000,000,000');
    this.seen.count++;
    this.seen.sum += reward;
    this.seen.areWhole &&= Number.isInteger(reward);
    return reward;
  }

  /** A column that had to be named may state its unit in a language that is not known here. */
  private mayBeCents(names: readonly string[]): string | undefined {
    const meaning = this.columns.total.index >= 0 ? 'total' : 'fare';
    const { index, unit, isNamed } = this.columns[meaning];
    const { count, sum, areWhole } = this.seen;
    if (!isNamed || unit.name || unit.isStated || !areWhole || !(sum / count >= LEAST_MEAN_CENTS)) return undefined;
    const flag = forShell(`${meaning}=${names[index]}:cents`);
    return (
      `${quoted(names[index]!)} holds whole numbers of about ${Math.round(sum / count)}, which are read as whole units ` +
      `of money. If they are hundredths, add --columns ${flag}, and otherwise ":units".`
    );
  }

  private recorded(cells: Cells): number {
    const { total, fare } = this.columns;
    const amount = cells.amount(total.index, total.unit);
    return Number.isNaN(amount) ? cells.amount(fare.index, fare.unit) : amount;
  }

  /** NaN when a length that the tariff charges for is unknown. */
  private priced({ base, perKm, perMinute }: Tariff, cells: Cells, pickup: Position, seconds: number): number {
    const charge = (rate: number, length: number): number =>
      rate === 0 ? 0 : length >= 0 ? rate * length : Number.NaN;
    return base + charge(perKm, this.kilometres(cells, pickup)) + charge(perMinute, seconds / 60);
  }

  private kilometres(cells: Cells, pickup: Position): number {
    const { index, unit } = this.columns.distance;
    if (index >= 0) return cells.number(index, unit);
    const dropoff = this.dropoffs.locate(cells);
    return typeof dropoff === 'string' ? Number.NaN : distanceKm(pickup, dropoff);
  }
}
