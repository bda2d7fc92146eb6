import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { at, elementsOf } from '../../shared/engine/roads/maps.ts';
import { pbfOf } from '../../shared/study/roads/pbf.ts';

const BIN = fileURLToPath(new URL('../../../cli/bin.ts', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'crossdispatch-'));
afterAll(() => rmSync(folder, { recursive: true }));
writeFileSync(join(folder, 'town.osm.pbf'), pbfOf(elementsOf('0,0 1000,0 oneway=yes', '1000,0 1000,400 0,400 0,0')));

const run = (line) => spawnSync(process.execPath, [BIN, ...line.split(' ')], { cwd: folder, encoding: 'utf8' });

test('a map is built from an extract, and then gives the way for each pair', () => {
  const build = run('roads build town.osm.pbf --out town.roads');
  expect(build.stderr).toContain('Reading town.osm.pbf');
  expect(build.stdout).toContain('Kept 2 street segments (1 one-way, 2.8 km in all)');
  expect(build.stdout).toContain('© OpenStreetMap contributors');

  const pairs = [at(400, 0), at(100, 0), at(300, -1000)].map(
    ({ lat, lon }) => `${at(300, 0).lat},${at(300, 0).lon},${lat},${lon}`,
  );
  writeFileSync(join(folder, 'pairs.csv'), ['from_lat,from_lon,to_lat,to_lon', ...pairs].join('\n'));
  const { stdout, stderr } = run('roads route town.roads pairs.csv');
  expect(stdout.trim().split('\n')).toEqual([
    'from_lat,from_lon,to_lat,to_lon,km,seconds,estimated',
    `${pairs[0]},0.1000,12.0,false`,
    `${pairs[1]},2.6001,312.0,false`,
    `${pairs[2]},1.3000,156.0,true`,
  ]);
  expect(stderr).toContain('1 of 3 pairs are estimated');
});

test('a map for a bicycle takes its exceptions, and a pair with an empty cell keeps its row', () => {
  const town = elementsOf('0,0 1000,0 oneway=yes oneway:bicycle=no', '1000,0 1000,400 0,400 0,0');
  writeFileSync(join(folder, 'cycle.osm.pbf'), pbfOf(town));
  expect(run('roads build cycle.osm.pbf --vehicle bicycle --out cycle.roads').stdout).toContain('It is for a bicycle.');

  const pair = [at(500, 0), at(100, 0)].flatMap(({ lat, lon }) => [lat, lon]).join();
  writeFileSync(join(folder, 'gaps.csv'), `from_lat,from_lon,to_lat,to_lon\n40.75,,40.76,-73.98\n${pair}\n`);
  const { status, stdout, stderr } = run('roads route cycle.roads gaps.csv');
  expect(stdout.trim().split('\n').slice(1)).toEqual(['40.75,,40.76,-73.98,,,', `${pair},0.4000,90.0,false`]);
  expect([status, stderr]).toEqual([0, 'warning: gaps.csv, line 2: from_lon has no value. That row has no result.\n']);
});

test('an area with no roads is refused, and no file is left', () => {
  const { status, stderr } = run('roads build town.osm.pbf --out none.roads --area 43.7,7.3,43.8,7.5');
  expect(stderr).toContain('error: town.osm.pbf: none of it lies in that area. The extract covers');
  expect([status, existsSync(join(folder, 'none.roads'))]).toEqual([1, false]);
});
