import type { Worker } from '../../../engine/model.ts';
import type { Cells } from '../2-table/cells.ts';
import type { Header } from '../2-table/row.ts';
import { type Pass, ReadAgain, type TableReader } from '../2-table/table.ts';
import { columnDoubts } from '../3-columns/column-doubts.ts';
import { parseColumnMap } from '../3-columns/column-map.ts';
import { isTripColumn } from '../3-columns/trip-columns.ts';
import {
  type ColumnReading,
  type End,
  layoutOf,
  type Need,
  readingsOf,
  type TripLayout,
} from '../3-columns/trip-layout.ts';
import { timeZoneOf } from '../notation/time-zones.ts';
import type { TripReadOptions } from '../options.ts';
import { windowFilter } from '../window.ts';
import type { Zones } from '../zones/zones.ts';
import { checkCapacity } from './capacity.ts';
import { companiesOf } from './companies.ts';
import { estimatorOf } from './estimates.ts';
import { IdSet } from './id-set.ts';
import { type Locator, locatorOf } from './locators.ts';
import { hasTariff, type RewardNotes, type Rewards, recordedRewards, tariffRewards } from './rewards.ts';
import { timeEvidenceOf } from './time-evidence.ts';
import { type TripTimes, tripTimesOf } from './trip-times.ts';
import { UnreadableRows } from './unreadable-rows.ts';

/** The row that a pass is on, with the readers of its other facts. A time is NaN when the row has none. */
export interface TripRow {
  readonly cells: Cells;
  /** Counts every trip of the file, so that a trip has the same id and reputation whichever others are chosen. */
  readonly number: number;
  readonly company: string;
  readonly pickupTime: number;
  readonly dropoffTime: number;
  readonly read: { pickups: Locator; dropoffs: Locator; rewards: Rewards; times: TripTimes; id(cells: Cells): string };
}

/** What a trip becomes, at each of its ends that falls in the window. A string is the reason why it becomes nothing. */
export interface Conversion<Start, Finish> {
  readonly needs: Need[];
  pickup?(row: TripRow): Start | string | undefined;
  dropoff?(row: TripRow, start: Start | undefined): Finish | string;
}

/** What a pass made of one fleet's file, and what it learned of it. */
export interface Fleet<Start = unknown, Finish = unknown> {
  readonly file: string;
  readonly layout: TripLayout;
  readonly pickup: Start[];
  readonly dropoff: Finish[];
  /** How many ends could not be used, by reason. */
  readonly lost: Record<End, Record<string, number>>;
  /** What is wrong with the first position that named no place. */
  readonly positionFault?: string;
  readonly readings: readonly ColumnReading[];
  readonly notes: RewardNotes & { readonly roundedToSeconds?: number };
}

/** Goes through one fleet's rows, and counts those that cannot be used. */
export function fleetReader<Start, Finish>(
  kind: Worker['kind'],
  conversion: Conversion<Start, Finish>,
  options: TripReadOptions & { readonly zones?: Zones },
): TableReader<Fleet<Start, Finish>> {
  const map = parseColumnMap(options.columns);
  const wanted = kind === 'inner' ? options.innerCompany : options.outerCompany;
  const isPriced = conversion.needs.includes('reward') && hasTariff(options);
  const needs = new Set(conversion.needs);
  if (isPriced) needs.add('distance').delete('reward');
  if (needs.has('reward')) needs.add('currency');
  if (wanted !== undefined) needs.add('company');
  if (kind === 'inner') needs.add('id');
  /** Why the file's own drop-off times are of no use, once a first pass has shown that. */
  let distrust: string | undefined;

  function passOver(header: Header): Pass<Fleet<Start, Finish>> {
    const { file } = header;
    const layout = layoutOf(header, map, [...needs], distrust);
    const [pickups, dropoffs] = [
      locatorOf(layout, 'pickup', options.zones),
      locatorOf(layout, 'dropoff', options.zones),
    ];
    const rewards = isPriced ? tariffRewards(layout, dropoffs, options) : recordedRewards(layout);
    const evidence = timeEvidenceOf(layout, timeZoneOf(options.timeZone));
    const times = tripTimesOf(layout, evidence);
    const read = { pickups, dropoffs, rewards, times, id };
    const estimator = layout.untimed && estimatorOf(layout, options);
    const companies = companiesOf(wanted);
    const companyColumn = layout.columns.company.index;
    const window = windowFilter(file, options);
    const unreadable = new UnreadableRows();
    const ids = new IdSet();
    const kept = { pickup: [] as Start[], dropoff: [] as Finish[] };
    const lost: Fleet['lost'] = { pickup: {}, dropoff: {} };
    let estimated = false;

    /** The file's own ids must tell its tasks apart, or nothing could be joined to them. */
    function id(cells: Cells): string {
      const { index } = layout.columns.id;
      if (index < 0) return `${kind === 'inner' ? 't' : 'p'}${unreadable.rows}`;
      const text = cells.text(index);
      if (text !== '' && ids.add(text)) return text;
      const cause = text === '' ? 'is empty' : 'is already the id of another trip';
      throw cells.refusal(index, `${cause}. Mend it, or leave id out of --columns to have the trips numbered.`);
    }

    function keep<Item>(end: End, outcome: Item | string | undefined, list: Item[]): void {
      if (typeof outcome === 'string') lost[end][outcome] = (lost[end][outcome] ?? 0) + 1;
      else if (outcome) list.push(outcome);
    }

    function convert(cells: Cells): void {
      cells.checkWidth();
      const company = companyColumn >= 0 ? companies.nameOf(cells.text(companyColumn)) : '';
      if (company === null) return;
      const pickupTime = times.pickup(cells);
      let dropoffTime = times.dropoff(cells, pickupTime);
      if (estimator && Number.isNaN(dropoffTime)) {
        dropoffTime = pickupTime + estimator.secondsBetween(pickups.locate(cells), dropoffs.locate(cells));
        estimated = true;
      }
      const row = { cells, number: unreadable.rows, company, pickupTime, dropoffTime, read };
      const start = conversion.pickup && (window.admits(pickupTime) ? conversion.pickup(row) : noTime(pickupTime));
      const task = typeof start === 'string' ? undefined : start;
      const end =
        conversion.dropoff && (window.admits(dropoffTime) ? conversion.dropoff(row, task) : noTime(dropoffTime));
      keep('pickup', start, kept.pickup);
      keep('dropoff', end, kept.dropoff);
      checkCapacity(file, kept.pickup.length + kept.dropoff.length);
    }

    function finish(cells: Cells): Fleet<Start, Finish> {
      unreadable.requireFew();
      companies.requireMatch(file);
      evidence.check();
      distrust =
        !estimator && layout.gives('pickup-time') && layout.gives('pickup') ? evidence.whyUntimed() : undefined;
      if (distrust) throw new ReadAgain();
      if (kind === 'inner') window.requireAny();

      const warn = (message: string): void => options.onWarning?.(`${file}: ${message}`);
      if (unreadable.count > 0) lost.pickup['unreadable row'] = unreadable.count;
      for (const fault of unreadable.named) options.onWarning?.(`skipped ${fault}`);
      for (const doubt of columnDoubts(layout)) warn(doubt);
      if (estimator && estimated) warn(estimator.warning);
      const notes = { ...rewards.finish(cells, warn), roundedToSeconds: evidence.roundedToSeconds() };
      const readings = readingsOf(layout, evidence.joinedDates);
      return { ...kept, file, layout, lost, positionFault: pickups.cause ?? dropoffs.cause, readings, notes };
    }

    const columns = Object.values(layout.columns).flatMap(({ index, day }) => [index, day?.index ?? -1]);
    return { columns, take: (cells) => unreadable.attempt(convert, cells), finish };
  }
  return { recognises: (name) => isTripColumn(name, map), open: (_, header) => passOver(header) };
}

/** An end outside the window is not counted as lost. */
function noTime(time: number): string | undefined {
  return Number.isNaN(time) ? 'no time' : undefined;
}
