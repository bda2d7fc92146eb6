import type { Settings } from '../../engine/settings.ts';
import type { Sharing } from '../fleet/rounds.ts';
import type { ReplayAlgorithm } from '../replay/replay.ts';
import type { Change, ParameterName } from './parameters.ts';

/** What is averaged over seeds, each with the title of its panel. */
export const measures = {
  innerUtility: 'Inner utility',
  outerRevenue: 'Outer revenue',
  overallUtility: 'Overall utility',
  assigned: 'Tasks assigned',
  meanWaitSeconds: 'Mean wait (s)',
  matchSeconds: 'Running time (s)',
  servedShare: 'Riders served',
  fares: 'Fares',
  meanArrivalSeconds: 'Mean wait until pick-up (s)',
  partnerTakings: "Partner's takings",
  servedShareAlone: 'Riders served with no partners',
  takings: 'Takings',
  lent: 'Rides lent',
  borrowed: 'Rides borrowed',
};

export type Measure = keyof typeof measures;

/** What one run gives. The measures from `servedShare` on are those of cars, and an exchange has no others. */
export interface Measured extends Partial<Record<Measure, number>> {
  readonly algorithm: ReplayAlgorithm;
  /** In an exchange, whose figures these are and under which way of sharing. The firm is empty for all together. */
  readonly sharing?: Sharing;
  readonly firm?: string;
}

export interface Point {
  readonly parameter: ParameterName;
  /** As it was typed. */
  readonly value: string;
  readonly change: Change;
}

/** Runs every algorithm at one point, on the same input. */
export type Trial = (change: Change, settings: Settings) => Measured[];

/** One algorithm at one point, as means over the seeds. */
export interface Row extends Omit<Point, 'change'>, Measured {
  readonly seeds: number;
  /** The sample standard deviation of overall utility over the seeds. 0 with one seed. */
  readonly overallDeviation?: number;
}

/** Seeds count up from the one in `settings`. The keys of a row are in the order of the CSV's columns. */
export function runPoint({ parameter, value, change }: Point, trial: Trial, settings: Settings, seeds: number): Row[] {
  const bySeed = Array.from({ length: seeds }, (_, offset) =>
    trial(change, { ...settings, ...change, seed: settings.seed + offset }),
  );
  return bySeed[0]!.map((first, index) => {
    const results = bySeed.map((ofSeed) => ofSeed[index]!);
    const mean = (measure: Measure): number => results.reduce((sum, result) => sum + result[measure]!, 0) / seeds;
    const names = (Object.keys(measures) as Measure[]).filter((measure) => measure in first);
    const means = (some: Measure[]): object => Object.fromEntries(some.map((name) => [name, mean(name)]));
    const { algorithm, sharing, firm } = first;
    if (sharing) return { parameter, value, algorithm, sharing, firm, seeds, ...means(names) };

    const squares = results.reduce((sum, result) => sum + (result.overallUtility! - mean('overallUtility')) ** 2, 0);
    const overallDeviation = Math.sqrt(squares / Math.max(1, seeds - 1));
    const common = names.indexOf('matchSeconds') + 1;
    const [before, after] = [means(names.slice(0, common)), means(names.slice(common))];
    return { parameter, value, algorithm, seeds, ...before, overallDeviation, ...after };
  });
}
