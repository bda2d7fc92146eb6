import type { AlgorithmName } from '../../../engine/algorithms/index.ts';
import type { Books } from '../../fleet/books.ts';
import type { City } from '../../fleet/city.ts';
import type { FleetOptions } from '../../fleet/options.ts';
import { type FleetReplay, replayFleet } from '../../fleet/replay.ts';
import { assignmentsOf, oneWayBooks } from '../../fleet/results.ts';
import { simulate } from '../../fleet/simulate.ts';
import { withStrandingWarning } from '../../fleet/stranding.ts';
import type { Tenth } from '../../fleet/tenths.ts';
import { ranked } from '../algorithms.ts';
import { type Outcome, outcomeOf } from '../outcome.ts';
import { demandOf, type Study, type Subject, serversOf } from '../study.ts';

export interface FleetReportInput extends Subject {
  readonly city: City;
  readonly options: FleetOptions;
  readonly replays: readonly FleetReplay[];
}

export interface FleetOutcome extends Outcome {
  readonly algorithm: AlgorithmName;
  readonly servedShareOf: Readonly<Record<Tenth, number>>;
  readonly platform: Books;
  readonly partner: Books;
}

/** It counts every rider, as the command's table and its JSON do. */
export interface FleetStudy extends Study<FleetOutcome>, FleetReportInput {
  /** It is the featured run too, if there is no other. */
  readonly nearest: FleetOutcome;
  /** Undefined when the partner has no cars. */
  readonly noLending:
    | {
        readonly partner: Books;
        /** The featured algorithm and `nearest`, each with the inner fleet alone. */
        readonly platform: ReadonlyMap<AlgorithmName, Outcome>;
      }
    | undefined;
}

export function studyOf(given: FleetReportInput): FleetStudy {
  const { city, options, settings } = given;
  const servedIn = ({ run }: FleetReplay) => [...assignmentsOf(city.inner, run)];
  function measure(replay: FleetReplay): FleetOutcome {
    const { algorithm, servedShareOf } = replay.result;
    const [platform, partner] = [oneWayBooks(city, replay.run, 0), oneWayBooks(city, replay.run, 1)];
    return { ...outcomeOf(algorithm, servedIn(replay), settings), algorithm, servedShareOf, platform, partner };
  }
  function withInnerFleetAlone({ algorithm }: FleetOutcome): [AlgorithmName, Outcome] {
    const alone = replayFleet(city, algorithm, { ...options, outerFleet: 0 }, settings);
    return [algorithm, outcomeOf(algorithm, servedIn(alone), settings)];
  }

  const replays = new Map(given.replays.map((replay) => [replay.result.algorithm, replay]));
  if (!replays.has('nearest')) replays.set('nearest', replayFleet(city, 'nearest', options, settings));
  const outcomes = ranked([...replays.values()].map(measure), settings);
  const nearest = outcomes.find(({ algorithm }) => algorithm === 'nearest')!;
  const featured = outcomes.find((outcome) => outcome !== nearest) ?? nearest;
  const noLending =
    options.outerFleet === 0
      ? undefined
      : {
          partner: oneWayBooks(city, simulate(city, options, settings), 1),
          platform: new Map([...new Set([featured, nearest])].map(withInnerFleetAlone)),
        };
  return {
    ...given,
    ...demandOf(city.inner, withStrandingWarning(city, city.inner, options), { hasWarmUp: false }),
    noun: 'rider',
    outcomes,
    featured,
    nearest,
    noLending,
    servedBy: serversOf(servedIn(replays.get(featured.algorithm)!)),
    withoutPartners: noLending?.platform.get(featured.algorithm),
  };
}
