import type { FleetDocument } from '../shared/study/fleet/replay.ts';
import type { ReplayDocument, Result } from '../shared/study/replay/replay.ts';
import { figure, percent, table } from './table.ts';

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

export function fleetTable({ input, withoutLending, results }: FleetDocument): string {
  const alone = withoutLending?.partner;
  const overview = table(results, {
    algorithm: ({ algorithm }) => algorithm,
    served: ({ servedShare }) => percent(servedShare),
    fares: ({ fares }) => figure(fares),
    overall: ({ overallUtility }) => figure(overallUtility),
    'to pick-up': ({ meanArrivalSeconds }) => `${figure(meanArrivalSeconds)} s`,
    'pick-up': ({ meanPickupKm }) => `${figure(meanPickupKm, 2)} km`,
    "partner's takings": ({ partner }) => (alone ? figure(partner.takings) : ''),
    "partner's riders": ({ partner }) => (alone?.servedShare ? percent(partner.servedShare) : ''),
    time: ({ matchSeconds }) => `${figure(matchSeconds, 1)} s`,
  });
  const tenths = table(results, {
    'served of the tenth': ({ algorithm }) => algorithm,
    'ending furthest out': ({ servedShareOf }) => percent(servedShareOf.furthest),
    longest: ({ servedShareOf }) => percent(servedShareOf.longest),
    cheapest: ({ servedShareOf }) => percent(servedShareOf.cheapest),
  });
  const heading = `${figure(input.tasks)} riders, ${figure(input.innerWorkers)} inner cars, ${figure(input.outerWorkers)} outer cars`;
  const note =
    alone?.takings &&
    `With no lending, the partner takes ${figure(alone.takings)} and serves ${percent(alone.servedShare)} of its riders.`;
  return [heading, overview, tenths, note].filter(Boolean).join('\n\n');
}
