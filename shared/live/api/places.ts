/** What the API makes of a position, which depends on the market. */
import { contains, distanceKm } from '../../engine/geo.ts';
import type { Position } from '../../engine/model.ts';
import type { Market } from '../../market/config.ts';
import type { Issue } from './problem.ts';

/** Where latitudes and longitudes are alike, as in Cairo, the swap of a place in the area may be the next town. */
const DRIVABLE_KM = 500;

const isSwapped = ({ area }: Market, { lat, lon }: Position): boolean => contains(area, { lat: lon, lon: lat });

/** A place on Earth beyond the market's area. A phone without a fix says 0, 0, and a swapped pair is no place either. */
export function isElsewhere(market: Market, position: Position): boolean {
  const { lat, lon } = position;
  const isMistake = isSwapped(market, position) && distanceKm(position, { lat: lon, lon: lat }) > DRIVABLE_KM;
  const isReal = Math.abs(lat) <= 90 && (lat !== 0 || lon !== 0) && !isMistake;
  return isReal && !contains(market.area, position);
}

export function checkInside(market: Market, position: Position): Issue[] {
  const { name, area } = market;
  if (contains(area, position)) return [];
  const hint = isSwapped(market, position)
    ? '; latitude and longitude seem to be swapped'
    : ` (lat ${area.south} to ${area.north}, lon ${area.west} to ${area.east})`;
  return [{ path: [], message: `lat ${position.lat}, lon ${position.lon} is outside the area of ${name}${hint}` }];
}

/** A trip may end beyond the area, at an airport, say. */
export function checkDropoff(market: Market, dropoff: Position | undefined): Issue[] {
  if (!dropoff || isElsewhere(market, dropoff)) return [];
  return checkInside(market, dropoff).map((issue) => ({ ...issue, path: ['dropoff'] }));
}
