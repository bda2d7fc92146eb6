import { quoted } from '../2-table/row.ts';
import { medianOf } from '../median.ts';

/** No ride across a city costs this many times the usual one. */
const TIMES_THE_MEDIAN = 50;
const MOST_NAMED = 5;

/** A warning that names the fares which are most likely a meter's faults. They are kept, as only a person can tell. */
export function wildFares(trips: readonly { readonly id: string; readonly reward: number }[]): string | undefined {
  const median = medianOf(trips, ({ reward }) => reward);
  const wild = trips.filter(({ reward }) => reward > median * TIMES_THE_MEDIAN).sort((a, b) => b.reward - a.reward);
  if (wild.length === 0) return undefined;

  const share = wild.reduce((sum, { reward }) => sum + reward, 0) / trips.reduce((sum, { reward }) => sum + reward, 0);
  const figure = (value: number): string => value.toLocaleString('en-US');
  const named = wild.slice(0, MOST_NAMED).map(({ id, reward }) => `${quoted(id)} at ${figure(reward)}`);
  return (
    `${wild.length === 1 ? 'one fare is' : `${figure(wild.length)} fares are`} over ${TIMES_THE_MEDIAN} times the median ` +
    `of ${figure(median)}, and may be wrong: ${named.join(', ')}${wild.length > MOST_NAMED ? ' and others' : ''}. ` +
    `That is ${(share * 100).toFixed(1)}% of all fares, and it counts in the results.`
  );
}
