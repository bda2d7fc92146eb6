import { basename, resolve } from 'node:path';
import type { Command } from 'commander';
import { algorithmNames } from '../../shared/engine/algorithms/index.ts';
import { type Settings, settingsSchema } from '../../shared/engine/settings.ts';
import { InputError } from '../../shared/input-error.ts';
import { isFleet } from '../../shared/study/fleet/options.ts';
import { fleetDocument, replayFleet } from '../../shared/study/fleet/replay.ts';
import { assignmentsOf } from '../../shared/study/fleet/results.ts';
import { type Replay, type ReplayInput, type Result, replayDocument } from '../../shared/study/replay/replay.ts';
import type { TimedAssignment } from '../../shared/study/replay/run.ts';
import { syntheticArrivals } from '../../shared/study/replay/synthetic.ts';
import type { Subject } from '../../shared/study/report/study.ts';
import { tripOptionsSchema } from '../../shared/study/trips/options.ts';
import { readFlags } from '../flags.ts';
import { readFleetAlgorithms, readFleetScenario } from '../fleet-scenario.ts';
import { checkOutput, saveOutput } from '../output-file.ts';
import { fleetTable, resultsTable } from '../results-table.ts';
import { openRoads } from '../roads-flag.ts';
import { addScenarioFlags, readAlgorithms, readSettings, readSource, type ScenarioFlags } from '../scenario.ts';

interface ReplayFlags extends ScenarioFlags {
  readonly bound?: boolean;
  readonly json?: boolean;
  readonly assignments?: string;
  readonly report?: string;
}

export default function replay(program: Command): void {
  const command = program
    .command('replay')
    .description('run algorithms over arrivals or trip files, and compare what each earns')
    .option('--bound', 'also find the most that hindsight could earn with no bonus')
    .option('--json', 'print JSON in place of the table')
    .option('--assignments <file>', "write one algorithm's assignments as CSV")
    .option('--report <file>', 'write an HTML page that compares the algorithms');
  addScenarioFlags(command)
    .addHelpText(
      'after',
      `
Examples:
  crossdispatch replay --inner-fleet 800 --outer-fleet 250 --algorithm nearest,horizon
  crossdispatch replay --beta 0 --bound
  crossdispatch replay day.csv.gz --algorithm km,winwin --json
  crossdispatch replay --inner yellow_2015-12-01.csv.gz --outer green_2015-12-01.csv.gz --from 18:00 --to 19:00`,
    )
    .action((file: string | undefined, flags: ReplayFlags) => (isFleet(flags) ? runFleet : runReplay)(file, flags));
}

async function runReplay(arrivalsFile: string | undefined, flags: ReplayFlags): Promise<void> {
  const algorithms = readAlgorithms(flags);
  const settings = readSettings(arrivalsFile, flags);
  await checkOutputs(arrivalsFile, flags, algorithms.length);
  const roadsFor = openRoads(flags.roads);
  const source = await readSource(arrivalsFile, flags);
  const input: ReplayInput =
    'input' in source
      ? source.input
      : { arrivals: syntheticArrivals({ ...source.workload, seed: settings.seed }), skipped: {} };
  const { roads, warnings } = roadsFor(input.arrivals.filter(({ kind }) => kind === 'task'));

  const replays: Replay[] = [];
  const document = replayDocument(input, algorithms, settings, {
    bound: flags.bound,
    roads,
    onReplay(finished) {
      if (flags.assignments !== undefined || flags.report !== undefined) replays.push(finished);
      showProgress(finished.result);
    },
  });
  if (flags.assignments !== undefined) await saveAssignments(flags.assignments, replays[0]!.assignments);
  if (flags.report !== undefined) {
    const { renderReport } = await import('../../shared/study/report/once/report.ts');
    const subject = subjectOf(arrivalsFile, flags, settings);
    const warned = { ...input, warnings: [...(input.warnings ?? []), ...warnings] };
    const bound = document.bound?.overallUtility;
    await saveReport(flags.report, renderReport({ ...subject, input: warned, replays, roads, bound }));
  }
  console.log(flags.json ? JSON.stringify(document, null, 2) : resultsTable(document));
}

async function runFleet(arrivalsFile: string | undefined, flags: ReplayFlags): Promise<void> {
  if (flags.bound) throw new InputError('--bound is for workers who appear once, and cannot go with a fleet');
  if (!flags.innerFleet && !flags.outerFleet) throw new InputError('--inner-fleet: a fleet needs at least one car');
  const algorithms = readFleetAlgorithms(flags.algorithm, algorithmNames);
  const settings = readFlags(settingsSchema, flags);
  await checkOutputs(arrivalsFile, flags, algorithms.length);
  const scenario = await readFleetScenario(arrivalsFile, flags);
  const [city, options] = [scenario.cityFor(settings.seed), { ...scenario.options, speed: flags.speed }];

  const replays = algorithms.map((algorithm) => {
    const finished = replayFleet(city, algorithm, options, settings);
    showProgress(finished.result);
    return finished;
  });
  const document = fleetDocument(
    city,
    options,
    settings,
    replays.map(({ result }) => result),
  );
  if (flags.assignments !== undefined) {
    await saveAssignments(
      flags.assignments,
      [...assignmentsOf(city.inner, replays[0]!.run)].sort((a, b) => a.time - b.time),
    );
  }
  if (flags.report !== undefined) {
    const { renderFleetReport } = await import('../../shared/study/report/fleet/report.ts');
    const subject = subjectOf(arrivalsFile, flags, settings);
    await saveReport(flags.report, renderFleetReport({ ...subject, city, options, replays }));
  }
  console.log(flags.json ? JSON.stringify(document, null, 2) : fleetTable(document));
}

async function checkOutputs(
  arrivalsFile: string | undefined,
  flags: ReplayFlags,
  algorithmCount: number,
): Promise<void> {
  const files = [arrivalsFile, flags.inner, flags.outer, flags.zones, flags.roads];
  if (flags.report !== undefined) await checkOutput('--report', flags.report, files);
  if (flags.assignments === undefined) return;
  if (algorithmCount > 1) throw new InputError('--assignments takes one algorithm, such as --algorithm horizon');
  if (flags.report !== undefined && resolve(flags.report) === resolve(flags.assignments)) {
    throw new InputError('--assignments and --report name the same file');
  }
  await checkOutput('--assignments', flags.assignments, files);
}

function showProgress({ algorithm, matchSeconds }: Result): void {
  if (matchSeconds >= 0.25) console.error(`Replayed ${algorithm} in ${matchSeconds.toFixed(1)} s.`);
}

async function saveAssignments(path: string, assignments: readonly Omit<TimedAssignment, 'bonus'>[]): Promise<void> {
  const { assignmentsCsv } = await import('../../shared/study/replay/assignments-csv.ts');
  await saveOutput('--assignments', path, assignmentsCsv(assignments));
}

function subjectOf(arrivals: string | undefined, flags: ReplayFlags, settings: Settings): Subject {
  const names = new Set([arrivals, flags.inner, flags.outer].flatMap((file) => (file ? basename(file) : [])));
  const source = [...names].join(' and ') || `the synthetic ${isFleet(flags) ? 'city' : 'workload'}`;
  return { source, origin: { ...flags, ...readFlags(tripOptionsSchema, flags), arrivals }, settings };
}

async function saveReport(path: string, page: string): Promise<void> {
  await saveOutput('--report', path, [page]);
  console.error(`Wrote ${path}.`);
}
