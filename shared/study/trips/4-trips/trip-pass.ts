import type { Cells } from '../2-table/cells.ts';
import type { Header } from '../2-table/row.ts';
import { type Pass, readTable } from '../2-table/table.ts';
import { columnDoubts } from '../3-columns/column-doubts.ts';
import { guessColumns } from '../3-columns/column-guesses.ts';
import { parseColumnMap } from '../3-columns/column-map.ts';
import { habitsOf } from '../3-columns/publishers.ts';
import { isTripColumn } from '../3-columns/trip-columns.ts';
import { type ColumnReading, type End, type Need, readingsOf, type TripLayout } from '../3-columns/trip-layout.ts';
import { windowFilter } from '../window.ts';
import { columnsFlag } from '../wording.ts';
import { checkCapacity } from './capacity.ts';
import { hasTariff, type RewardNotes } from './rewards.ts';
import { type FleetFile, type TripReaders, tripReadersOf } from './trip-readers.ts';
import { UnreadableRows } from './unreadable-rows.ts';

/** The row that a pass is on. A time is NaN when the row has none. */
export interface TripRow {
  readonly cells: Cells;
  /** Counts every trip of the file, so that a trip has the same id and reputation whichever others are chosen. */
  readonly number: number;
  readonly company: string;
  readonly pickupTime: number;
  readonly dropoffTime: number;
}

/** What a trip becomes, at each of its ends that falls in the window. A string is the reason why it becomes nothing. */
export interface Conversion<Start, Finish> {
  readonly needs: Need[];
  pickup?(row: TripRow, read: TripReaders): Start | string;
  dropoff?(row: TripRow, read: TripReaders, start: Start | undefined): Finish | string;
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
  readonly rewards: RewardNotes;
  readonly roundedToSeconds?: number;
  /** What keeps the file from giving whole trips. */
  readonly lacks?: 'pick-ups' | 'fares';
}

/** Ends a pass over a file that turns out not to say when its trips ended. Its message is the reason. */
class Untimed extends Error {}

/** Goes through one fleet's rows, and counts those that cannot be used. */
export async function readFleet<Start, Finish>(
  file: FleetFile,
  conversion: Conversion<Start, Finish>,
): Promise<Fleet<Start, Finish>> {
  const map = parseColumnMap(file.options.columns);
  try {
    return await readTable(file.source, file.options, {
      recognises: (name) => isTripColumn(name, map),
      open: (_, header) => passOver(file, header, conversion),
    });
  } catch (error) {
    if (!(error instanceof Untimed)) throw error;
    return readFleet({ ...file, untimed: error.message }, conversion);
  }
}

function passOver<Start, Finish>(
  file: FleetFile,
  header: Header,
  conversion: Conversion<Start, Finish>,
): Pass<Fleet<Start, Finish>> {
  const { source, kind, options, untimed } = file;
  const read = tripReadersOf(file, header, conversion.needs);
  const { layout, times, companies, evidence } = read;
  if (!untimed && !layout.gives('dropoff-time')) {
    return passOver({ ...file, untimed: 'the file has no drop-off times' }, header, conversion);
  }
  const kept = { pickup: [] as Start[], dropoff: [] as Finish[] };
  const lost: Fleet['lost'] = { pickup: {}, dropoff: {} };
  const window = windowFilter(source.name, options);
  const unreadable = new UnreadableRows();
  let estimated = 0;

  function keep<Item>(end: End, outcome: Item | string | undefined, list: Item[]): void {
    if (typeof outcome === 'string') lost[end][outcome] = (lost[end][outcome] ?? 0) + 1;
    else if (outcome) list.push(outcome);
  }

  function convert(cells: Cells): void {
    cells.checkWidth();
    const company = companies.nameOf(cells.text(layout.columns.company.index));
    if (company === null) return;
    const pickupTime = times.pickup(cells);
    let dropoffTime = times.dropoff(cells, pickupTime, untimed !== undefined);
    if (untimed && Number.isNaN(dropoffTime)) {
      dropoffTime = pickupTime + read.estimatedSeconds(cells);
      estimated++;
    }
    const row = { cells, number: unreadable.rows, company, pickupTime, dropoffTime };
    const start = conversion.pickup && (window.admits(pickupTime) ? conversion.pickup(row, read) : noTime(pickupTime));
    const task = typeof start === 'string' ? undefined : start;
    const finish =
      conversion.dropoff && (window.admits(dropoffTime) ? conversion.dropoff(row, read, task) : noTime(dropoffTime));
    keep('pickup', start, kept.pickup);
    keep('dropoff', finish, kept.dropoff);
    checkCapacity(source.name, kept.pickup.length + kept.dropoff.length);
  }

  return {
    columns: layout.indexes,
    usualDateOrder: habitsOf(header.names).dateOrder,
    take: (cells) => unreadable.attempt(convert, cells),
    finish(cells) {
      unreadable.requireFew();
      if (unreadable.count > 0) lost.pickup['unreadable row'] = unreadable.count;
      companies.requireMatch(source.name);
      evidence.check(source.name);
      const whyUntimed = evidence.whyUntimed();
      if (!untimed && whyUntimed && layout.gives('pickup-time') && layout.gives('pickup'))
        throw new Untimed(whyUntimed);
      if (kind === 'inner') window.requireAny();

      const warn = (message: string): void => options.onWarning?.(`${source.name}: ${message}`);
      for (const fault of unreadable.named) options.onWarning?.(`skipped ${fault}`);
      for (const doubt of columnDoubts(layout)) warn(doubt);
      if (estimated > 0) warn(estimateWarning(untimed!, read));
      const isPlaced = layout.gives('pickup') && (file.zones || layout.gives('pickup-lat'));
      const isPaid = hasTariff(options) || layout.gives('reward');
      return {
        ...kept,
        file: source.name,
        layout,
        lost,
        positionFault: read.pickups.cause ?? read.dropoffs.cause,
        readings: readingsOf(source.name, layout, evidence.joinedDates),
        rewards: read.rewards.finish(cells, warn),
        roundedToSeconds: evidence.roundedToSeconds(),
        lacks: !isPlaced || !layout.gives('pickup-time') ? 'pick-ups' : isPaid ? undefined : 'fares',
      };
    },
  };
}

/** An end outside the window is not counted as lost. */
function noTime(time: number): string | undefined {
  return Number.isNaN(time) ? 'no time' : undefined;
}

function estimateWarning(cause: string, { layout, travel }: TripReaders): string {
  const means = travel && (travel.roads ? 'the map' : `the straight line at ${travel.speed} km/h`);
  const guess = guessColumns(layout.header, layout.columns, ['dropoff-time']).get('dropoff-time') ?? 'NAME';
  const remedy = `If a column holds the drop-off times, name it with ${columnsFlag('dropoff-time', guess)}`;
  return `${cause}, so the time that each trip takes is estimated from ${means}. ${remedy}`;
}
