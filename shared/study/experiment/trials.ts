import type { AlgorithmName } from '../../engine/algorithms/index.ts';
import type { Arrival, Router } from '../../engine/model.ts';
import type { Settings } from '../../engine/settings.ts';
import type { City } from '../fleet/city.ts';
import { replayFirms } from '../fleet/exchange.ts';
import type { Firm } from '../fleet/firms.ts';
import type { FleetOptions, FleetRules } from '../fleet/options.ts';
import { replayFleet } from '../fleet/replay.ts';
import { SHARINGS } from '../fleet/rounds.ts';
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
function probeOf(
  settings: Settings,
  seeds: number,
  shareAt: (...given: [...Parameters<Probe>, Settings]) => number,
): Probe {
  return (run, change) => {
    let sum = 0;
    for (let n = 0; n < seeds; n++) sum += shareAt(run, change, { ...settings, seed: settings.seed + n });
    return sum / seeds;
  };
}

export function fleetProbe(
  cityFor: (seed: number) => City,
  usual: FleetOptions,
  settings: Settings,
  seeds: number,
): Probe {
  return probeOf(settings, seeds, ({ algorithm }, change, seeded) => {
    const options = { ...usual, ...change };
    const city = options.outerFleet === 0 ? { ...cityFor(seeded.seed), outer: [] } : cityFor(seeded.seed);
    return replayFleet(city, algorithm as AlgorithmName, options, seeded).result.servedShare;
  });
}

type FirmsFor = (seed: number) => readonly Firm[];

/** Gives a result for all firms together and one for each, under every algorithm and way of sharing. */
export function firmsTrial(algorithms: readonly AlgorithmName[], firmsFor: FirmsFor, usual: FleetRules): Trial {
  return (change, settings) => {
    const firms = withCars(firmsFor(settings.seed), change.cars);
    return algorithms.flatMap((algorithm) =>
      SHARINGS.flatMap((sharing) => {
        const { result } = replayFirms(firms, sharing, algorithm, { ...usual, ...change }, settings);
        return [{ ...result, name: '' }, ...result.firms].map(
          ({ name, servedShare, fares, meanArrivalSeconds, takings, lent, borrowed }) => ({
            algorithm,
            sharing,
            firm: name,
            servedShare,
            fares,
            meanArrivalSeconds,
            takings,
            lent,
            borrowed,
          }),
        );
      }),
    );
  };
}

export function firmsProbe(firmsFor: FirmsFor, rules: FleetRules, settings: Settings, seeds: number): Probe {
  return probeOf(settings, seeds, ({ algorithm, sharing }, { cars }, seeded) => {
    const firms = withCars(firmsFor(seeded.seed), cars);
    return replayFirms(firms, sharing!, algorithm as AlgorithmName, rules, seeded).result.servedShare;
  });
}

/** The same firms with this many cars in all, divided as theirs are. */
function withCars(firms: readonly Firm[], total: number | undefined): readonly Firm[] {
  if (total === undefined) return firms;
  const upTo = (end: number): number => firms.slice(0, end).reduce((sum, { cars }) => sum + cars, 0);
  const scaled = (end: number): number => Math.round((upTo(end) * total) / upTo(firms.length));
  return firms.map((firm, n) => ({ ...firm, cars: scaled(n + 1) - scaled(n) }));
}
