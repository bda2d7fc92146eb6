import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { fromColumns, toColumns } from '../../../../shared/live/store/columns.ts';

const stored = (value) => JSON.parse(JSON.stringify(value));

it('writes each name once, and a value once for neighbours who share it', () => {
  expect(toColumns([{ id: 'a', at: 5 }, { id: 'b', at: 5 }, { id: 'c' }, { id: 'd', at: 7 }])).toEqual({
    length: 4,
    columns: { id: { runs: [1, 1, 1, 1], values: ['a', 'b', 'c', 'd'] }, at: { runs: [2, -1, 1], values: [5, 7] } },
  });
});

it('gives back exactly what JSON would, whatever the objects hold', () => {
  const name = fc.constantFrom('a', 'b', 'length', 'columns', 'runs', 'values', 'constructor');
  const { object } = fc.letrec((tie) => ({
    object: fc.dictionary(name, tie('value'), { noNullPrototype: true }),
    value: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(undefined, null, 0, '0', '', false, { a: 1 }, []),
      fc.double(),
      fc.string({ unit: 'binary' }),
      fc.array(tie('value'), { maxLength: 2 }),
      tie('object'),
    ),
  }));
  const isKept = (objects) => {
    expect(JSON.stringify(fromColumns(stored(toColumns(objects))), sorted)).toBe(JSON.stringify(objects, sorted));
  };
  fc.assert(fc.property(fc.array(object), isKept), { seed: 1, numRuns: 300 });
});

function sorted(_, value) {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => a.localeCompare(b)));
}
