export type Tags = Readonly<Record<string, string | undefined>>;

/** The two directions of a way: as it is drawn, and against that. */
export const SIDES = ['forward', 'backward'] as const;
export type Side = (typeof SIDES)[number];

/** A tag may list several values, with semicolons between them. */
export function valuesOf(text: string | undefined): string[] {
  return text ? text.split(';').map((value) => value.trim().toLowerCase()) : [];
}

/** The first answer that `read` has for the items, taken in order. */
export function firstOf<Item, Answer>(
  items: readonly Item[],
  read: (item: Item) => Answer | undefined,
): Answer | undefined {
  for (const item of items) {
    const answer = read(item);
    if (answer !== undefined) return answer;
  }
  return undefined;
}
