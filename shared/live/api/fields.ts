import { z } from 'zod';
import { stages } from '../../market/entries.ts';
import { causeSchema } from '../../market/events.ts';
import { LIMITS } from './limits.ts';
import { problemSchema } from './problem.ts';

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

const NO_INSTANT = 'must be an RFC 3339 time with its offset, such as 2030-01-31T18:05:00Z, or epoch seconds';

/** Read as epoch seconds, to the millisecond. */
export const instant = z
  .union(
    [
      z
        .string()
        .toUpperCase()
        .check(z.iso.datetime({ offset: true, error: NO_INSTANT })),
      z.number(),
    ],
    { error: NO_INSTANT },
  )
  .transform((time) => (typeof time === 'string' ? Date.parse(time) : Math.round(time * 1000)) / 1000);

const SKILL_RULE = `a word of up to ${LIMITS.skillBytes} bytes, made of letters, digits and _ . : + -`;

// A character beyond U+FFFF would take twelve bytes in a message, and 500 position updates must fit in one.
const isSkill = (text: string): boolean =>
  /^[\p{L}\p{M}\p{N}_.:+-]+$/u.test(text) &&
  !/[\u{10000}-\u{10ffff}]/u.test(text) &&
  Buffer.byteLength(text) <= LIMITS.skillBytes;

/** Two platforms must agree on these words, so their case does not count. */
export const skills = z
  .array(
    z
      .string()
      .toLowerCase()
      .normalize()
      .refine(isSkill, `must be ${SKILL_RULE}`)
      .describe(`A skill is ${SKILL_RULE}, in any case.`),
  )
  .max(LIMITS.skills)
  .transform((words) => (words.length > 0 ? [...new Set(words)] : undefined));

function fitsDetails(value: unknown): boolean {
  try {
    return Buffer.byteLength(JSON.stringify(value)) <= LIMITS.detailsBytes;
  } catch {
    // It is nested too deeply to be written.
    return false;
  }
}

/** JSON's reader rounds a whole number of more than 15 digits or so, and a parcel's number can have 22. */
function holdsRoundedNumber(value: unknown): boolean {
  if (typeof value === 'number') return Math.abs(value) > Number.MAX_SAFE_INTEGER;
  return typeof value === 'object' && value !== null && Object.values(value).some(holdsRoundedNumber);
}

/** Handed on as it came: a schema of records would drop a key named `__proto__`. */
export const details = z
  .unknown()
  .refine((value) => typeof value === 'object' && value !== null && !Array.isArray(value), 'must be a JSON object')
  .refine(fitsDetails, { error: `may be at most ${LIMITS.detailsBytes} bytes of JSON`, abort: true })
  .refine((value) => !holdsRoundedNumber(value), 'holds a number too long to keep exactly; send it as a string')
  .meta({ type: 'object', additionalProperties: true }) as z.ZodType<Record<string, unknown>>;

export const reason = z
  .string()
  .refine(
    (text) =>
      /^[^\p{Cc}\p{Cs}\p{Zl}\p{Zp}]+$/u.test(text) && /\S/.test(text) && Buffer.byteLength(text) <= LIMITS.reasonBytes,
    `must be one line of 1 to ${LIMITS.reasonBytes} bytes`,
  )
  .meta({ minLength: 1, maxLength: LIMITS.reasonBytes });

const known = z.object({ id: z.string(), status: z.string(), stage: z.enum(stages).optional(), cause: causeSchema });

export const queued = z
  .object({
    queued: z.int().describe('How many items were taken.'),
    known: z
      .array(known)
      .optional()
      .describe('The tasks or assignments for which the request is known to come too late, each with its status.'),
  })
  .meta({ id: 'Queued' });

export const refused = z.array(z.object({ index: z.int(), code: problemSchema.shape.code, detail: z.string() }));

export const nextPage = {
  hasMore: z.boolean(),
  cursor: z.string().optional().describe('Send it to get the next page. It is absent on the last one.'),
};

export function many<Item extends z.ZodType>(item: Item): z.ZodArray<Item> {
  const tooMany = `an array may hold at most ${LIMITS.arrayLength} items`;
  return z.array(item).min(1, 'the array is empty').max(LIMITS.arrayLength, tooMany);
}

export function oneOrMany<Item extends z.ZodType>(item: Item): z.ZodUnion<[Item, z.ZodArray<Item>]> {
  return z.union([item, many(item)]);
}

/** The items of a `oneOrMany` body, each with the path by which an error names it. */
export function itemsOf<Item extends object>(body: Item | Item[]): { item: Item; path: number[] }[] {
  return Array.isArray(body) ? body.map((item, index) => ({ item, path: [index] })) : [{ item: body, path: [] }];
}
