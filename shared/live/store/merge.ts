/** Reads sorted sources as one. Of two equal items, the one from the earlier source comes first. */
export async function* merge<Item>(
  sources: readonly AsyncIterator<Item>[],
  comesBefore: (a: Item, b: Item) => boolean,
): AsyncGenerator<Item> {
  const next = async (source: AsyncIterator<Item>): Promise<Item | undefined> => (await source.next()).value;
  const fronts: (Item | undefined)[] = await Promise.all(sources.map(next));
  for (;;) {
    let first = -1;
    for (const [index, item] of fronts.entries())
      if (item && (first < 0 || comesBefore(item, fronts[first]!))) first = index;
    if (first < 0) return;
    yield fronts[first]!;
    fronts[first] = await next(sources[first]!);
  }
}
