import { expect, test } from 'vitest';
import { missedPeriod } from '../../../../../shared/study/trips/5-checks/periods.ts';

const missed = (pickup, outer) => missedPeriod({ file: 'ours.csv', pickup }, 'theirs.csv', outer, '');
const every = (step, fromHour, toHour) =>
  Array.from({ length: ((toHour - fromHour) * 3600) / step }, (_, n) => ({ time: fromHour * 3600 + n * step }));

test.each([
  ['the next week', every(60, 18, 20), every(60, 186, 188), 100],
  ['an evening in another zone', every(60, 18, 20), every(60, 19, 21), 38],
  ['a whole day in another zone', every(60, 0, 24), every(60, 5, 29), 20],
  ['stray dates on both sides', every(60, 18, 20), [{ time: 0 }, ...every(60, 186, 188)], 100],
])('a partner with %s misses the period', (_, inner, outer, share) => {
  expect(missed(inner, outer)).toContain(`${share}% of that file's`);
});

test.each([
  ['few trips', every(7200, 1, 23)],
  ['hourly times', [...every(3600, 0, 24), ...every(3600, 0, 24)]],
  ['a longer file', every(60, -24, 48)],
])('a partner with %s covers the day', (_, outer) => {
  expect(missed(every(60, 0, 24), outer)).toBeUndefined();
});
