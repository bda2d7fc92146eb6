/** The three kinds of replay, from flags to output. A report's code is imported late, as its chart library is slow to load. */
import { algorithmNames } from '../../shared/engine/algorithms/index.ts';
import { settingsSchema } from '../../shared/engine/settings.ts';
import { InputError } from '../../shared/input-error.ts';
import { firmsDocument, replayFirms } from '../../shared/study/fleet/exchange.ts';
import { postedTrips } from '../../shared/study/fleet/firms.ts';
import { fleetDocument, replayFleet } from '../../shared/study/fleet/replay.ts';
import { assignmentsOf } from '../../shared/study/fleet/results.ts';
import { SHARINGS } from '../../shared/study/fleet/rounds.ts';
import { type Replay, type ReplayInput, replayDocument } from '../../shared/study/replay/replay.ts';
import { syntheticArrivals } from '../../shared/study/replay/synthetic.ts';
import { SHARING_NAMES } from '../../shared/study/report/firms/verdict.ts';
import { readFirmsAlgorithms, readFirmsScenario } from '../firms-scenario.ts';
import { readFlags } from '../flags.ts';
import { readFleetAlgorithms, readFleetScenario, warnOfStranding } from '../fleet-scenario.ts';
import { openRoads } from '../roads-flag.ts';
import { readAlgorithms, readSettings, readSource } from '../scenario.ts';
import { firmsTable, fleetTable } from './fleet-tables.ts';
import { checkOutputs, type ReplayFlags, saveAssignments, saveReport, showProgress, subjectOf } from './outputs.ts';
import { resultsTable } from './results-table.ts';

export async function replayAppearances(arrivalsFile: string | undefined, flags: ReplayFlags): Promise<void> {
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
      showProgress(finished.result.algorithm, finished.result.matchSeconds);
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

export async function replayCars(arrivalsFile: string | undefined, flags: ReplayFlags): Promise<void> {
  if (flags.bound) throw new InputError('--bound is for workers who appear once, and cannot go with a fleet');
  if (!flags.innerFleet && !flags.outerFleet) throw new InputError('--inner-fleet: a fleet needs at least one car');
  const algorithms = readFleetAlgorithms(flags.algorithm, algorithmNames);
  const settings = readFlags(settingsSchema, flags);
  await checkOutputs(arrivalsFile, flags, algorithms.length);
  const scenario = await readFleetScenario(arrivalsFile, flags);
  const [city, options] = [scenario.cityFor(settings.seed), { ...scenario.options, speed: flags.speed }];
  warnOfStranding(city.inner, options);

  const replays = algorithms.map((algorithm) => {
    const finished = replayFleet(city, algorithm, options, settings);
    showProgress(algorithm, finished.result.matchSeconds);
    return finished;
  });
  const results = replays.map(({ result }) => result);
  const document = fleetDocument(city, options, settings, results);
  if (flags.assignments !== undefined) {
    await saveAssignments(flags.assignments, [...assignmentsOf(city.inner, replays[0]!.run)]);
  }
  if (flags.report !== undefined) {
    const { renderFleetReport } = await import('../../shared/study/report/fleet/report.ts');
    const subject = subjectOf(arrivalsFile, flags, settings);
    await saveReport(flags.report, renderFleetReport({ ...subject, city, options, replays }));
  }
  console.log(flags.json ? JSON.stringify(document, null, 2) : fleetTable(document));
}

export async function replayExchange(arrivalsFile: string | undefined, flags: ReplayFlags): Promise<void> {
  if (flags.bound) throw new InputError('--bound is for workers who appear once, and cannot go with --firms');
  const algorithms = readFirmsAlgorithms(flags.algorithm);
  const settings = readFlags(settingsSchema, { ...flags, exchange: true });
  await checkOutputs(arrivalsFile, flags, algorithms.length);
  const { firmsFor, notes, ...scenario } = await readFirmsScenario(arrivalsFile, flags);
  const [firms, rules] = [firmsFor(settings.seed), { ...scenario.rules, speed: flags.speed }];
  warnOfStranding(postedTrips(firms), rules);

  const byAlgorithm = algorithms.map((algorithm) =>
    SHARINGS.map((sharing) => {
      const finished = replayFirms(firms, sharing, algorithm, rules, settings);
      showProgress(`${algorithm}, ${SHARING_NAMES[sharing].toLowerCase()},`, finished.result.matchSeconds);
      return finished;
    }),
  );
  const replays = byAlgorithm[Math.max(0, algorithms.indexOf('horizon'))]!;
  if (flags.assignments !== undefined) {
    const { run } = replays.find(({ result }) => result.sharing === 'exchange')!;
    const assignments = firms.flatMap(({ trips }, firm) => [...assignmentsOf(trips, run, firm)]);
    await saveAssignments(flags.assignments, assignments, true);
  }
  if (flags.report !== undefined) {
    const { renderFirmsReport } = await import('../../shared/study/report/firms/report.ts');
    const subject = subjectOf(arrivalsFile, flags, settings);
    await saveReport(flags.report, renderFirmsReport({ ...subject, firms, rules, notes, replays }));
  }
  const results = byAlgorithm.flat().map(({ result }) => result);
  const document = firmsDocument(firms, notes, results);
  console.log(flags.json ? JSON.stringify(document, null, 2) : firmsTable(document));
}
