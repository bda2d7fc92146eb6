import type { Presence } from '../../../engine/model.ts';
import { describeInput } from '../../replay/replay.ts';
import { plain, span, whole } from '../figures.ts';
import type { Method } from '../method.ts';
import { isSynthetic } from '../study.ts';
import type { OnceStudy } from './study.ts';

export const stayOf = ({ time, deadline }: Presence): number => Math.round(100 * (deadline - time)) / 100;

export function extent(values: readonly number[]): [least: number, most: number] {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}

/** One value, or the least to the most. An arrivals file gives each row its own. */
export function range(values: readonly number[], format: (value: number) => string): string {
  return [...new Set(extent(values).map(format))].join(' to ');
}

export function hasDrawnReputations({ origin }: OnceStudy): boolean {
  return origin.inner !== undefined || isSynthetic(origin);
}

/** The terms on which tasks and workers met, as the arrivals themselves show them. */
export function methodOf(study: OnceStudy): Method {
  const { input, origin, tasks, workers } = study;
  const counts = describeInput(input);
  const costs = workers.filter(({ kind }) => kind === 'outer').map(({ unitCost }) => unitCost);
  const radii = workers.map(({ radius }) => radius);
  const samples = Object.entries({ inner: origin.innerWorkers, outer: origin.outerWorkers }).flatMap(([kind, size]) =>
    size === undefined ? [] : `at most ${whole(size)} ${kind} workers`,
  );
  const reputations = hasDrawnReputations(study)
    ? 'Drawn at random.'
    : 'As the input gives them. A file from convert has random ones.';
  return {
    assumptions: [
      [
        'Workers',
        `Each appears once${origin.inner === undefined ? '' : ', where a recorded trip ends'}, and serves one task at most.`,
      ],
      [
        'Recording',
        origin.market !== undefined &&
          "A worker's unbroken run of position updates is one worker, at its last position. It is away for as long as its real rides took.",
      ],
      ['Sample', samples.length > 0 && `A seeded sample of ${samples.join(' and ')}.`],
      ['Task duration', tasks.length > 0 && `A task waits ${range(tasks.map(stayOf), span)}.`],
      ['Worker duration', workers.length > 0 && `A worker waits ${range(workers.map(stayOf), span)}.`],
      ['Radius', workers.length > 0 && `A worker goes up to ${range(radii, plain)} km to a task.`],
      ['Unit cost', costs.length > 0 && `A kilometre costs an outer worker ${range(costs, plain)}.`],
      ['Offers', 'No worker declines one, and nobody cancels after being matched.'],
      ['Reputations', `${reputations} They weigh every utility, and scale what partners are paid.`],
    ],
    counts: { Tasks: counts.tasks, 'Inner workers': counts.innerWorkers, 'Outer workers': counts.outerWorkers },
    skippedThings: 'Pick-ups and drop-offs',
  };
}
