import type { ReplayDocument, Result } from '../shared/study/replay/replay.ts';

/** A column that is blank for every result is left out. */
const columns: Record<string, (result: Result) => string> = {
  algorithm: ({ algorithm }) => algorithm,
  'inner utility': ({ innerUtility }) => figure(innerUtility),
  'outer revenue': ({ outerRevenue }) => figure(outerRevenue),
  overall: ({ overallUtility }) => figure(overallUtility),
  'of bound': ({ shareOfBound }) => (shareOfBound === undefined ? '' : `${figure(shareOfBound * 100, 1)}%`),
  assigned: ({ assigned }) => figure(assigned),
  dropped: ({ dropped }) => (dropped === undefined ? '' : figure(dropped)),
  'mean wait': ({ meanWaitSeconds }) => `${figure(meanWaitSeconds, 1)} s`,
  'pick-up': ({ meanPickupKm }) => `${figure(meanPickupKm, 2)} km`,
  time: ({ matchSeconds }) => `${figure(matchSeconds, 2)} s`,
};

export function resultsTable({ input, bound, results }: ReplayDocument): string {
  const cells = Object.entries(columns)
    .map(([heading, cell]) => [heading, ...results.map(cell)])
    .filter((column) => column.slice(1).some(Boolean))
    .map((column, index) => {
      const width = Math.max(...column.map(({ length }) => length));
      return column.map((text) => (index === 0 ? text.padEnd(width) : text.padStart(width)));
    });
  const rows = cells[0]!.map((_, row) => cells.map((column) => column[row]).join('  '));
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
  return [heading, rows.join('\n'), notes.join('\n')].filter(Boolean).join('\n\n');
}

function figure(value: number, decimals: number = 0): string {
  return value.toLocaleString('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}
