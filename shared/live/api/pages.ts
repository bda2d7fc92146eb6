/** Paging through what the latest batch left. A cursor holds the last key that was listed, so a new batch skips nothing. */
import { z } from 'zod';
import { LIMITS } from './limits.ts';

export const toCursor = (text: string): string => Buffer.from(text).toString('base64url');

/** Reads a cursor that `toCursor` made of text in this form, as the groups of the form. */
export function cursorOf(form: RegExp): z.ZodType<string[], string> {
  return z.string().transform((cursor, context) => {
    const text = Buffer.from(cursor, 'base64url').toString();
    const parts = form.exec(text);
    if (parts && toCursor(text) === cursor) return parts.slice(1);
    context.addIssue('not a cursor that this list gave you');
    return z.NEVER;
  });
}

export const pageLimit = z.coerce.number().int().min(1).max(LIMITS.itemsPerPage).default(100);

export const pageQuery = z.strictObject({
  cursor: cursorOf(/^after:(.{1,300})$/s)
    .optional()
    .describe('From the last page.'),
  limit: pageLimit,
});

/** The first `limit` items whose keys come after `after`, and the last of those keys if there are more. */
export function firstAfter<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => string,
  after: string,
  limit: number,
): { items: Item[]; last?: string } {
  const rest = items
    .map((item) => ({ item, key: keyOf(item) }))
    .filter(({ key }) => key > after)
    .sort((a, b) => (a.key < b.key ? -1 : 1));
  return { items: rest.slice(0, limit).map(({ item }) => item), last: rest[limit] && rest[limit - 1]!.key };
}

export function pageOf<Item>(
  all: readonly Item[],
  keyOf: (item: Item) => string,
  { cursor: [after = ''] = [], limit }: z.output<typeof pageQuery>,
): { items: Item[]; hasMore: boolean; cursor?: string } {
  const { items, last } = firstAfter(all, keyOf, after, limit);
  return { items, hasMore: last !== undefined, cursor: last && toCursor(`after:${last}`) };
}
