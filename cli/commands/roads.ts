import { basename } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { type Command, Option } from 'commander';
import { InputError } from '../../shared/input-error.ts';
import type { BuiltRoads } from '../../shared/study/roads/build.ts';
import { VEHICLES, type VehicleName } from '../../shared/study/roads/rules/vehicles.ts';
import { fileSource } from '../../shared/study/trips/1-bytes/byte-source.ts';
import { parseArea } from '../area.ts';
import { checkOutput, saveOutput } from '../output-file.ts';

const BUILD_EXAMPLE = 'crossdispatch roads build new-york.osm.pbf --area 40.68,-74.05,40.89,-73.88 --out nyc.roads';
const ROUTE_EXAMPLE = 'crossdispatch roads route nyc.roads pairs.csv > routes.csv';

export default function roads(program: Command): void {
  const command = program
    .command('roads')
    .description('make a street map from OpenStreetMap, and measure distances on it')
    .addHelpText('after', `\nExamples:\n  ${BUILD_EXAMPLE}\n  ${ROUTE_EXAMPLE}`);
  command
    .command('build')
    .description('make a roads file, which is a map of the streets that one kind of vehicle may use')
    .argument('<extract>', 'the OpenStreetMap data of your city, as an .osm.pbf file')
    .requiredOption('--out <file>', 'write the roads file to this path')
    .option('--area <corners>', 'keep only the streets in this box, given in degrees as south,west,north,east')
    .addOption(
      new Option('--vehicle <kind>', 'follow the traffic rules and the speeds of this vehicle')
        .choices(Object.keys(VEHICLES))
        .default('car'),
    )
    .addHelpText('after', `\nExample:\n  ${BUILD_EXAMPLE}`)
    .action(build);
  command
    .command('route')
    .description(
      'print, as CSV, the distance between each pair of positions and the time that it takes without traffic',
    )
    .argument('<roads>', 'a roads file that `roads build` made')
    .argument('<pairs>', 'a CSV file with the columns from_lat, from_lon, to_lat and to_lon')
    .option('--encoding <name>', 'read the pairs file in this encoding, such as windows-1252, if it is not Unicode')
    .addHelpText('after', `\nExample:\n  ${ROUTE_EXAMPLE}`)
    .action(route);
}

async function build(path: string, flags: { out: string; area?: string; vehicle: VehicleName }): Promise<void> {
  const area = flags.area === undefined ? undefined : parseArea(flags.area);
  if (area && area.west >= area.east)
    throw new InputError('--area: west must be less than east. The order is south,west,north,east.');
  if (flags.out.endsWith('.gz'))
    throw new InputError('--out: a roads file is not compressed, so leave the .gz out of its name.');
  await checkOutput('--out', flags.out, [path]);
  const { RoadsError } = await import('../../shared/engine/roads/index.ts');
  const { readExtract } = await import('../../shared/study/roads/read-extract.ts');
  const { buildRoads } = await import('../../shared/study/roads/build.ts');
  try {
    const extract = await readExtract(await fileSource(path), {
      area,
      vehicle: flags.vehicle,
      onProgress: progressOf(basename(path)),
    });
    console.error('Joining the roads into a map');
    const built = buildRoads(extract);
    await saveOutput('--out', flags.out, [built.bytes]);
    console.log(await summary(flags.out, flags.vehicle, built));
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

async function summary(path: string, vehicle: VehicleName, { bytes, kept, leftOut }: BuiltRoads): Promise<string> {
  const { decodeRoads } = await import('../../shared/engine/roads/index.ts');
  const { cornersOf } = await import('../../shared/roads-file.ts');
  const { id, area } = decodeRoads(bytes);
  const size = `${(bytes.length / 1e6).toFixed(1)} MB`;
  return [
    `Wrote ${path}: map ${id}, ${size}, covering ${cornersOf(area)}. It is for a ${vehicle}.`,
    `Kept ${whole(kept.streets)} street segments (${whole(kept.oneWayStreets)} one-way, ${kept.km.toFixed(1)} km in all) ` +
      `and ${whole(kept.turnRestrictions)} turn restrictions.`,
    kept.endOnly > 0 &&
      `A way can start or end on ${whole(kept.endOnly)} of the segments, but cannot pass through them: ` +
        `${whole(kept.endOnly - kept.cutOff)} are private or for local traffic, and ${whole(kept.cutOff)} are closed or cut off.`,
    `Left out ${whole(leftOut.streets)} segments that lead nowhere, and ${whole(leftOut.turnRestrictions)} turn ` +
      'restrictions that fit no streets here.',
    kept.parts > 1 &&
      `The map is in ${kept.parts} parts with no road between them. No worker is sent from one part to another.`,
    'Map data © OpenStreetMap contributors, under the Open Database License.',
  ]
    .filter(Boolean)
    .join('\n');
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
      const degrees = [from.lat, from.lon, to.lat, to.lon];
      if (degrees.some(Number.isNaN)) {
        yield `${degrees.map((value) => (Number.isNaN(value) ? '' : value)).join()},,,\n`;
        continue;
      }
      // Copies, because the map remembers a position for as long as its object lives.
      const { km, seconds, estimated } = routeBetween(map, { ...from }, { ...to });
      if (estimated) estimates++;
      yield `${[...degrees, km.toFixed(4), seconds.toFixed(1), estimated].join()}\n`;
    }
  }
  await pipeline(lines(), process.stdout, { end: false });
  if (estimates > 0) {
    onWarning(
      `${whole(estimates)} of ${whole(pairs.length)} pairs are estimated, because an end is far from any street or ` +
        'because no lawful way joins the two ends.',
    );
  }
}

const whole = (value: number): string => value.toLocaleString('en-US');
