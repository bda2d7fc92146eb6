import { expect, it } from 'vitest';
import { joinedNotes } from '../../../../shared/study/fleet/joined-notes.ts';

const file = (start, rest) => ({
  inner: Array.from({ length: 50 }, (_, n) => ({ time: start + 60 * n })),
  ...{ skipped: { 'no fare': 2 }, warnings: [], columns: [] },
  ...rest,
});
const join = (...files) => joinedNotes(files, ['a.csv', 'b.csv'], () => {});

it('adds up what was skipped, and takes a code over a sign', () => {
  expect(join(file(0, { currency: '$' }), file(0, { currency: 'USD', roundedToSeconds: 900 }))).toMatchObject({
    skipped: { 'no fare': 4 },
    warnings: [],
    currency: 'USD',
    roundedToSeconds: 900,
  });
});

it('warns of a file from another day, and refuses one in another currency', () => {
  expect(join(file(0), file(86_400)).warnings).toEqual([
    expect.stringMatching(/^b.csv covers another period than a.csv/),
  ]);
  expect(() => join(file(0, { currency: 'EUR' }), file(0, { currency: 'GBP' }))).toThrow('in EUR and GBP');
});
