import { Command, Option } from 'commander';
import { fileSource } from '../../shared/study/trips/1-bytes/byte-source.ts';
import { readFleetTrips } from '../../shared/study/trips/fleet-trips.ts';
import { tripOptionsSchema } from '../../shared/study/trips/options.ts';
import { compareOnRoads } from './by-road.ts';
import { compareCases } from './cases.ts';
import { timeDays } from './days.ts';

const program = new Command('npm run bench:fleet --')
  .description('Sets horizon beside nearest: what each achieves, and the time and memory that a replay takes.')
  .argument('<inner>', "one day of the inner fleet's trips, such as New York's yellow cabs")
  .argument('<outer>', "the partner's trips on that day")
  .addOption(new Option('--only <part>', 'run one part').choices(['cases', 'days', 'roads']))
  .option('--other-city <file>', "one day of another city's trips, for one more case")
  .option('--roads <file>', 'a map from roads build, to compare horizon with and without it')
  .option('--seeds <n>', 'how many seeds each case is averaged over', Number, 1)
  .parse();
const [inner, outer] = program.args;
const { only, otherCity, roads, seeds } = program.opts();

const read = async (innerFile: string, outerFile?: string) =>
  readFleetTrips(
    { inner: await fileSource(innerFile), outer: outerFile === undefined ? undefined : await fileSource(outerFile) },
    { ...tripOptionsSchema.parse({}), seed: 1 },
  );
const city = await read(inner, outer);
const runs = (part: string): boolean => only === undefined || only === part;

if (runs('cases')) compareCases(city, otherCity && (await read(otherCity)), seeds);
if (runs('roads') && roads) compareOnRoads(city, roads);
if (runs('days')) await timeDays(city, inner, outer);
