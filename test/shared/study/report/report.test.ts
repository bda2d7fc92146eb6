import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { replay } from '../../../../shared/study/replay/replay.ts';
import { renderFailure } from '../../../../shared/study/report/failure.ts';
import { placeLabels } from '../../../../shared/study/report/labels.ts';
import { renderReport } from '../../../../shared/study/report/report.ts';
import { day, MIDNIGHT, reportInput } from './sample.ts';

const open = (input) => parseHTML(renderReport(input)).document;
const texts = (document, selector) => [...document.querySelectorAll(selector)].map((node) => node.textContent.trim());
const figure = (value) => Math.round(value).toLocaleString('en-US');
const hourly = (document) => texts(document, '#hours .wide rect title').map((title) => title.split(/:? /));
const total = (bars) => bars.reduce((sum, [, count]) => sum + Number(count.replace(',', '')), 0);

function withOverall(utilities) {
  const input = reportInput(day, ['greedy']);
  const [{ result, assignments }] = input.replays;
  const replays = Object.entries(utilities).map(([algorithm, overallUtility]) => ({
    assignments,
    result: { ...result, algorithm, overallUtility },
  }));
  return { ...input, replays };
}

test("the headline ranks only what a market can run at the operator's prices", () => {
  const document = open(withOverall({ rql: 130, km: 120, greedy: 100, ucb: 110 }));
  expect(texts(document, 'h1')).toEqual(['At these prices, ucb gives the most overall utility, 10.0% ahead of greedy']);
  expect(texts(document, '#algorithms tbody th')).toEqual([
    'ucb',
    'greedy',
    'km no bonus',
    'rql no bonus, replay only',
  ]);
});

test('a lead within the noise of a seed is not called a win', () => {
  expect(texts(open(withOverall({ greedy: 1000, game: 1005 })), 'h1')[0]).toContain('do about equally well');
});

test('what partners add is measured against a replay without them', () => {
  const input = reportInput(day, ['km']);
  const innerOnly = day.filter(({ kind }) => kind !== 'outer');
  const [alone, together] = [replay(innerOnly, 'km', input.settings).result, input.replays[0].result];
  expect(texts(open(input), '#partners tbody tr:first-child td')).toEqual([
    figure(alone.innerUtility),
    figure(together.innerUtility),
    `+${figure(together.innerUtility - alone.innerUtility)}`,
  ]);
});

test('the hours account for every task, and a date years away does not stretch them', () => {
  const stray = { ...day.find(({ kind }) => kind === 'task'), id: 'stray', time: 1230768000, deadline: 1230768040 };
  const input = reportInput([stray, ...day], ['km']);
  const document = open(input);
  const bars = hourly(document);
  expect(new Set(bars.map(([hour]) => hour)).size).toBe(24);
  expect(total(bars)).toBe(1500);
  expect(total(bars.filter(([, , outcome]) => outcome !== 'unserved'))).toBe(input.replays[0].result.assigned);
  expect(texts(document, '#hours figcaption')[0]).toContain('Not drawn: 1 task dated far from the rest');
  expect(texts(document, 'main > .note')[0]).toContain('2024-03-04');
});

test('several days are added together by hour of day', () => {
  const later = day.map((each) => ({
    ...each,
    id: `${each.id}b`,
    time: each.time + 864_000,
    deadline: each.deadline + 864_000,
  }));
  const document = open(reportInput([...day, ...later], ['km']));
  expect(hourly(document)).toHaveLength(24 * 3);
  expect(total(hourly(document))).toBe(3000);
});

test('the map letters the place where most tasks went unserved', () => {
  const crowd = Array.from({ length: 300 }, (_, n) => {
    return {
      kind: 'task',
      id: `c${n}`,
      time: MIDNIGHT - 900,
      deadline: MIDNIGHT - 860,
      lat: 40.62,
      lon: -73.9,
      reward: 9,
    };
  });
  const [place, unserved] = texts(open(reportInput([...crowd, ...day], ['km'])), '#map tbody tr:first-child > *');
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
  const { document } = parseHTML(
    renderFailure({ source: '<i>a</i>.csv', cause: 'line 2: "<script>" is not a number' }),
  );
  expect(texts(document, 'h1, pre')).toEqual([
    '<i>a</i>.csv could not be replayed',
    'line 2: "<script>" is not a number',
  ]);
  expect(document.querySelector('script, i')).toBeNull();
});

test('a bundle with no files beside it renders the same page', async () => {
  const contents = `import { renderReport } from '../../../../shared/study/report/report.ts';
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
