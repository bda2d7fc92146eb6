import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { IdSet } from '../../../../../shared/study/trips/4-trips/id-set.ts';
import { arrivalsCsv } from '../../../../../shared/study/trips/arrivals/arrivals-csv.ts';
import { readArrivalsFile } from '../../../../../shared/study/trips/arrivals/arrivals-file.ts';
import { sourceOf } from '../samples.ts';

const HEADER = 'kind,id,time,lat,lon,duration,reward,radius,reputation,unit_cost\n';
const read = (rows, options) => readArrivalsFile(sourceOf(HEADER + rows, 'day.csv'), options);

test('arrivals come out in order of time, and ties keep the order of the file', async () => {
  const rows = `outer,w2,1448928005,40.753792,-73.990868,40,,2,0.81,2
inner,w1,2015-12-01 00:00:00,40.745998,-73.993629,30,,1.5,0.92,
task,t1,1448928000,40.762379,-73.972336,40,25.645,,,
`;
  const start = { time: 1448928000 };
  const later = { time: 1448928005, deadline: 1448928045, lat: 40.753792, lon: -73.990868 };
  const inner = { ...start, deadline: 1448928030, lat: 40.745998, lon: -73.993629 };
  expect(await read(rows)).toEqual([
    { kind: 'inner', id: 'w1', ...inner, radius: 1.5, reputation: 0.92, unitCost: 0 },
    { kind: 'task', id: 't1', ...start, deadline: 1448928040, lat: 40.762379, lon: -73.972336, reward: 25.645 },
    { kind: 'outer', id: 'w2', ...later, radius: 2, reputation: 0.81, unitCost: 2 },
  ]);
});

test.each([
  ['task,a,5,1,1,40,9,,,', 'line 3: id "a" is already the id of another task'],
  ['driver,b,5,1,1,40,9,,,', 'line 3: kind "driver" must be task, inner or outer'],
  ['task,,5,1,1,40,9,,,', 'line 3: id is empty'],
  ['task,b,soon,1,1,40,9,,,', 'line 3: time "soon" is not a time'],
  ['task,b,2023-02-29 10:00:00,1,1,40,9,,,', 'line 3: time "2023-02-29 10:00:00" is not a time'],
  ['task,b,5,91,1,40,9,,,', 'line 3: lat "91" must be from -90 to 90'],
  ['task,b,5,1,1,-1,9,,,', 'line 3: duration "-1" must be from 0'],
  ['task,b,5,1,1,40,0x10,,,', 'line 3: reward "0x10" is not a number'],
  ['task,b,5,1,1,40,1e999,,,', 'line 3: reward "1e999" is not a number'],
  ['task,b,5,1,1,40,,,,', 'line 3: reward has no value'],
  ['inner,b,5,1,1,40,,2,4.8,', 'line 3: reputation "4.8" must be from 0 to 1'],
  ['outer,b,5,1,1,40,,2,0.8,', 'line 3: unit_cost has no value'],
  ['outer,b,5,1,1,40,,2,0,8,2', 'line 3: the row has more values than the header has columns'],
])('the row %s is refused, naming its line', async (row, message) => {
  await expect(read(`task,a,5,1,1,40,9,,,\n${row}\n`)).rejects.toThrow(`day.csv, ${message}`);
});

test('a task and a worker may share an id, but an inner and an outer worker may not', async () => {
  const rows = 'task,7,5,1,1,40,9,,,\ninner,7,5,1,1,40,,2,1,\n';
  expect(await read(rows)).toHaveLength(2);
  await expect(read(`${rows}outer,7,5,1,1,40,,2,1,2\n`)).rejects.toThrow('line 4: id "7" is already');
});

test('line numbers count blank lines and line breaks inside quotes', async () => {
  await expect(read('\r\ntask,"a\nb",5,1,1,40,9,,,\r\n\ntask,c,5,1,1,40,x,,,\n')).rejects.toThrow('line 6: reward');
});

test('a window includes its start and not its end', async () => {
  const rows = [9, 10, 19, 20].map((time) => `task,t${time},${time},1,1,40,9,,,\n`).join('');
  expect((await read(rows, { window: { from: 10, to: 20 } })).map(({ id }) => id)).toEqual(['t10', 't19']);
  await expect(read(rows, { window: { from: 50, to: 60 } })).rejects.toThrow('runs from 1970-01-01 00:00:09');
});

test('whatever is written reads back to the last bit', async () => {
  const real = (min, max) => fc.double({ min, max, noNaN: true }).map((value) => value + 0);
  const decimal = fc.tuple(fc.integer({ min: 0, max: 1e9 }), fc.nat(9)).map(([n, places]) => n / 10 ** places);
  const task = fc.record({ text: fc.string(), lat: real(-90, 90), lon: real(-180, 180), reward: decimal });
  await fc.assert(
    fc.asyncProperty(fc.array(task, { minLength: 1 }), async (drawn) => {
      const tasks = drawn.map(({ text, ...rest }, n) => {
        return { kind: 'task', id: `é${text}\n${n}`, time: 1.7e9 + n / 3, deadline: 1.7e9 + n + 0.1, ...rest };
      });
      expect(await readArrivalsFile(sourceOf([...arrivalsCsv(tasks)].join('')))).toEqual(tasks);
    }),
    { seed: 1 },
  );
});

test('the set of ids tells apart ids with one hash, and forgets none as it grows', () => {
  const set = new IdSet();
  const ids = ['costarring', 'liquid', ...Array.from({ length: 5000 }, (_, n) => `t${n}`)];
  expect(ids.filter((id) => !set.add(id))).toEqual([]);
  expect(ids.filter((id) => set.add(id))).toEqual([]);
});
