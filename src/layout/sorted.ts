/** How many items pass a test, in a list where all that pass come first. */
export function countLeading<Item>(
  items: readonly Item[],
  passes: (item: Item) => boolean,
): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = low + high >>> 1;
    if (passes(items[middle]!)) low = middle + 1;
    else high = middle;
  }
  return low;
}
