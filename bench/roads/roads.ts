import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { createRandom } from '../../shared/engine/random.ts';
import { isOnMap } from '../../shared/engine/roads/index.ts';
import { readRoadsFile } from '../../shared/roads-file.ts';
import { at, gridCity } from '../../test/shared/engine/roads/maps.ts';
import { pbfOf } from '../../test/shared/study/roads/pbf.ts';
import { readMeteredTrips } from './metered-trips.ts';

const BLOCK_METRES = 100;
const USUAL = [150, 2000];
const LARGE = [2000, 20_000];

const program = new Command('npm run bench:roads --')
  .description('Times building a map, loading it and batches by road, on a real city and a generated one.')
  .argument('<extract>', 'an OpenStreetMap extract')
  .argument('<trips>', 'a TLC trip file with coordinates: tasks are at its pick-ups, and workers at its drop-offs')
  .option('--algorithms <list>', 'which decide the batches', 'horizon')
  .option('--hour <n>', "the hour of the file's day from which trips are taken", Number, 18)
  .option('--radius <km>', "the workers' radius", Number, 2)
  .option('--segments <n>', 'street segments in the generated city; 0 leaves it out', Number, 1_000_000)
  .option('--two-way', 'make every street of the generated city two-way')
  .option('--seconds <n>', 'time for which each batch is repeated, after as long again to warm up', Number, 2)
  .addHelpText('after', '\nExample:\n  npm run bench:roads -- manhattan.osm.pbf yellow_2015-12-01.csv.gz')
  .parse();
const [extract, tripFile] = program.args;
const options = program.opts();

const folder = mkdtempSync(join(tmpdir(), 'crossdispatch-bench-'));
const run = (script: string, ...args: string[]): string =>
  execFileSync(process.execPath, [join(import.meta.dirname, script), ...args], { encoding: 'utf8', stdio: 'pipe' });
const whole = (value: number): string => Math.round(value).toLocaleString('en-US');
const duration = (seconds: number): string => (seconds < 1 ? `${whole(seconds * 1000)} ms` : `${seconds.toFixed(1)} s`);
const printRow = (...cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);

function build(name: string, pbf: string) {
  const file = join(folder, `${name}.roads`);
  const start = performance.now();
  const [segments] = /[\d,]+ street segments/.exec(run('../../cli/bin.ts', 'roads', 'build', pbf, '--out', file));
  const took = duration((performance.now() - start) / 1000);
  return {
    name,
    file,
    note: `${name}: ${segments}, ${(statSync(file).size / 1e6).toFixed(1)} MB, built in ${took} by the clock.`,
  };
}

function time(map, label: string, [taskCount, workerCount]: number[], trips): void {
  if (trips.length < workerCount) program.error(`error: only ${trips.length} trips from that hour on are on the map`);
  // Some are in their last batch, which an algorithm that may hold a pair back has to decide now.
  const present = (n: number) => ({ time: 0, deadline: 20 + (n % 120) });
  const random = createRandom(1);
  const tasks = trips
    .slice(0, taskCount)
    .map(({ from, to, reward }, n) => ({ kind: 'task', id: `t${n}`, ...from, ...present(n), reward, dropoff: to }));
  const workers = trips.slice(0, workerCount).map(({ to }, n) => {
    const terms = { radius: options.radius, reputation: 0.5 + random() / 2, unitCost: 2 };
    return { kind: n % 2 ? 'outer' : 'inner', id: `w${n}`, ...to, ...present(n), ...terms };
  });
  const file = join(folder, 'batch.json');
  writeFileSync(file, JSON.stringify({ tasks, workers }));
  const size = `${whole(taskCount)} x ${whole(workerCount)}`;
  for (const algorithm of options.algorithms.split(',')) {
    const answer = run('one-case.ts', map.file, file, algorithm, String(options.seconds));
    const { load, served, first, usual, megabytes } = JSON.parse(answer);
    printRow(label, size, algorithm, whole(served), ...[load, first, usual].map(duration), `${whole(megabytes)} MB`);
  }
}

try {
  const maps = [build('Real', extract)];
  const roads = readRoadsFile(maps[0].file);
  const trips = (await readMeteredTrips(tripFile))
    .filter(({ time, reward }) => reward > 0 && (time / 3600) % 24 >= options.hour)
    .sort((a, b) => a.time - b.time)
    .values()
    .filter(({ from, to }) => isOnMap(roads, { ...from }) && isOnMap(roads, { ...to }))
    .take(LARGE[1])
    .toArray();
  console.error(`Node ${process.versions.node} on ${cpus().length} x ${cpus()[0]?.model}. Processor times.\n`);
  printRow('Map', 'Tasks x workers', 'Algorithm', 'Served', 'Load', 'First batch', 'Later batches', 'Peak memory');
  printRow(...Array(8).fill('---'));
  for (const size of [USUAL, LARGE]) time(maps[0], 'Real', size, trips);

  if (options.segments > 0) {
    const side = Math.ceil(0.5 + Math.sqrt(0.25 + options.segments / 2));
    const pbf = join(folder, 'grid.osm.pbf');
    writeFileSync(pbf, pbfOf(gridCity(side, { blockMetres: BLOCK_METRES, twoWay: options.twoWay })));
    maps.push(build('Generated', pbf));
    const width = (side - 1) * BLOCK_METRES;
    const [centre, origin] = [at(width / 2, width / 2), trips[0].from];
    const moved = ({ lat, lon }) => ({ lat: lat - origin.lat + centre.lat, lon: lon - origin.lon + centre.lon });
    const random = createRandom(2);
    const anywhere = () => at(random() * width, random() * width);
    const placed = (place) => trips.map((trip) => ({ ...trip, from: place(trip.from), to: place(trip.to) }));
    time(maps[1], 'Generated, the same crowd', USUAL, placed(moved));
    time(maps[1], 'Generated, spread evenly', USUAL, placed(anywhere));
  }
  console.log(`\n${maps.map(({ note }) => note).join('\n')}`);
} finally {
  rmSync(folder, { recursive: true });
}
