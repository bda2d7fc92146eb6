import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readFirmsAlgorithms, readFirmsScenario } from '../../../cli/firms-scenario.ts';
import { checkOutputs } from '../../../cli/replay/outputs.ts';
import { refuseStrayFlags } from '../../../cli/scenario.ts';
import { readParameters } from '../../../cli/sweep-points.ts';
import { tripFile } from '../../shared/live/scheduled-replays/trips.ts';
import { crossdispatch, scratchFolder } from '../../support/command.ts';

const folder = scratchFolder();
const [red, blue, both, out] = ['red.csv', 'blue.csv', 'both.csv', 'out.csv'].map((name) => join(folder, name));
const texts = [tripFile(1, ['2024-03-01']), tripFile(2, ['2024-03-01'], 30)];
writeFileSync(red, texts[0]);
writeFileSync(blue, texts[1]);
const [reds, blues] = texts.map((text) => text.trim().split('\n'));
const labelled = (rows, company) => rows.slice(1).map((row) => `${row},${company}`);
writeFileSync(both, [`${reds[0]},company`, ...labelled(reds, '"Red, Inc"'), ...labelled(blues, '@Blue')].join('\n'));

const sizes = async (flags) =>
  (await readFirmsScenario(undefined, flags)).firmsFor(1).map(({ name, trips, cars }) => [name, trips.length, cars]);

it('reads the same firms from a file each as from a company column', async () => {
  expect(await sizes({ firms: `${red}=20,${blue}=9` })).toEqual([
    ['red', 151, 20],
    ['blue', 31, 9],
  ]);
  expect(await sizes({ firms: 'red, inc=20,@b=9', inner: both })).toEqual([
    ['Red, Inc', 151, 20],
    ['@Blue', 31, 9],
  ]);
});

it.each([
  [{ inner: red }, 151],
  [{}, 120],
  [{ tasks: 50 }, 50],
])('deals out every trip of %j', async (flags, count) => {
  const [[, a], [, b]] = await sizes({ firms: '2x5', ...flags });
  expect([a + b, a > 0, b > 0]).toEqual([count, true, true]);
});

it('gives each way of sharing as JSON, and the rides of the exchange as CSV that a spreadsheet will not run', () => {
  const flags = ['--firms', 'red=5,@blue=20', '--inner', both, '--realistic', '--json', '--assignments', out];
  const { results } = JSON.parse(crossdispatch('replay', ...flags).stdout);
  const [header, ...rows] = readFileSync(out, 'utf8').trim().split('\n');
  expect(results.map(({ algorithm, sharing }) => `${algorithm} ${sharing}`)).toEqual([
    'horizon alone',
    'horizon leftovers',
    'horizon exchange',
  ]);
  expect([header, rows.length]).toEqual(['time,task,worker,payment,taskFirm,workerFirm', results[2].served]);
  expect(results[2].firms[1].lent).toBeGreaterThan(0);
  expect(rows.filter((row) => row.endsWith(`"Red, Inc",'@Blue`))).toHaveLength(results[2].firms[1].lent);
});

it('sweeps the cars of all firms, with a row for each firm and one for all together', () => {
  const { stdout, stderr } = crossdispatch(
    ...`experiment --firms 6,3 --values 9,18 --seeds 1 --out ${folder}`.split(' '),
  );
  const [header, ...rows] = stdout.trim().split('\n');
  expect(header).toBe(
    'parameter,value,algorithm,sharing,firm,seeds,servedShare,fares,meanArrivalSeconds,takings,lent,borrowed',
  );
  expect(rows).toHaveLength(2 * 3 * 3);
  expect(stderr).toMatch(/serves? 95% of riders/);
  expect(readFileSync(join(folder, 'cars.svg'), 'utf8')).toMatch(/In the exchange.*Riders served.*95% of riders/s);
});

it.each([
  [() => sizes({ firms: '2x5', innerFleet: 5 }), '--inner-fleet cannot go with --firms'],
  [() => sizes({ firms: 'Red=5,Blue=5' }), 'there is no file "Red". If that is a company, name its file'],
  [() => sizes({ firms: `${red}=5,${blue}=5`, inner: both }), 'leave out --inner'],
  [() => sizes({ firms: `${red}=5,${red}=5` }), 'is named twice'],
  [() => sizes({ firms: 'r=5,red=5', inner: both }), '"Red, Inc" is named twice'],
  [() => sizes({ firms: 'a=5,b=5', inner: red }), 'company'],
  [() => sizes({ firms: '2x0%=5' }), 'no firm was dealt a trip'],
  [() => readFirmsAlgorithms('km'), 'an exchange needs the algorithm horizon or nearest'],
  [() => checkOutputs(undefined, { firms: `${red}=5,${blue}=5`, report: blue }, 1), '--report'],
  [() => refuseStrayFlags({ realistic: true }, false), '--realistic is for cars that stay on duty'],
  [() => refuseStrayFlags({ exchange: true }, true), '--exchange needs the firms'],
  [() => refuseStrayFlags({ firms: '2x5', beta: 0 }, false), '--beta does not apply to an exchange'],
  [
    () => readParameters({ firms: '2x5', vary: 'inner-fleet' }),
    'inner-fleet is for a fleet, and cannot go with --firms',
  ],
])('refuses %s', async (attempt, cause) => {
  await expect(async () => attempt()).rejects.toThrow(cause);
});
