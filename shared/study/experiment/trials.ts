import type { AlgorithmName } from '../../engine/algorithms/index.ts';
import type { Arrival, Router } from '../../engine/model.ts';
import type { City } from '../fleet/city.ts';
import type { FleetOptions } from '../fleet/options.ts';
import { replayFleet } from '../fleet/replay.ts';
import { type ReplayAlgorithm, replay } from '../replay/replay.ts';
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
