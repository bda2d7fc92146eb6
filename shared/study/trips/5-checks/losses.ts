import type { Position } from '../../../engine/model.ts';
import { InputError } from '../../../input-error.ts';
import { isInhabited } from '../3-columns/column-guesses.ts';
import type { End } from '../3-columns/trip-layout.ts';
import { FAR, SWAPPED } from '../4-trips/locators.ts';
import type { Fleet } from '../4-trips/trip-pass.ts';
import { figure } from '../wording.ts';
import { type City, citiesOf, isWithin } from './city.ts';

/** A file that gives less than this share of its pick-ups is being misread, and its replay would mislead. */
const LEAST_USABLE_SHARE = 0.1;
const MOST_CITIES_NAMED = 5;
/** A smaller radius picks out the middle of one city, and does not make cities of its districts. */
const CITY_KM = 60;

const OTHER_FARES =
  'Name another column with --columns fare=NAME, or price the trips with --base-fare and --fare-per-km.';
const REMEDIES: Record<string, string> = {
  [FAR]: 'Check that no latitude and longitude are swapped. For a region or several cities, raise --city-radius.',
  'no fare': OTHER_FARES,
  'reward of zero or less': OTHER_FARES,
};

export type Placed = Position & { readonly dropoff?: Position };

/** Keeps what lies in the largest city of the first fleet, which is the inner one, and judges what each has lost. */
export function withinCity<One extends Fleet<Placed, Placed>>(
  fleets: readonly One[],
  radiusKm: number,
  warn: (message: string | undefined) => void,
): One[] {
  const positions = fleets.flatMap(({ pickup, dropoff }) => [pickup, dropoff]).find((ends) => ends.length > 0) ?? [];
  const [city, ...clusters] = citiesOf(positions, Math.max(radiusKm, CITY_KM));
  // Positions also cluster where a coordinate is missing, or the two are swapped.
  const others = clusters.filter(({ lat, lon }) => lat * lon !== 0 && isInhabited(lat));
  warn(checkCities(fleets[0]!.file, city, others));
  const isNear = (position: Position): boolean => isWithin(position, city, radiusKm);
  const isInCity = (item: Placed): boolean => isNear(item) && (!item.dropoff || isNear(item.dropoff));
  const elsewhere = others.reduce((sum, { size }) => sum + size, 0);
  return fleets.map((whole, n) => {
    const fleet = { ...whole, pickup: whole.pickup.filter(isInCity), dropoff: whole.dropoff.filter(isInCity) };
    for (const end of ['pickup', 'dropoff'] as const) {
      const far = whole[end].length - fleet[end].length;
      // The inner fleet's trips in its other cities are no sign of a misreading.
      warn(checkLosses(fleet, end, Math.max(0, n === 0 ? far - elsewhere : far), n === 0 && end === 'pickup'));
    }
    return fleet;
  });
}

/** Refuses a file whose largest city cannot be one. Returns a warning that says where its other cities are. */
function checkCities(file: string, city: City, others: readonly City[]): string | undefined {
  if (!isInhabited(city.lat)) {
    throw new InputError(`${file}: the trips lie around ${placeOf(city)}, where there is no city. The two ${SWAPPED}`);
  }
  if (others.length === 0) return undefined;
  const [kept, ...named] = [city, ...others].map((one) => `${figure(one.size)} trips around ${placeOf(one)}`);
  const more = others.length > MOST_CITIES_NAMED ? `; and those of ${others.length - MOST_CITIES_NAMED} more` : '';
  return (
    `${file}: the file holds ${others.length + 1} cities, and only the largest is kept, with ${kept}. ` +
    `These are left out: ${named.slice(0, MOST_CITIES_NAMED).join('; ')}${more}. ` +
    'To replay another city, put its trips in a file of their own. To replay them together, raise --city-radius.'
  );
}

/** Returns a warning if most of one end of the trips is lost. A file that gives tasks is refused if almost all is. */
function checkLosses(fleet: Fleet, end: End, far: number, givesTasks: boolean): string | undefined {
  const [kept, lost] = [fleet[end].length, fleet.lost[end]];
  const reasons = Object.entries({ ...lost, [FAR]: (lost[FAR] ?? 0) + far });
  const all = reasons.reduce((sum, [, count]) => sum + count, kept);
  if (all === 0 && givesTasks) throw new InputError(`${fleet.file}: no trip begins between --from and --to.`);
  if (kept >= all / 2) return undefined;

  const [reason, count] = reasons.sort(([, a], [, b]) => b - a)[0]!;
  const share = `${kept === 0 ? 'none' : `only ${figure(kept)}`} of ${figure(all)} ${end === 'pickup' ? 'trips' : 'drop-offs'}`;
  const fault = reason === 'unknown zone' || (reason === FAR && far < count / 2) ? fleet.positionFault : undefined;
  const remedy = fault ?? REMEDIES[reason] ?? '';
  const message = `${fleet.file}: ${share} can be used, with ${figure(count)} skipped as "${reason}". ${remedy}`.trim();
  if (givesTasks && kept < all * LEAST_USABLE_SHARE) throw new InputError(message);
  return message;
}

function placeOf({ lat, lon }: Position): string {
  return `latitude ${lat.toFixed(2)} and longitude ${lon.toFixed(2)}`;
}
