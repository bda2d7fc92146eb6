export interface Page {
  readonly cursor?: string;
  readonly hasMore?: boolean;
}

/** A list that is read a page at a time, as a `for await` loop comes to need it. */
export interface Listing<Item, Whole extends Page> extends AsyncIterable<Item> {
  /** The pages as the API gives them, each with its cursor. */
  pages(): AsyncIterable<Whole>;
}

export function listing<Item, Whole extends Page>(
  readPage: (cursor: string | undefined) => Promise<Whole>,
  itemsOf: (page: Whole) => readonly Item[],
): Listing<Item, Whole> {
  async function* pages(): AsyncGenerator<Whole> {
    for (let page: Whole | undefined; !page || page.hasMore; ) {
      page = await readPage(page?.cursor);
      yield page;
    }
  }
  return {
    pages,
    async *[Symbol.asyncIterator]() {
      for await (const page of pages()) yield* itemsOf(page);
    },
  };
}
