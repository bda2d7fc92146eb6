import { type Header, keyOf, quoted } from '../2-table/row.ts';
import { isAssumed } from '../notation/units.ts';
import type { Meaning } from './column-spellings.ts';
import { forShell } from './missing-columns.ts';
import type { Column, TripColumns } from './trip-columns.ts';

/** What a person should check in the columns that were taken for the `used` meanings. */
export function columnDoubts(header: Header, columns: TripColumns, used: readonly Meaning[]): string[] {
  const doubts = used.map((meaning) => unitDoubt(header, columns, meaning));
  if (used.includes('total') || used.includes('fare')) doubts.push(rewardDoubt(header, columns));
  const zones = [columns['pickup-time'], columns['dropoff-time']].map(({ unit }) => typeof unit.zone);
  if (zones.includes('object') && zones.includes('string')) {
    doubts.push('one time is local and the other is not, so they agree only with the right --time-zone');
  }
  return doubts.filter((doubt) => doubt !== undefined);
}

function unitDoubt({ names, sample }: Header, columns: TripColumns, meaning: Meaning): string | undefined {
  const { index, unit, isNamed } = columns[meaning];
  const name = names[index]!;
  if (isAssumed(unit)) return `${quoted(name)} is taken to be in hundredths, as the minor unit of most currencies is`;
  // TLC's trip_time is in seconds, and a cell such as 0:19:05 states its own unit.
  const isLength =
    meaning === 'distance' ||
    (meaning === 'seconds' && keyOf(name) !== 'triptime' && !/[:a-z]/i.test(sample?.[index] ?? ''));
  if (isLength && isNamed && !unit.name && !unit.isStated) {
    const [assumed, other] = meaning === 'distance' ? ['kilometres', 'miles'] : ['seconds', 'minutes'];
    const flag = forShell(`${meaning}=${name}:${other}`);
    return `${quoted(name)} states no known unit, so it is read as ${assumed}. State one, as in --columns ${flag}`;
  }
  return unreadDoubts(names, [columns[meaning]])[0];
}

export function unreadDoubts(names: readonly string[], columns: readonly Column[]): string[] {
  return columns.flatMap(({ index, unit: { unread } }) =>
    unread
      ? `${quoted(unread)} in ${quoted(names[index]!)} is not a known unit or zone, so it is taken as a remark`
      : [],
  );
}

function rewardDoubt({ names }: Header, { total, fare }: TripColumns): string | undefined {
  const reward = total.index >= 0 ? total : fare;
  if (reward.isNamed) return undefined;
  const name = names[reward.index]!;
  const fee = [fare.index, ...fare.others]
    .map((index) => names[index] ?? '')
    .find((other) => /deliver|shipping|courier/i.test(other));
  if (fee && fee !== name) {
    return (
      `the reward is ${quoted(name)}, which may include the goods. ` +
      `To take ${quoted(fee)} in its place, add --columns ${forShell(`fare=${fee}`)}`
    );
  }
  const passedOver = reward === fare && names[total.others[0] ?? -1];
  if (!passedOver) return undefined;
  return (
    `the reward is ${quoted(name)}, as ${quoted(passedOver)} is in no known unit of money. ` +
    `To take that, add --columns ${forShell(`total=${passedOver}:UNIT`)}`
  );
}
