import type { Column } from '../2-table/cells.ts';
import { type Header, keyOf } from '../2-table/row.ts';
import { MINOR } from '../notation/units.ts';
import { columnsFlag, quoted } from '../wording.ts';
import { MEANINGS, type Meaning } from './column-spellings.ts';
import type { TripColumns } from './trip-columns.ts';
import type { TripLayout } from './trip-layout.ts';

/** What a person should check in the columns that were taken. */
export function columnDoubts({ header, columns, startsAtOrder }: TripLayout): string[] {
  const taken = MEANINGS.filter((meaning) => columns[meaning].index >= 0);
  const doubts = [...taken.map((meaning) => unitDoubt(header, columns, meaning)), rewardDoubt(header, columns)];
  const zones = [columns['pickup-time'], columns['dropoff-time']].map(({ unit }) => typeof unit.zone);
  if (zones.includes('object') && zones.includes('string')) {
    doubts.push('one time is local and the other is not, so they agree only if --time-zone names the local zone.');
  }
  const { 'pickup-time': pickup, 'ready-time': ready } = columns;
  if (startsAtOrder && pickup.isNamed && ready.index >= 0) {
    const [ordered, due] = [pickup, ready].map(({ index }) => quoted(header.names[index]!));
    doubts.push(`${ordered} is when an order is placed, so each pick-up is due, and its trip begins, at ${due}.`);
  }
  return doubts.filter((doubt) => doubt !== undefined);
}

function unitDoubt({ names, sample }: Header, columns: TripColumns, meaning: Meaning): string | undefined {
  const { index, unit, isNamed } = columns[meaning];
  const name = names[index]!;
  if (unit.name === MINOR && !unit.currency) {
    return `${quoted(name)} is taken to be in hundredths, as the minor unit of most currencies is.`;
  }
  // TLC's trip_time is in seconds, and a cell such as 0:19:05 states its own unit.
  const isSeconds = meaning === 'seconds' && keyOf(name) !== 'triptime' && !/[:a-z]/i.test(sample?.[index] ?? '');
  if ((isSeconds || meaning === 'distance') && isNamed && !unit.name && !unit.isStated) {
    const [assumed, other] = isSeconds ? ['seconds', 'minutes'] : ['kilometres', 'miles'];
    const flag = columnsFlag(meaning, name, other);
    return `${quoted(name)} states no known unit, so it is read as ${assumed}. You can state one, as in ${flag}`;
  }
  return unreadDoubts(names, [columns[meaning]])[0];
}

export function unreadDoubts(names: readonly string[], columns: readonly Column[]): string[] {
  const verdict = 'is not a known unit or time zone, so it is taken as a remark.';
  return columns.flatMap(({ index, unit }) =>
    unit.unread ? `${quoted(unit.unread)} in ${quoted(names[index]!)} ${verdict}` : [],
  );
}

function rewardDoubt({ names }: Header, { total, fare }: TripColumns): string | undefined {
  const reward = total.index >= 0 ? total : fare;
  if (reward.index < 0 || reward.isNamed) return undefined;
  const opening = `the reward is ${quoted(names[reward.index]!)}`;
  const fee = [fare.index, ...fare.others].find((index) => /deliver|shipping|courier/i.test(names[index] ?? ''));
  if (fee !== undefined && fee !== reward.index) {
    const flag = columnsFlag('fare', names[fee]!);
    return `${opening}, which may include the goods. To take ${quoted(names[fee]!)} in its place, add ${flag}`;
  }
  const passedOver = reward === fare && names[total.others[0] ?? -1];
  if (!passedOver) return undefined;
  const flag = columnsFlag('total', passedOver, 'UNIT');
  return `${opening}, because ${quoted(passedOver)} is in no known unit of money. To take that column, add ${flag}`;
}
