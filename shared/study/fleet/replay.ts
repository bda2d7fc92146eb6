import type { AlgorithmName } from '../../engine/algorithms/index.ts';
import type { Settings } from '../../engine/settings.ts';
import type { ReplayDocument, Result } from '../replay/replay.ts';
import { type City, type InputSummary, summaryOf } from './city.ts';
import type { FleetOptions } from './options.ts';
import { type FleetTotals, fleetTotalsOf, type PartnerTotals, partnerTotalsOf } from './results.ts';
import { decideBy } from './rounds.ts';
import { type FleetRun, simulate } from './simulate.ts';

export interface FleetResult extends Result, FleetTotals {
  readonly algorithm: AlgorithmName;
}

export interface FleetReplay {
  readonly result: FleetResult;
  readonly run: FleetRun;
}

/** What `replay --json` prints for a fleet. Its workers are cars. */
export interface FleetDocument {
  readonly input: ReplayDocument['input'] & InputSummary;
  /** How the partner does if it lends nobody. Absent if it has no cars. */
  readonly withoutLending?: { readonly partner: PartnerTotals };
  readonly results: readonly FleetResult[];
}

export function replayFleet(
  city: City,
  algorithm: AlgorithmName,
  options: FleetOptions,
  settings: Settings,
): FleetReplay {
  const started = performance.now();
  const run = simulate(city, options, settings, decideBy(algorithm));
  const matchSeconds = (performance.now() - started) / 1000;
  return { result: { algorithm, ...fleetTotalsOf(city, run, settings.omega), matchSeconds, ...run.counts }, run };
}

export function fleetDocument(
  city: City,
  options: FleetOptions,
  settings: Settings,
  results: readonly FleetResult[],
): FleetDocument {
  const { innerFleet, outerFleet } = options;
  return {
    input: {
      tasks: city.inner.length,
      innerWorkers: innerFleet,
      outerWorkers: outerFleet,
      ...summaryOf(city),
    },
    ...(outerFleet > 0 && { withoutLending: { partner: partnerTotalsOf(city, simulate(city, options, settings)) } }),
    results,
  };
}
