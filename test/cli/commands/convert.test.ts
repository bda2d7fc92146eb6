import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { readInput, readTrips } from '../../../cli/input.ts';
import { at, exportOf, manyTrips, TRIPS } from '../../shared/study/trips/samples.ts';

const BIN = fileURLToPath(new URL('../../../cli/bin.ts', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'crossdispatch-'));
afterAll(() => rmSync(folder, { recursive: true }));
writeFileSync(
  join(folder, 'trips.csv'),
  `${manyTrips(300)}2024-03-04 01:00:00,2024-03-04 01:05:00,0,0,40.7,-73.99,9\n`,
);
writeFileSync(join(folder, 'two.csv'), TRIPS);

function run(line, TZ = 'UTC') {
  const options = { cwd: folder, env: { ...process.env, TZ }, encoding: 'utf8' };
  return spawnSync(process.execPath, [BIN, ...line.split(' ')], options);
}

test('replaying trip files equals converting and then replaying, in any time zone', () => {
  const trips = '--inner trips.csv --outer trips.csv --inner-workers 40 --seed 3 --from 00:30 --to 04:00';
  const direct = run(`replay ${trips} --algorithm km --json --report report.html`, 'America/Chicago');
  expect(direct.stderr).toContain('Read 210 tasks, 40 inner workers');
  expect(direct.stderr).toContain('1  no position');
  expect(run(`convert ${trips} --out day.csv.gz`, 'Asia/Kolkata').status).toBe(0);
  const converted = run('replay day.csv.gz --seed 3 --algorithm km --json');

  const [first, second] = [direct, converted].map(({ stdout }) => ({
    ...JSON.parse(stdout).results[0],
    matchSeconds: 0,
  }));
  expect(first.outerRevenue).toBeGreaterThan(0);
  expect(second).toEqual(first);
  expect(readFileSync(join(folder, 'report.html'), 'utf8')).toContain('Replay of trips.csv');
});

test('convert writes the arrivals alone to standard output', () => {
  const lines = run('convert --inner two.csv --to 2024-03-05', 'Pacific/Auckland').stdout.split('\n');
  expect(lines).toEqual([
    'kind,id,time,lat,lon,duration,reward,radius,reputation,unit_cost',
    'task,t1,1709575205,40.751,-73.99,40,12.5,,,',
    expect.stringMatching(/^inner,i1,1709575800,40\.76,-73\.98,40,,2,0\.\d+,$/),
    '',
  ]);
});

test('the reading is printed, --from is local, and order ids reach the assignments', () => {
  const first = { order_id: 'A-7', pickup_time: '2024-03-14 17:50:00', dropoff_time: '2024-03-14 18:00:10' };
  const rows = [first, { order_id: '007' }].map((row) => ({ ...row, fare: null, 'Fare (cents)': 2950 }));
  writeFileSync(join(folder, 'orders.csv'), exportOf(...rows));
  const flags = '--columns id=order_id --time-zone Asia/Tokyo --from 18:00 --algorithm km --assignments pairs.csv';
  const { stderr } = run(`replay --inner orders.csv ${flags}`);
  expect(stderr).toMatch(/fare +"Fare \(cents\)", in hundredths, the reward\n.*\nRead 1 tasks/);
  expect(readFileSync(join(folder, 'pairs.csv'), 'utf8')).toContain(`${at('2024-03-14T09:00:20')},007,i1,0`);
});

test('a refused input leaves one message and no output file', () => {
  writeFileSync(join(folder, 'empty.csv'), '');
  const { status, stderr } = run('convert --inner empty.csv --out never.csv');
  expect({ status, stderr }).toEqual({ status: 1, stderr: 'error: empty.csv: the file is empty\n' });
  expect(existsSync(join(folder, 'never.csv'))).toBe(false);
});

test.each([
  ['day.csv', { inner: 'trips.csv' }, 'not both'],
  ['day.csv', { radius: 3 }, '--radius applies to trip files'],
  [undefined, { outer: 'trips.csv' }, '--outer applies to trip files'],
  [undefined, { from: '18:00' }, '--from needs an arrivals file or --inner'],
  [undefined, { inner: 'trips.csv', outerWorkers: 5 }, '--outer-workers needs --outer'],
])('a flag that would have no effect is refused: %s with %o', async (file, flags, message) => {
  await expect(readInput(file, flags)).rejects.toThrow(message);
});

test.each(['innerWorkers', 'outerWorkers', 'workerDuration'])('%s is refused for whole trips', async (flag) => {
  await expect(readTrips({ inner: 'trips.csv', [flag]: 5 })).rejects.toThrow('does not apply to a fleet');
});
