import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { replay } from '../../../../shared/study/replay/replay.ts';
import { renderFailure } from '../../../../shared/study/report/failure.ts';
import { placeLabels } from '../../../../shared/study/report/labels.ts';
import { renderReport } from '../../../../shared/study/report/once/report.ts';
import { exportOf, readTrips } from '../trips/samples.ts';
import { day, figure, MIDNIGHT, reportInput, sum, textsIn } from './sample.ts';

const open = (input) => textsIn(renderReport(input));
const hourly = (texts) => texts('#hours .wide rect title').map((title) => title.split(/:? /));
const total = (bars) => sum(bars.map(([, count]) => Number(count.replace(',', ''))));

const tasks = day.filter(({ kind }) => kind === 'task');
const isWarm = ({ time }) => time >= tasks[0].time + 1800;
const warm = ({ assignments }) => assignments.filter(({ task }) => isWarm(task));
const keptIn = (run) => sum(warm(run).map(({ task, payment }) => task.reward - payment));
const crowdAt = (time) =>
  Array.from({ length: 300 }, (_, n) => ({
    ...tasks[0],
    id: `c${n}`,
    time,
    deadline: time + 40,
    lat: 40.62,
    lon: -73.9,
  }));
const withCrowd = (time) => [...crowdAt(time), ...day].sort((a, b) => a.time - b.time);

test("the headline is the plain revenue of the best that a market can run at the operator's prices", () => {
  const input = reportInput(day, ['rql', 'km', 'greedy', 'ucb']);
  const [, , greedy, ucb] = input.replays;
  greedy.assignments.splice(-100);
  const texts = open(input);
  const revenue = figure(sum(warm(ucb).map(({ task }) => task.reward)));
  const share = ((100 * warm(ucb).length) / tasks.filter(isWarm).length).toFixed(1);
  expect(texts('h1')).toEqual([
    `If each worker appears once, ucb serves ${share}% of the tasks, for ${revenue} in fares`,
  ]);
  expect(texts('#algorithms tbody th')).toEqual(['ucb', 'greedy', 'km no bonus', 'rql no bonus, replay only']);
  expect(texts('#algorithms dt')).toEqual(['ucb', 'greedy', 'km', 'rql']);
});

test('what partners add is measured against a replay without them, on the same roads', () => {
  const noRoad = ({ length }) => ({ firstOfWorker: new Array(length + 1).fill(0), task: [], km: [] });
  const input = reportInput(day, ['km']);
  const innerOnly = day.filter(({ kind }) => kind !== 'outer');
  const [alone, together] = [keptIn(replay(innerOnly, 'km', input.settings)), keptIn(input.replays[0])];
  const keptRow = (given) => open(given)('#partners tbody tr:nth-child(4) td');
  expect(keptRow(input)).toEqual([figure(alone), figure(together), `+${figure(together - alone)}`]);
  expect(keptRow({ ...input, roads: { inRange: (_, workers) => noRoad(workers) } })[0]).toBe('0');
});

test('a cold start is in no finding, and the page says what it left out', () => {
  const texts = open(reportInput(withCrowd(tasks[0].time), ['km']));
  const plain = open(reportInput(day, ['km']));
  expect(texts('#hours > p, #map > p')).toEqual(plain('#hours > p, #map > p'));
  expect(texts('#warm-up')[0]).toContain('30 min');
  expect(texts('#warm-up')[0]).toMatch(`${1800 - tasks.filter(isWarm).length} tasks`);
});

test('hours are local when a time zone is given', () => {
  const texts = open(reportInput(withCrowd(MIDNIGHT + 12 * 3600), ['km'], { notes: { timeZone: 'Asia/Kolkata' } }));
  expect(texts('#hours > p')[0]).toContain('from 17:00 to 18:00');
  expect(texts('main > .note')[0]).toMatch(/2024-03-04 05:3\d to 2024-03-05 05:2\d, Asia\/Kolkata/);
});

test('rounded times are named as the cause, even in an arrivals file, unless the durations bridge them', () => {
  const rounded = (stay) =>
    day
      .map((each) => ({ ...each, time: each.kind === 'task' ? each.time - (each.time % 900) : each.time }))
      .map((each) => ({ ...each, deadline: each.time + stay }))
      .sort((a, b) => a.time - b.time);
  const [short, long] = [40, 900].map((stay) => open(reportInput(rounded(stay), ['km'])));
  expect(short('li')[0]).toContain('times are rounded to 15 minutes and nobody waits over 40 s');
  expect(long('li')[0]).not.toContain('rounded');
  expect(long('#warnings')[0]).toContain('rounded to 15 minutes');
});

test('every warning and assumption is on the page, with the fleet command for the same files', () => {
  const columns = [{ file: 'x/a.csv', meaning: 'fare', column: 'Price', unit: 'cents', others: ['Fee'] }];
  const notes = { warnings: ['7% of pick-ups are off the map'], columns };
  const origin = {
    inner: "x/Bob's.csv",
    innerCompany: 'flash',
    roads: 'city.roads',
    from: '18:00',
    radius: 2,
    unitCost: 3,
    workerDuration: 600,
  };
  const texts = open(reportInput(day, ['km'], { notes, origin }));
  expect(texts('#warnings')).toEqual(['Warning: 7% of pick-ups are off the map.']);
  expect(texts('#columns dd')).toEqual(['"Price", in cents, chosen over Fee']);
  for (const fact of [
    'task waits 10 minutes',
    'worker waits 10 minutes',
    'up to 2 km',
    'outer worker 3',
    '"flash"',
    'city.roads',
  ]) {
    expect(texts('#assumptions')[0]).toContain(fact);
  }
  expect(texts('#fleet')[0]).toContain('does not count the way to the pick-up');
  expect(texts('#fleet pre')[0].replace(/fleet \d+/g, 'fleet N')).toBe(
    "crossdispatch replay --inner 'x/Bob'\\''s.csv' --roads city.roads --from 18:00 --inner-company flash --unit-cost 3 " +
      '--inner-fleet N --outer-fleet N --algorithm horizon --report fleet.html',
  );
});

test.each([
  ['fares', { fare: null }],
  ['pick-ups', { pickup_lat: null, pickup_lon: null }],
])('the fleet command leaves out a partner whose file has no %s', async (lacks, change) => {
  const columns = 'id=Order,dropoff-time=Ende';
  const outer = exportOf({ ...change, dropoff_time: null, Ende: '2024-03-14 18:01:00' });
  const { arrivals, ...notes } = await readTrips(exportOf({ Order: 'A1' }), { outer, columns });
  const texts = open(reportInput(arrivals, ['km'], { notes, origin: { inner: 'a.csv', outer: 'b.csv', columns } }));
  expect(texts('#fleet pre')).toEqual([
    'crossdispatch replay --inner a.csv --columns id=Order --inner-fleet 1 --algorithm horizon --report fleet.html',
  ]);
  expect(texts('#fleet')[0]).toContain(`its file has no ${lacks}`);
});

test('the hours account for every task, and a date years away does not stretch them', () => {
  const stray = (id, time) => ({ ...tasks[0], id, time, deadline: time + 40 });
  const input = reportInput([stray('early', 1230768000), ...day, stray('late', 1930768000)], ['km']);
  const texts = open(input);
  const bars = hourly(texts);
  expect(new Set(bars.map(([hour]) => hour)).size).toBe(24);
  expect(total(bars)).toBe(tasks.filter(isWarm).length);
  expect(total(bars.filter(([, , outcome]) => outcome !== 'unserved'))).toBe(warm(input.replays[0]).length);
  expect(texts('#hours figcaption')[0]).toContain('Not drawn: 1 task dated far from the rest');
  expect(texts('main > .note')[0]).toContain('2024-03-04');
});

test('several days are added together by hour of day', () => {
  const later = day.map((each) => ({
    ...each,
    id: `${each.id}b`,
    time: each.time + 864_000,
    deadline: each.deadline + 864_000,
  }));
  const texts = open(reportInput([...day, ...later], ['km']));
  expect(hourly(texts)).toHaveLength(24 * 3);
  expect(total(hourly(texts))).toBe(1500 + tasks.filter(isWarm).length);
});

test('the map letters the place where most tasks went unserved', () => {
  const [place, unserved] = open(reportInput(withCrowd(MIDNIGHT + 7200), ['km']))('#map tbody tr:first-child > *');
  const [lat, lon] = place.match(/-?[\d.]+/g).map(Number);
  expect([lat, lon, unserved]).toEqual([expect.closeTo(40.62, 2), expect.closeTo(-73.9, 2), '300']);
});

test.each([
  ['nothing', [], 'The input has no tasks'],
  ['one task', day.filter(({ kind }) => kind === 'task').slice(0, 1), 'The input has no workers'],
  ['no partners', day.filter(({ kind }) => kind !== 'outer'), 'There are no partners'],
])('an input with %s gets a page that says so', (_, arrivals, sentence) => {
  const page = renderReport(reportInput(arrivals, ['km', 'greedy']));
  expect(page).toContain(sentence);
  expect(page).not.toMatch(/NaN|Infinity|undefined/);
});

test('labels of dots on one spot do not cover each other', () => {
  const dots = ['greedy', 'game', 'sa', 'ucb', 'winwin'].map((label) => ({ label, x: 170, y: 120 }));
  const places = placeLabels(dots, { width: 350, height: 244 });
  const clashes = places.filter((a) =>
    places.some((b) => a !== b && Math.abs(a.x - b.x) < 25 && Math.abs(a.y - b.y) < 16),
  );
  expect(clashes).toEqual([]);
});

test("a failure's cause is shown as text", () => {
  const texts = textsIn(renderFailure({ source: '<i>a</i>.csv', cause: 'line 2: "<script>" is not a number' }));
  expect(texts('h1, pre')).toEqual(['<i>a</i>.csv could not be replayed', 'line 2: "<script>" is not a number']);
  expect(texts('script, i')).toEqual([]);
});

test('a bundle with no files beside it renders the same page', async () => {
  const contents = `import { renderReport } from '../../../../shared/study/report/once/report.ts';
    import { day, reportInput } from './sample.ts';
    process.stdout.write(renderReport(reportInput(day, ['km'])));`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
    bundle: true,
    write: false,
    platform: 'node',
    format: 'esm',
    mainFields: ['module', 'main'],
  });
  const options = { input: outputFiles[0].text, cwd: '/', encoding: 'utf8' };
  const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module'], options);
  expect(stderr.slice(-500)).toBe('');
  expect(stdout).toBe(renderReport(reportInput(day, ['km'])));
});
