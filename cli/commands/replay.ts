import { basename, resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../shared/input-error.ts';
import { type Replay, replayDocument } from '../../shared/study/replay/replay.ts';
import { syntheticArrivals } from '../../shared/study/replay/synthetic.ts';
import { checkOutput, saveOutput } from '../output-file.ts';
import { resultsTable } from '../results-table.ts';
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
  crossdispatch replay --beta 0 --bound
  crossdispatch replay day.csv.gz --algorithm km,winwin --json
  crossdispatch replay --inner yellow_2015-12-01.csv.gz --outer green_2015-12-01.csv.gz --from 18:00 --to 19:00`,
    )
    .action(runReplay);
}

async function runReplay(arrivalsFile: string | undefined, flags: ReplayFlags): Promise<void> {
  const algorithms = readAlgorithms(flags);
  const settings = readSettings(arrivalsFile, flags);
  const files = [arrivalsFile, flags.inner, flags.outer, flags.zones];
  if (flags.report !== undefined) await checkOutput('--report', flags.report, files);
  if (flags.assignments !== undefined) {
    if (algorithms.length > 1) throw new InputError('--assignments takes one algorithm, such as --algorithm winwin');
    if (flags.report !== undefined && resolve(flags.report) === resolve(flags.assignments)) {
      throw new InputError('--assignments and --report name the same file');
    }
    await checkOutput('--assignments', flags.assignments, files);
  }
  const source = await readSource(arrivalsFile, flags);
  const input =
    'input' in source
      ? source.input
      : { arrivals: syntheticArrivals({ ...source.workload, seed: settings.seed }), skipped: {} };

  const replays: Replay[] = [];
  const document = replayDocument(input, algorithms, settings, {
    bound: flags.bound,
    onReplay(finished) {
      if (flags.assignments !== undefined || flags.report !== undefined) replays.push(finished);
      const { algorithm, matchSeconds } = finished.result;
      if (matchSeconds >= 0.25) console.error(`Replayed ${algorithm} in ${matchSeconds.toFixed(1)} s.`);
    },
  });
  if (flags.assignments !== undefined) {
    const { assignmentsCsv } = await import('../../shared/study/replay/assignments-csv.ts');
    await saveOutput('--assignments', flags.assignments, assignmentsCsv(replays[0]!.assignments));
  }
  if (flags.report !== undefined) {
    const { renderReport } = await import('../../shared/study/report/report.ts');
    const names = new Set([arrivalsFile, flags.inner, flags.outer].flatMap((file) => (file ? basename(file) : [])));
    const name = [...names].join(' and ') || 'the synthetic workload';
    const report = renderReport({ ...input, settings, replays, source: name, bound: document.bound?.overallUtility });
    await saveOutput('--report', flags.report, [report]);
    console.error(`Wrote ${flags.report}.`);
  }
  console.log(flags.json ? JSON.stringify(document, null, 2) : resultsTable(document));
}
