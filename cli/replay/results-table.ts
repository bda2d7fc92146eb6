import type { ReplayDocument, Result } from '../../shared/study/replay/replay.ts';
import { figure, percent, table } from '../table.ts';

const columns: Record<string, (result: Result) => string> = {
  algorithm: ({ algorithm }) => algorithm,
  'inner utility': ({ innerUtility }) => figure(innerUtility),
  'outer revenue': ({ outerRevenue }) => figure(outerRevenue),
  overall: ({ overallUtility }) => figure(overallUtility),
  'of bound': ({ shareOfBound }) => (shareOfBound === undefined ? '' : percent(shareOfBound)),
  assigned: ({ assigned }) => figure(assigned),
  dropped: ({ dropped }) => (dropped === undefined ? '' : figure(dropped)),
  'mean wait': ({ meanWaitSeconds }) => `${figure(meanWaitSeconds, 1)} s`,
  'pick-up': ({ meanPickupKm }) => `${figure(meanPickupKm, 2)} km`,
  time: ({ matchSeconds }) => `${figure(matchSeconds, 2)} s`,
};

export function resultsTable({ input, bound, results }: ReplayDocument): string {
  const notes = [
    ...(bound ? [`Hindsight bound on overall utility with no bonus: ${figure(bound.overallUtility)}.`] : []),
    ...results.flatMap(({ algorithm, equilibrium: games }) =>
      games
        ? `${algorithm} reached an equilibrium in ${figure(games.reached)} of ${figure(games.batches)} batches.`
        : [],
    ),
  ];
  const { tasks, innerWorkers, outerWorkers } = input;
  const heading = `${figure(tasks)} tasks, ${figure(innerWorkers)} inner workers, ${figure(outerWorkers)} outer workers`;
  return [heading, table(results, columns), notes.join('\n')].filter(Boolean).join('\n\n');
}
