import { basename, resolve } from 'node:path';
import type { Settings } from '../../shared/engine/settings.ts';
import { InputError } from '../../shared/input-error.ts';
import { parseFirmList } from '../../shared/study/fleet/firm-list.ts';
import { isFleet } from '../../shared/study/fleet/options.ts';
import type { TimedAssignment } from '../../shared/study/replay/run.ts';
import { listed } from '../../shared/study/report/figures.ts';
import type { Subject } from '../../shared/study/report/study.ts';
import { tripOptionsSchema } from '../../shared/study/trips/options.ts';
import { filesOfFirms } from '../firms-scenario.ts';
import { readFlags } from '../flags.ts';
import { checkOutput, saveOutput } from '../output-file.ts';
import { inputFilesOf, type ScenarioFlags } from '../scenario.ts';

export interface ReplayFlags extends ScenarioFlags {
  readonly bound?: boolean;
  readonly json?: boolean;
  readonly assignments?: string;
  readonly report?: string;
}

/** Refuses, before any time is spent, a file that could not be written or that would overwrite an input. */
export async function checkOutputs(
  arrivalsFile: string | undefined,
  flags: ReplayFlags,
  algorithmCount: number,
): Promise<void> {
  const files = inputFilesOf(arrivalsFile, flags);
  if (flags.report !== undefined) await checkOutput('--report', flags.report, files);
  if (flags.assignments === undefined) return;
  if (algorithmCount > 1) throw new InputError('--assignments takes one algorithm, such as --algorithm horizon');
  if (flags.report !== undefined && resolve(flags.report) === resolve(flags.assignments)) {
    throw new InputError('--assignments and --report name the same file');
  }
  await checkOutput('--assignments', flags.assignments, files);
}

export function showProgress(what: string, matchSeconds: number): void {
  if (matchSeconds >= 0.25) console.error(`Replayed ${what} in ${matchSeconds.toFixed(1)} s.`);
}

export async function saveAssignments(
  path: string,
  assignments: readonly Omit<TimedAssignment, 'bonus'>[],
  ofExchange = false,
): Promise<void> {
  const { assignmentsCsv } = await import('../../shared/study/replay/assignments-csv.ts');
  const inOrder = assignments.toSorted((a, b) => a.time - b.time);
  await saveOutput('--assignments', path, assignmentsCsv(inOrder, ofExchange));
}

export function subjectOf(arrivals: string | undefined, flags: ReplayFlags, settings: Settings): Subject {
  const files = filesOfFirms(flags);
  const names = new Set([arrivals, flags.inner, flags.outer, ...files].flatMap((file) => (file ? basename(file) : [])));
  const source = listed([...names]) || `the synthetic ${isFleet(flags) || flags.firms ? 'city' : 'workload'}`;
  const isDealt = flags.firms !== undefined && 'dealt' in parseFirmList(flags.firms);
  return { source, origin: { ...flags, ...readFlags(tripOptionsSchema, flags), arrivals, files, isDealt }, settings };
}

export async function saveReport(path: string, page: string): Promise<void> {
  await saveOutput('--report', path, [page]);
  console.error(`Wrote ${path}.`);
}
