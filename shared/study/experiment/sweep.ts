import type { Arrival } from '../../engine/model.ts';
import type { Settings } from '../../engine/settings.ts';
import { type ReplayAlgorithm, type Result, replay } from '../replay/replay.ts';
import type { Change, ParameterName } from './parameters.ts';

/** What is averaged over seeds, each with the title of its panel. */
export const measures = {
  innerUtility: 'Inner utility',
  outerRevenue: 'Outer revenue',
  overallUtility: 'Overall utility',
  assigned: 'Tasks assigned',
  meanWaitSeconds: 'Mean wait (s)',
  matchSeconds: 'Running time (s)',
} satisfies Partial<Record<keyof Result, string>>;

export type Measure = keyof typeof measures;

export interface Point {
  readonly parameter: ParameterName;
  /** As it was typed. */
  readonly value: string;
  readonly change: Change;
}

export interface Experiment {
  readonly algorithms: readonly ReplayAlgorithm[];
  readonly settings: Settings;
  /** How many seeds to run, counting up from the one in `settings`. */
  readonly seeds: number;
  readonly arrivalsFor: (change: Change, seed: number) => readonly Arrival[];
}

/** One algorithm at one point, as means over the seeds. */
export interface Row extends Omit<Point, 'change'>, Record<Measure, number> {
  readonly algorithm: ReplayAlgorithm;
  readonly seeds: number;
  /** The sample standard deviation of overall utility over the seeds. 0 with one seed. */
  readonly overallDeviation: number;
}

/** Every algorithm meets the same arrivals, seed by seed. */
export function runPoint({ parameter, value, change }: Point, experiment: Experiment): Row[] {
  const { algorithms, settings, seeds, arrivalsFor } = experiment;
  const bySeed = Array.from({ length: seeds }, (_, offset) => {
    const seed = settings.seed + offset;
    const arrivals = arrivalsFor(change, seed);
    return algorithms.map((algorithm) => replay(arrivals, algorithm, { ...settings, ...change, seed }).result);
  });
  return algorithms.map((algorithm, index) => {
    const results = bySeed.map((ofSeed) => ofSeed[index]!);
    const mean = (measure: Measure): number => results.reduce((sum, result) => sum + result[measure], 0) / seeds;
    const means = Object.fromEntries(Object.keys(measures).map((measure) => [measure, mean(measure as Measure)]));
    const squares = results.reduce((sum, { overallUtility }) => sum + (overallUtility - means.overallUtility!) ** 2, 0);
    const overallDeviation = Math.sqrt(squares / Math.max(1, seeds - 1));
    return { parameter, value, algorithm, seeds, ...(means as Record<Measure, number>), overallDeviation };
  });
}
