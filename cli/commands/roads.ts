import { basename } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Command } from 'commander';
import { InputError } from '../../shared/input-error.ts';
import type { BuiltRoads } from '../../shared/study/roads/build.ts';
import { fileSource } from '../../shared/study/trips/1-bytes/byte-source.ts';
import { parseArea } from '../area.ts';
import { checkOutput, saveOutput } from '../output-file.ts';

const BUILD_EXAMPLE = 'crossdispatch roads build new-york.osm.pbf --area 40.68,-74.05,40.89,-73.88 --out nyc.roads';
const ROUTE_EXAMPLE = 'crossdispatch roads route nyc.roads pairs.csv > routes.csv';

export default function roads(program: Command): void {
  const command = program
    .command('roads')
    .description('make a map from OpenStreetMap, and measure ways on it')
    .addHelpText('after', `\nExamples:\n  ${BUILD_EXAMPLE}\n  ${ROUTE_EXAMPLE}`);
  command
    .command('build')
    .description('make a roads file of what a car may drive')
    .argument('<extract>', 'an OpenStreetMap extract (.osm.pbf)')
    .requiredOption('--out <file>', 'write the roads file here')
    .option('--area <corners>', 'keep only what is within south,west,north,east, in degrees')
    .addHelpText('after', `\nExample:\n  ${BUILD_EXAMPLE}`)
    .action(build);
  command
    .command('route')
    .description('print the distance and free-flow time between pairs of positions, as CSV')
    .argument('<roads>', 'a roads file')
    .argument('<pairs>', 'a table with the columns from_lat, from_lon, to_lat and to_lon')
    .option('--encoding <name>', "the table's encoding, such as windows-1252, if it is not Unicode")
    .addHelpText('after', `\nExample:\n  ${ROUTE_EXAMPLE}`)
    .action(route);
}

async function build(path: string, flags: { out: string; area?: string }): Promise<void> {
  const area = flags.area === undefined ? undefined : parseArea(flags.area);
  if (area && area.west >= area.east) throw new InputError('--area: west must be less than east');
  if (flags.out.endsWith('.gz')) throw new InputError('--out: a roads file is not compressed, so leave out the .gz');
  await checkOutput('--out', flags.out, [path]);
  const { RoadsError } = await import('../../shared/engine/roads/index.ts');
  const { readExtract } = await import('../../shared/study/roads/read-extract.ts');
  const { buildRoads } = await import('../../shared/study/roads/build.ts');
  try {
    const extract = await readExtract(await fileSource(path), { area, onProgress: progressOf(basename(path)) });
    console.error(`Joining ${whole(extract.stretches.length)} roads into a map`);
    const built = buildRoads(extract);
    await saveOutput('--out', flags.out, [built.bytes]);
    console.log(await summary(flags.out, built));
  } catch (error) {
    throw error instanceof RoadsError ? new InputError(`${path}: ${error.message}`) : error;
  }
}

function progressOf(name: string): (share: number) => void {
  let shownAt = -Infinity;
  return (share) => {
    if (performance.now() - shownAt < 2000 || !Number.isFinite(share)) return;
    shownAt = performance.now();
    console.error(`Reading ${name}: ${Math.floor(share * 100)}%`);
  };
}

async function summary(path: string, { bytes, kept, leftOut }: BuiltRoads): Promise<string> {
  const { decodeRoads } = await import('../../shared/engine/roads/index.ts');
  const { cornersOf } = await import('../../shared/roads-file.ts');
  const { id, area } = decodeRoads(bytes);
  const parts = kept.parts > 1 ? `\nThe map is in ${kept.parts} parts with no road between them.` : '';
  return `Wrote ${path}: map ${id}, ${(bytes.length / 1e6).toFixed(1)} MB, covering ${cornersOf(area)}.
Kept ${whole(kept.streets)} street segments (${whole(kept.oneWayStreets)} one-way, ${kept.km.toFixed(1)} km in all) \
and ${whole(kept.turnRestrictions)} turn restrictions.
Left out ${whole(leftOut.closedWays)} private or closed roads, ${whole(leftOut.unconnectedStreets)} segments that a car \
cannot both reach and leave, and ${whole(leftOut.turnRestrictions)} turn restrictions that fit no streets here.${parts}
Map data © OpenStreetMap contributors, under the Open Database License.`;
}

async function route(roadsPath: string, pairsPath: string, { encoding }: { encoding?: string }): Promise<void> {
  const { routeBetween } = await import('../../shared/engine/roads/index.ts');
  const { readRoadsFile } = await import('../../shared/roads-file.ts');
  const { PAIR_COLUMNS, readPairsFile } = await import('../../shared/study/roads/pairs-file.ts');
  const map = readRoadsFile(roadsPath);
  const onWarning = (message: string): void => console.error(`warning: ${message}`);
  const pairs = await readPairsFile(await fileSource(pairsPath), { encoding, onWarning });
  let estimates = 0;
  function* lines(): Generator<string> {
    yield `${PAIR_COLUMNS.join()},km,seconds,estimated\n`;
    for (const { from, to } of pairs) {
      // Copies, because the map remembers a position for as long as its object lives.
      const { km, seconds, estimated } = routeBetween(map, { ...from }, { ...to });
      if (estimated) estimates++;
      yield `${[from.lat, from.lon, to.lat, to.lon, km.toFixed(4), seconds.toFixed(1), estimated].join()}\n`;
    }
  }
  await pipeline(lines(), process.stdout, { end: false });
  if (estimates > 0) {
    onWarning(
      `${whole(estimates)} of ${whole(pairs.length)} pairs are estimated: an end is off the map, or no road joins them`,
    );
  }
}

const whole = (value: number): string => value.toLocaleString('en-US');
