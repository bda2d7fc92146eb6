import type { AlgorithmName } from '../../../engine/algorithms/index.ts';
import type { City } from '../../fleet/city.ts';
import type { FleetOptions } from '../../fleet/options.ts';
import { type FleetReplay, replayFleet } from '../../fleet/replay.ts';
import { assignmentsOf } from '../../fleet/results.ts';
import { type FleetRun, simulate } from '../../fleet/simulate.ts';
import { type Tenth, tenthsOf } from '../../fleet/tenths.ts';
import { ranked } from '../algorithms.ts';
import { type Outcome, outcomeOf, since } from '../outcome.ts';
import { demandOf, type Study, type Subject, serversOf } from '../study.ts';
import { type Earnings, earningsOf } from './earnings.ts';

export interface FleetReportInput extends Subject {
  readonly city: City;
  readonly options: FleetOptions;
  readonly replays: readonly FleetReplay[];
}

/** The partner's own riders. */
export interface OwnRiders {
  readonly served: number;
  readonly fares: number;
}

export interface FleetOutcome extends Outcome {
  readonly algorithm: AlgorithmName;
  readonly servedShareOf: Readonly<Record<Tenth, number>>;
  readonly earnings: Earnings;
  readonly partner: OwnRiders;
}

export interface FleetStudy extends Study<FleetOutcome>, FleetReportInput {
  /** It is the featured run too, if there is no other. */
  readonly nearest: FleetOutcome;
  /** Undefined when the partner has no cars. */
  readonly noLending:
    | {
        readonly partnerRiders: number;
        readonly partner: OwnRiders;
        /** The featured algorithm and `nearest`, each with the inner fleet alone. */
        readonly platform: ReadonlyMap<AlgorithmName, Outcome>;
      }
    | undefined;
}

export function studyOf(given: FleetReportInput): FleetStudy {
  const { city, options, settings, replays } = given;
  const demand = demandOf(city.inner, city);
  const { from } = demand.period;
  const tenths = Object.entries(tenthsOf(demand.tasks));
  const servedIn = (run: FleetRun) => since(from, assignmentsOf(city.inner, run));

  function ownRidersIn(run: FleetRun): OwnRiders {
    const served = city.outer.filter(({ time }, number) => time >= from && run.days[1]!.rides.of(number));
    return { served: served.length, fares: served.reduce((sum, { reward }) => sum + reward, 0) };
  }
  function measure(algorithm: AlgorithmName, run: FleetRun): FleetOutcome {
    const served = servedIn(run);
    const shares = tenths.map(([tenth, trips]) => [
      tenth,
      trips.filter((trip) => run.days[0]!.rides.of(demand.warmUpTasks + trip)).length / trips.length,
    ]);
    return {
      ...outcomeOf(algorithm, served, settings),
      algorithm,
      servedShareOf: Object.fromEntries(shares),
      earnings: earningsOf(run.cars, served),
      partner: ownRidersIn(run),
    };
  }
  function withInnerFleetAlone({ algorithm }: FleetOutcome): [AlgorithmName, Outcome] {
    const { run } = replayFleet(city, algorithm, { ...options, outerFleet: 0 }, settings);
    return [algorithm, outcomeOf(algorithm, servedIn(run), settings)];
  }

  const runs = new Map(replays.map(({ result, run }) => [result.algorithm, run]));
  if (!runs.has('nearest')) runs.set('nearest', replayFleet(city, 'nearest', options, settings).run);
  const outcomes = ranked(
    [...runs].map(([algorithm, run]) => measure(algorithm, run)),
    settings,
  );
  const nearest = outcomes.find(({ algorithm }) => algorithm === 'nearest')!;
  const featured = outcomes.find((outcome) => outcome !== nearest) ?? nearest;
  const noLending =
    options.outerFleet === 0
      ? undefined
      : {
          partnerRiders: city.outer.filter(({ time }) => time >= from).length,
          partner: ownRidersIn(simulate(city, options, settings)),
          platform: new Map([...new Set([featured, nearest])].map(withInnerFleetAlone)),
        };
  return {
    ...given,
    ...demand,
    noun: 'rider',
    outcomes,
    featured,
    nearest,
    noLending,
    servedBy: serversOf(servedIn(runs.get(featured.algorithm)!)),
    withoutPartners: noLending?.platform.get(featured.algorithm),
  };
}
