import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { distanceKm } from '../../shared/engine/geo.ts';
import { createRandom } from '../../shared/engine/random.ts';
import { decodeRoads, isOnMap, legsInRange, routeBetween } from '../../shared/engine/roads/index.ts';
import { buildRoads } from '../../shared/study/roads/build.ts';
import { readExtract } from '../../shared/study/roads/read-extract.ts';
import { fileSource } from '../../shared/study/trips/1-bytes/byte-source.ts';
import { median } from '../matching/timing.ts';
import { readMeteredTrips } from './metered-trips.ts';
import { prepareValhalla, VALHALLA_NEEDS } from './valhalla.ts';

const program = new Command('npm run bench:meter --')
  .description("Compares road distances and ETAs with taxis' meters, beside Valhalla, and prints a table.")
  .argument('<extract>', 'an OpenStreetMap extract')
  .argument('<trips>', 'a TLC trip file with coordinates')
  .option('--trips <n>', "trips to test on; as many others fit each hour's scale", Number, 3000)
  .option('--least-km <n>', 'the shortest trip, by the meter', Number, 0.3)
  .option('--most-km <n>', 'the longest', Number, 3)
  .option('--matrix <n>', 'origins, and destinations, in the matrix', Number, 500)
  .option('--seed <n>', 'picks the trips', Number, 1)
  .addHelpText('after', '\nExample:\n  npm run bench:meter -- manhattan.osm.pbf yellow_2015-12-01.csv.gz')
  .parse();
const [extract, tripFile] = program.args;
const options = program.opts();

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const hourOf = ({ time }) => Math.floor(time / 3600) % 24;
const ninth = (values: number[]) => values.toSorted((a, b) => a - b)[Math.floor(0.9 * values.length)];

async function processorSeconds(work): Promise<number> {
  const start = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

/** Even trips are tested, and odd ones give each hour's ratio of real time to free-flow time. */
function errorsOf(results) {
  const fitted = results.filter(({ n, route }) => n % 2 === 1 && route.seconds > 0);
  const scaleOf = (group) => median(group.map(({ trip, route }) => trip.seconds / route.seconds));
  const hours = Map.groupBy(fitted, ({ trip }) => hourOf(trip));
  const scales = Array.from({ length: 24 }, (_, hour) => scaleOf(hours.get(hour) ?? fitted));
  const tested = results.filter(({ n }) => n % 2 === 0);
  const km = tested.map(({ trip, route }) => Math.abs(route.km / trip.km - 1));
  const late = tested.map(({ trip, route }) => Math.abs(route.seconds * scales[hourOf(trip)] - trip.seconds));
  const eta = percent(median(late.map((seconds, n) => seconds / tested[n].trip.seconds)));
  return {
    median: median(km),
    cells: [percent(median(km)), percent(ninth(km)), `${eta}, ${median(late).toFixed(0)} s`],
  };
}

const roads = decodeRoads(buildRoads(await readExtract(await fileSource(extract))).bytes);
const random = createRandom(options.seed);
const shuffled = (await readMeteredTrips(tripFile))
  .filter(({ km, seconds }) => km >= options.leastKm && km <= options.mostKm && seconds >= 60 && seconds <= 7200)
  .map((trip) => ({ trip, order: random() }))
  .sort((a, b) => a.order - b.order);
const trips = shuffled
  .values()
  .map(({ trip }) => trip)
  .filter(({ from, to }) => isOnMap(roads, { ...from }) && isOnMap(roads, { ...to }))
  .take(2 * options.trips)
  .toArray();
if (trips.length < 2) program.error('error: no trips of that length are on the map');

const folder = mkdtempSync(join(tmpdir(), 'crossdispatch-bench-'));
try {
  const valhalla = prepareValhalla(extract, folder);
  if (!valhalla) console.error(`Skipping Valhalla: it needs ${VALHALLA_NEEDS}.`);
  const unlimited = (positions) => positions.map((position) => ({ ...position, radius: 1000 }));
  const engines = [
    { name: 'Straight line', route: (from, to) => ({ km: distanceKm(from, to), seconds: distanceKm(from, to) }) },
    {
      name: 'Ours',
      route: (from, to) => routeBetween(roads, from, to),
      matrix: (origins, ends) => legsInRange(roads, unlimited(ends), unlimited(origins)),
    },
    ...(valhalla
      ? [
          { name: 'Valhalla', ...valhalla },
          { name: 'Valhalla, shortest', route: (from, to) => valhalla.route(from, to, { shortest: true }) },
        ]
      : []),
  ];

  const runs = [];
  for (const { name, route, matrix } of engines) {
    const routes = [];
    const seconds = await processorSeconds(async () => {
      for (const { from, to } of trips) routes.push(await route(from, to));
    });
    const [origins, ends] = ['from', 'to'].map((end) => trips.slice(0, options.matrix).map((trip) => trip[end]));
    const matrixTime = matrix ? `${(await processorSeconds(() => matrix(origins, ends))).toFixed(2)} s` : '';
    runs.push({ name, routes, speeds: [`${((1000 * seconds) / trips.length).toFixed(2)} ms`, matrixTime] });
  }

  const routedByAll = [...trips.keys()].filter((n) => runs.every(({ routes }) => routes[n]));
  console.error(`Node ${process.versions.node} on ${cpus().length} x ${cpus()[0]?.model}. Processor times.`);
  console.error(
    `${routedByAll.length} of ${trips.length} trips were routed by every engine; half of them are tested.\n`,
  );
  console.log(
    `| Engine | Median error | 90th percentile | Median ETA error | One route | ${options.matrix} x ${options.matrix} |`,
  );
  console.log(`|${' --- |'.repeat(6)}`);
  const medians = new Map();
  for (const { name, routes, speeds } of runs) {
    const errors = errorsOf(routedByAll.map((n) => ({ n, trip: trips[n], route: routes[n] })));
    medians.set(name, errors.median);
    console.log(`| ${[name, ...errors.cells, ...speeds].join(' | ')} |`);
  }
  if (medians.get('Ours') > medians.get('Valhalla')) {
    console.error("\nOur median error is worse than Valhalla's.");
    process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true });
}
