import { afterEach, expect, test, vi } from 'vitest';
import { dayOf, periodOf, presetsAt } from '../../console/periods.ts';

afterEach(() => vi.unstubAllEnvs());
const seconds = (text) => Date.parse(text) / 1000;

test.each([
  ['Asia/Kathmandu', '2026-03-08T00:00+05:45', 24],
  ['America/New_York', '2026-03-08T00:00-05:00', 23],
  ['America/Santiago', '2026-09-06T01:00-03:00', 23],
])('in %s, the day from %s has %i hours', (zone, start, hours) => {
  vi.stubEnv('TZ', zone);
  expect(dayOf(seconds(start) + 60)).toEqual({ from: seconds(start), to: seconds(start) + hours * 3600 });
});

test('last month ends where this one begins, across a new year', () => {
  vi.stubEnv('TZ', 'Pacific/Auckland');
  const { lastMonth, month, week } = presetsAt(seconds('2026-01-01T08:00+13:00'));
  expect([lastMonth, week]).toEqual([
    ['2025-12-01', '2025-12-31'],
    ['2025-12-26', '2026-01-01'],
  ]);
  expect(periodOf(lastMonth).to).toBe(periodOf(month).from);
});
