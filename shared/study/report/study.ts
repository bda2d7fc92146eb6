import type { Task } from '../../engine/model.ts';
import type { Settings } from '../../engine/settings.ts';
import { type Replay, type ReplayAlgorithm, type ReplayInput, type Result, replay } from '../replay/replay.ts';

export interface ReportInput extends ReplayInput {
  readonly settings: Settings;
  /** At least one. */
  readonly replays: readonly Replay[];
  /** Where the arrivals came from, such as a file's name. */
  readonly source?: string;
  /** The hindsight bound on overall utility. */
  readonly bound?: number;
}

/** Everything that the report's sections draw on. */
export interface Study extends ReportInput {
  readonly tasks: readonly Task[];
  readonly innerWorkers: number;
  readonly outerWorkers: number;
  /** Best first. */
  readonly replays: readonly Replay[];
  /** The run that the report recommends and describes. */
  readonly featured: Replay;
  /** Who served each task that the featured run served. */
  readonly servedBy: ReadonlyMap<string, 'inner' | 'outer'>;
  /** The featured algorithm with the inner fleet alone. Undefined when the input has no outer workers anyway. */
  readonly alone: Result | undefined;
}

export function studyOf(input: ReportInput): Study {
  const { arrivals, settings } = input;
  // Paying less raises overall utility by itself, so runs at the operator's own prices come before the others.
  const tier = ({ result: { algorithm } }: Replay): number =>
    isBaseline(algorithm) ? 2 : ownPrices(algorithm, settings) ? 1 : 0;
  const replays = input.replays.toSorted(
    (a, b) => tier(a) - tier(b) || b.result.overallUtility - a.result.overallUtility,
  );
  const [featured] = replays;
  if (!featured) throw new Error('A report needs at least one replay.');

  const tasks = arrivals.filter((arrival) => arrival.kind === 'task');
  const withoutPartners = arrivals.filter(({ kind }) => kind !== 'outer');
  const outerWorkers = arrivals.length - withoutPartners.length;
  return {
    ...input,
    replays,
    featured,
    tasks,
    innerWorkers: withoutPartners.length - tasks.length,
    outerWorkers,
    servedBy: new Map(featured.assignments.map(({ task, worker }) => [task.id, worker.kind])),
    alone: outerWorkers > 0 ? replay(withoutPartners, featured.result.algorithm, settings).result : undefined,
  };
}

/** Whether it runs only in a replay, and not in a market. */
export function isBaseline(algorithm: ReplayAlgorithm): boolean {
  return algorithm === 'ramcom' || algorithm === 'rql';
}

/** How an algorithm's pay departs from the settings, if it does. */
export function ownPrices(algorithm: ReplayAlgorithm, { beta }: Settings): string | undefined {
  if (algorithm === 'ramcom') return 'own prices';
  return beta > 0 && (algorithm === 'km' || algorithm === 'rql') ? 'no bonus' : undefined;
}
