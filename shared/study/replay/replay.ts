import { type AlgorithmName, algorithmNames } from '../../engine/algorithms/index.ts';
import { dispatch } from '../../engine/dispatch.ts';
import type { Arrival, Router } from '../../engine/model.ts';
import type { Settings } from '../../engine/settings.ts';
import type { InputNotes } from '../trips/reading.ts';
import { ramcom } from './baselines/ramcom.ts';
import { rql } from './baselines/rql.ts';
import { runBatches } from './batches.ts';
import { hindsightBound } from './bound.ts';
import { type FirmTotals, firmTotalsOf, type Lending, mayLendBy } from './firms.ts';
import type { Run, TimedAssignment } from './run.ts';
import { type Totals, totalsOf } from './totals.ts';

/** These choose their own moments to decide, so they run in a replay and not in the service. */
const baselines = { ramcom, rql };

export type ReplayAlgorithm = AlgorithmName | keyof typeof baselines;

/** In the order of results, which stays as it is: any further algorithm follows these. */
export const replayAlgorithms = [
  ...new Set<ReplayAlgorithm>(['km', 'greedy', 'game', 'sa', 'ucb', 'winwin', 'ramcom', 'rql', ...algorithmNames]),
] as [ReplayAlgorithm, ...ReplayAlgorithm[]];

export interface Result extends Totals, Omit<Run, 'assignments'> {
  readonly algorithm: ReplayAlgorithm;
  /** All the time spent deciding, finding candidate pairs included. The one figure that varies between repeats. */
  readonly matchSeconds: number;
  /** Overall utility over the hindsight bound, for a result that was priced as the bound is. */
  readonly shareOfBound?: number;
  /** Present for an exchange. */
  readonly firms?: readonly FirmTotals[];
}

export interface Replay {
  readonly result: Result;
  /** In order of time. */
  readonly assignments: readonly TimedAssignment[];
}

/** Arrivals in order of time, and the rows of their source that could not be used, by reason. */
export interface ReplayInput extends Partial<Omit<InputNotes, 'skipped'>> {
  readonly arrivals: readonly Arrival[];
  readonly skipped: Readonly<Record<string, number>>;
  /** Present for an exchange. It lists the `platform` of every arrival. */
  readonly lending?: Lending;
}

/** What `replay --json` prints. */
export interface ReplayDocument {
  readonly input: {
    readonly tasks: number;
    readonly innerWorkers: number;
    readonly outerWorkers: number;
    readonly skipped: ReplayInput['skipped'];
  };
  readonly bound?: { readonly overallUtility: number };
  readonly results: readonly Result[];
}

/** Runs one algorithm over arrivals that are sorted by time. */
export function replay(
  arrivals: readonly Arrival[],
  algorithm: ReplayAlgorithm,
  settings: Settings,
  roads?: Router,
  lending?: Lending,
): Replay {
  const mayLend = lending && mayLendBy(lending);
  const started = performance.now();
  const { assignments, ...counts } =
    algorithm === 'ramcom' || algorithm === 'rql'
      ? baselines[algorithm](arrivals, settings, roads)
      : runBatches(arrivals, settings, (batch, memory) =>
          dispatch(algorithm, { ...batch, roads, mayLend }, settings, memory),
        );
  const matchSeconds = (performance.now() - started) / 1000;
  const firms = lending && { firms: firmTotalsOf(lending, arrivals, assignments) };
  return {
    result: { algorithm, ...totalsOf(assignments, settings.omega), matchSeconds, ...counts, ...firms },
    assignments,
  };
}

/** Runs each algorithm in turn. `onReplay` sees each one's assignments, which the document does not keep. */
export function replayDocument(
  input: ReplayInput,
  algorithms: readonly ReplayAlgorithm[],
  settings: Settings,
  options: { readonly bound?: boolean; readonly roads?: Router; readonly onReplay?: (finished: Replay) => void } = {},
): ReplayDocument {
  const { arrivals } = input;
  // The bound goes first, so that an input too large for it is refused before any time is spent.
  const bound = options.bound ? hindsightBound(arrivals, settings, options.roads) : undefined;
  const results = algorithms.map((algorithm) => {
    const finished = replay(arrivals, algorithm, settings, options.roads);
    options.onReplay?.(finished);
    const { result } = finished;
    return bound && paysNoBonus(algorithm, settings)
      ? { ...result, shareOfBound: result.overallUtility / bound }
      : result;
  });
  return {
    input: describeInput(input),
    ...(bound !== undefined && { bound: { overallUtility: bound } }),
    results,
  };
}

export function describeInput({ arrivals, skipped }: ReplayInput): ReplayDocument['input'] {
  const counts = { task: 0, inner: 0, outer: 0 };
  for (const { kind } of arrivals) counts[kind]++;
  return { tasks: counts.task, innerWorkers: counts.inner, outerWorkers: counts.outer, skipped };
}

/** Whether an outer worker gets the base payment and no more. `ramcom` sets prices of its own. */
function paysNoBonus(algorithm: ReplayAlgorithm, { beta }: Settings): boolean {
  return algorithm === 'km' || algorithm === 'rql' || (beta === 0 && algorithm !== 'ramcom');
}
