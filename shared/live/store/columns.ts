/**
 * A long list of objects, turned into one list for each field. A name is then written once, and so is a value that
 * neighbours share, such as the stamp of the request that they all came in. Values stay as they are: nothing is rounded.
 *
 *     [{ "id": "a", "at": 5 }, { "id": "b", "at": 5 }, { "id": "c" }, { "id": "d", "at": 7 }]
 *
 *     { "length": 4, "columns": { "id": { "runs": [1, 1, 1, 1], "values": ["a", "b", "c", "d"] },
 *                                 "at": { "runs": [2, -1, 1], "values": [5, 7] } } }
 */
export interface Columns {
  readonly length: number;
  readonly columns: Readonly<Record<string, Column>>;
}

interface Column {
  /** How many objects in a row have each value. A negative number counts objects that lack the field. */
  readonly runs: readonly number[];
  /** If they are all objects, they are in columns too. */
  readonly values: readonly unknown[] | Columns;
}

type Fields = Record<string, unknown>;

const isObject = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** As in JSON, a field that is `undefined` is left out. */
export function toColumns(objects: readonly object[]): Columns {
  const growing = new Map<string, { runs: number[]; values: unknown[]; last: unknown; end: number }>();
  for (let index = 0; index < objects.length; index++) {
    const object = objects[index] as Fields;
    for (const name in object) {
      const value = object[name];
      if (value === undefined) continue;
      const column =
        growing.get(name) ?? growing.set(name, { runs: [], values: [], last: undefined, end: 0 }).get(name)!;
      const { runs, values, last, end } = column;
      if (end < index) runs.push(end - index);
      if (end === index && value === last) runs[runs.length - 1]!++;
      else {
        runs.push(1);
        values.push(value);
      }
      column.last = value;
      column.end = index + 1;
    }
  }
  const columns: Record<string, Column> = {};
  for (const [name, { runs, values }] of growing)
    columns[name] = { runs, values: values.every(isObject) ? toColumns(values) : values };
  return { length: objects.length, columns };
}

/** The objects come back whole, though their fields may be in another order. */
export function fromColumns<Item>({ length, columns }: Columns): Item[] {
  const objects = Array.from({ length }, (): Fields => ({}));
  for (const [name, { runs, values: stored }] of Object.entries(columns)) {
    const values = 'columns' in stored ? fromColumns(stored) : stored;
    let [index, next] = [0, 0];
    for (const run of runs) {
      if (run < 0) index -= run;
      else for (const [value, end] = [values[next++], index + run]; index < end; index++) objects[index]![name] = value;
    }
  }
  return objects as Item[];
}
