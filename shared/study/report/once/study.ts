import type { Router, Task, Worker } from '../../../engine/model.ts';
import { type FirmTotals, firmTotalsOf, type Lending } from '../../replay/firms.ts';
import { type Replay, type ReplayInput, replay } from '../../replay/replay.ts';
import { ranked } from '../algorithms.ts';
import { outcomeOf, since } from '../outcome.ts';
import { demandOf, type Study, type Subject, serversOf } from '../study.ts';

export interface ReportInput extends Subject {
  readonly input: ReplayInput;
  /** At least one. */
  readonly replays: readonly Replay[];
  readonly roads?: Router;
  /** The hindsight bound on overall utility. */
  readonly bound?: number;
}

/** A study of workers who appear once. */
export interface OnceStudy extends Study, ReportInput {
  readonly tasks: readonly Task[];
  /** Those who are present at some time after the warm-up. */
  readonly workers: readonly Worker[];
  /** For an exchange, each firm under the featured algorithm, with lending and without. */
  readonly firms?: readonly Readonly<Record<'alone' | 'exchange', FirmTotals>>[];
}

export function studyOf(given: ReportInput): OnceStudy {
  const { input, replays, settings, roads } = given;
  const { arrivals, lending } = input;
  const demand = demandOf(
    arrivals.filter((arrival) => arrival.kind === 'task'),
    input,
  );
  const { from } = demand.period;
  const measure = ({ result, assignments }: Replay) => outcomeOf(result.algorithm, since(from, assignments), settings);
  const outcomes = ranked(replays.map(measure), settings);
  const [featured] = outcomes;
  if (!featured) throw new Error('A report needs at least one replay.');

  const innerOnly = arrivals.filter(({ kind }) => kind !== 'outer');
  const { assignments } = replays.find(({ result }) => result.algorithm === featured.algorithm)!;
  function firmsUnder(terms: Lending): OnceStudy['firms'] {
    const none: Lending = terms.map(([firm]) => [firm, []]);
    const totals = (some: Replay['assignments']): FirmTotals[] => firmTotalsOf(terms, demand.tasks, since(from, some));
    const alone = totals(replay(arrivals, featured!.algorithm, settings, roads, none).assignments);
    return totals(assignments).map((exchange, n) => ({ exchange, alone: alone[n]! }));
  }
  return {
    ...given,
    ...demand,
    noun: 'task',
    workers: arrivals.filter((arrival): arrival is Worker => arrival.kind !== 'task' && arrival.deadline >= from),
    outcomes,
    featured,
    servedBy: serversOf(assignments),
    firms: lending && firmsUnder(lending),
    withoutPartners:
      !lending && innerOnly.length < arrivals.length
        ? measure(replay(innerOnly, featured.algorithm, settings, roads))
        : undefined,
  };
}
