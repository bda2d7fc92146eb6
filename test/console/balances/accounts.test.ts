import { expect, test } from 'vitest';
import { readCsv } from '../../../console/balances/accounts.ts';
import { Refusal, TooFast } from '../../../console/service.ts';

/** A service with lines at these times, which lists at most two in an answer, and finds every third request too fast. */
const serviceWith = (times) => ({
  requests: 0,
  async csv(_path, { from, to }) {
    if (++this.requests % 3 === 0) throw new TooFast(0);
    const lines = times.filter((time) => time >= from && time < to);
    if (lines.length > 2) throw new Refusal('Too many lines.', 'period-too-long');
    return ['time', ...lines, ''].join('\r\n');
  },
});

test('a period with too many lines for one answer still gives one file, with each line once', async () => {
  const times = [0, 1, 49, 50, 51, 52, 99];
  expect(await readCsv(serviceWith(times), 'cabs', { from: 0, to: 100 })).toBe(['time', ...times, ''].join('\r\n'));
});

test('a period that cannot be split far enough gives no file at all', async () => {
  await expect(readCsv(serviceWith([1, 7, 7, 7]), 'cabs', { from: 0, to: 100 })).rejects.toThrow('Too many lines.');
});
