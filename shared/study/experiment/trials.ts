import type { AlgorithmName } from '../../engine/algorithms/index.ts';
import type { Arrival, Router } from '../../engine/model.ts';
import type { Settings } from '../../engine/settings.ts';
import type { City } from '../fleet/city.ts';
import type { FleetOptions } from '../fleet/options.ts';
import { replayFleet } from '../fleet/replay.ts';
import { type ReplayAlgorithm, replay } from '../replay/replay.ts';
import type { Probe } from './finding.ts';
import type { Change } from './parameters.ts';
import type { Trial } from './sweep.ts';

export function appearancesTrial(
  algorithms: readonly ReplayAlgorithm[],
  arrivalsFor: (change: Change, seed: number) => readonly Arrival[],
  roads?: Router,
): Trial {
  return (change, settings) => {
    const arrivals = arrivalsFor(change, settings.seed);
    return algorithms.map((algorithm) => replay(arrivals, algorithm, settings, roads).result);
  };
}

/** Each algorithm runs once more with no outer cars, to show what partners add. */
export function fleetTrial(
  algorithms: readonly AlgorithmName[],
  cityFor: (seed: number) => City,
  usual: FleetOptions,
): Trial {
  return (change, settings) => {
    const [city, options] = [cityFor(settings.seed), { ...usual, ...change }];
    return algorithms.map((algorithm) => {
      const { result } = replayFleet(city, algorithm, options, settings);
      const alone =
        options.outerFleet === 0
          ? result
          : replayFleet({ ...city, outer: [] }, algorithm, { ...options, outerFleet: 0 }, settings).result;
      return { ...result, partnerTakings: result.partner.takings, servedShareAlone: alone.servedShare };
    });
  };
}

/** Averages over the same seeds as a point of the sweep. */
export function fleetProbe(
  cityFor: (seed: number) => City,
  usual: FleetOptions,
  settings: Settings,
  seeds: number,
): Probe {
  return (algorithm, change) => {
    const options = { ...usual, ...change };
    let sum = 0;
    for (let seed = settings.seed; seed < settings.seed + seeds; seed++) {
      const city = options.outerFleet === 0 ? { ...cityFor(seed), outer: [] } : cityFor(seed);
      sum += replayFleet(city, algorithm as AlgorithmName, options, { ...settings, seed }).result.servedShare;
    }
    return sum / seeds;
  };
}
