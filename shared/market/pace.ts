/** How much longer a market's real trips take than its `speed` says. Partners report the times, so none counts for much. */
import type { Position } from '../engine/model.ts';
import type { Roads } from '../engine/roads/index.ts';
import { estimatedKm } from '../engine/roads/way.ts';
import { legBetween, routerOn, type Travel } from '../engine/travel.ts';
import type { Market } from './config.ts';

export interface Pace {
  readonly factor: number;
  /** How many trips it rests on, up to `MEMORY`. */
  readonly trips: number;
  /** How many trips in a row it has not believed. */
  readonly doubted: number;
  /** The setting that it corrects, and the id of the map. Under others, the market starts afresh. */
  readonly speed: number;
  readonly map?: string;
}

/** On a shorter trip, the time is mostly that of pressing a button. */
const LEAST = { km: 0.3, seconds: 5 };
/** The low end is for a sandbox that is driven faster than life. */
const BOUNDS = { low: 1 / 50, high: 5 };
/** A trip that is out by more than this factor was not reported as it happened, unless so many in a row all are. */
const DOUBT = { factor: 4, trips: 30 };
/** No trip pulls harder than one that is out by this logarithm, about 65%. */
const MOST_PULL = 0.5;
/** The start weighs as much as this many trips, and about the latest `MEMORY` count, so the pace follows the day. */
const PRIOR = 5;
const MEMORY = 100;

export function paceIn({ speed }: Market, learned: Pace | undefined, roads?: Roads): Pace {
  const map = roads?.id;
  return learned?.speed === speed && learned.map === map ? learned : { factor: 1, trips: 0, doubted: 0, speed, map };
}

/**
 * What turns a way in this market into kilometres and seconds. A map's speeds are those of empty streets, so they are
 * first scaled to where an ordinary way takes as long as `speed` says.
 */
export function travelIn(market: Market, learned?: Pace, roads?: Roads): Travel {
  const { speed } = market;
  const { factor } = paceIn(market, learned, roads);
  if (!roads) return { speed, pace: factor };
  const freeFlowSpeed = 3600 / (estimatedKm(1) * roads.graph.secondsPerKm);
  return { speed: speed / factor, pace: (factor * freeFlowSpeed) / speed, roads: routerOn(roads) };
}

/** The pace after a worker took `seconds` to drive through `stops`. */
export function afterTrip(
  market: Market,
  pace: Pace,
  stops: readonly Position[],
  seconds: number,
  roads?: Roads,
): Pace {
  const travel = travelIn(market, undefined, roads);
  const legs = stops.slice(1).map((stop, index) => legBetween(stops[index]!, stop, travel));
  const km = legs.reduce((sum, leg) => sum + leg.km, 0);
  const factor = seconds / legs.reduce((sum, leg) => sum + leg.seconds, 0);
  if (!(km >= LEAST.km && seconds >= LEAST.seconds && factor >= BOUNDS.low && factor <= BOUNDS.high)) return pace;

  const error = Math.log(factor / pace.factor);
  if (Math.abs(error) > Math.log(DOUBT.factor)) {
    const doubted = pace.doubted + 1;
    return doubted < DOUBT.trips ? { ...pace, doubted } : { ...pace, factor, trips: 0, doubted: 0 };
  }
  const trips = Math.min(pace.trips + 1, MEMORY);
  const pull = Math.max(-MOST_PULL, Math.min(MOST_PULL, error));
  return { ...pace, trips, doubted: 0, factor: pace.factor * Math.exp(pull / (PRIOR + trips)) };
}
