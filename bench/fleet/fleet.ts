import { Command, Option } from 'commander';
import { fileSource } from '../../shared/study/trips/1-bytes/byte-source.ts';
import { readFleetTrips } from '../../shared/study/trips/fleet-trips.ts';
import { tripOptionsSchema } from '../../shared/study/trips/options.ts';
import { compareOnRoads } from './by-road.ts';
import { compareCases } from './cases.ts';
import { timeDays } from './days.ts';
import { compareExchanges } from './exchanges.ts';
import { comparePrebooked } from './prebooked.ts';

const program = new Command('npm run bench:fleet --')
  .description('Replays fleets with realistic riders and drivers, and prints what each way of dispatching achieves.')
  .argument('<inner>', "one day of the inner fleet's trips, such as New York's yellow cabs")
  .argument('<outer>', "the partner's trips on that day")
  .addOption(new Option('--only <part>', 'run one part').choices(['cases', 'exchanges', 'prebooked', 'days', 'roads']))
  .option('--other-city <file>', "one day of another city's trips, for one more case")
  .option('--roads <file>', 'a map from roads build, to compare horizon with and without it')
  .option('--riders <n>', 'average each case over seeds until it has had about this many riders', Number, 10_000)
  .option('--case <pattern>', 'run only the cases whose names match this regular expression', '')
  .option('--plan-ahead', 'plan ahead in the exchanges, and in what they are compared with')
  .parse();
const [inner, outer] = program.args;
const { only, otherCity, roads, riders, planAhead = false } = program.opts();
const choice = { riders, match: new RegExp(program.opts().case) };

const read = async (innerFile: string, outerFile?: string) =>
  readFleetTrips(
    { inner: await fileSource(innerFile), outer: outerFile === undefined ? undefined : await fileSource(outerFile) },
    { ...tripOptionsSchema.parse({}), seed: 1 },
  );
const city = await read(inner, outer);
const runs = (part: string): boolean => only === undefined || only === part;

if (runs('cases')) compareCases(city, otherCity && (await read(otherCity)), choice);
if (runs('exchanges')) compareExchanges(city, choice, planAhead);
if (runs('prebooked')) comparePrebooked(city, choice);
if (runs('roads') && roads) compareOnRoads(city, roads);
if (runs('days')) await timeDays(city, inner, outer);
