import { z } from 'zod';
import type { Area, Position } from '../../engine/model.ts';
import type { Market } from '../../market/config.ts';
import { LIMITS } from './limits.ts';
import { type Issue, throwIfAny } from './problem.ts';

const ID_RULE =
  `Any text of 1 to ${LIMITS.idBytes} bytes in UTF-8, except that it may not hold / \\ % ? # or an invisible ` +
  'character, begin or end with a space, or be "." or "..".';

/** An id must survive as one segment of a URL path, through gateways and clients that decode and normalise it. */
export const id = z
  .string()
  .refine(
    (text) =>
      /^[^\p{C}\p{Zl}\p{Zp}/\\%?#]+$/u.test(text) &&
      !/^\s|\s$|^\.\.?$/.test(text) &&
      Buffer.byteLength(text) <= LIMITS.idBytes,
    `not a valid id. ${ID_RULE}`,
  )
  .meta({ description: ID_RULE, minLength: 1, maxLength: LIMITS.idBytes });

export const position = {
  // As wide as a longitude, so that a swapped pair reaches the check that can say so.
  lat: z.number().min(-180).max(180).describe("Degrees north, inside the market's area."),
  lon: z.number().min(-180).max(180).describe("Degrees east, inside the market's area."),
};

export const duration = z.number().positive().max(LIMITS.durationSeconds);

export const queued = z.object({ queued: z.int().describe('How many items the request held.') }).meta({ id: 'Queued' });

export function oneOrMany<Item extends z.ZodType>(item: Item): z.ZodUnion<[Item, z.ZodArray<Item>]> {
  const tooMany = `an array may hold at most ${LIMITS.arrayLength} items`;
  return z.union([item, z.array(item).min(1, 'the array is empty').max(LIMITS.arrayLength, tooMany)]);
}

/** The items of a `oneOrMany` body, each with the path by which an error names it. */
export function itemsOf<Item extends object>(body: Item | Item[]): { item: Item; path: number[] }[] {
  return Array.isArray(body) ? body.map((item, index) => ({ item, path: [index] })) : [{ item: body, path: [] }];
}

export function checkInside({ name, area }: Market, body: Position | Position[]): void {
  const issues = itemsOf(body).flatMap(({ item: { lat, lon }, path }): Issue[] => {
    if (contains(area, { lat, lon })) return [];
    const hint = contains(area, { lat: lon, lon: lat })
      ? '; latitude and longitude seem to be swapped'
      : ` (lat ${area.south} to ${area.north}, lon ${area.west} to ${area.east})`;
    return [{ path, message: `lat ${lat}, lon ${lon} is outside the area of ${name}${hint}` }];
  });
  throwIfAny('invalid-request', issues);
}

export function contains({ south, west, north, east }: Area, { lat, lon }: Position): boolean {
  return lat >= south && lat <= north && lon >= west && lon <= east;
}
