/** The middle value, or the upper of the two. It fills the array itself, as `Float64Array.from` boxes every number. */
export function medianOf<Item>(items: readonly Item[], measure: (item: Item) => number): number {
  const values = new Float64Array(items.length);
  for (let index = 0; index < items.length; index++) values[index] = measure(items[index]!);
  return values.sort()[items.length >> 1] ?? 0;
}
