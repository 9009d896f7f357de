import { FIRST_WEIGHT, nextWeight } from './weights.js';

/** An item that is available at each price from `low` to `high`. It is a node of a treap by rank. */
export class Span<Item> {
  left: Span<Item> | undefined = undefined;
  right: Span<Item> | undefined = undefined;
  /** The widest reach of this span and of all those below it in the tree. */
  lowest: number;
  highest: number;

  constructor(
    readonly item: Item,
    readonly low: number,
    readonly high: number,
    readonly rank: readonly [number, number],
    readonly weight: number,
  ) {
    this.lowest = low;
    this.highest = high;
  }
}

type Tree<Item> = Span<Item> | undefined;

function ranksBefore<Item>({ rank: a }: Span<Item>, { rank: b }: Span<Item>): boolean {
  return a[0] === b[0] ? a[1] < b[1] : a[0] < b[0];
}

function withBranches<Item>(span: Span<Item>, left: Tree<Item>, right: Tree<Item>): Span<Item> {
  span.left = left;
  span.right = right;
  span.lowest = Math.min(span.low, left?.lowest ?? Infinity, right?.lowest ?? Infinity);
  span.highest = Math.max(span.high, left?.highest ?? 0, right?.highest ?? 0);
  return span;
}

function join<Item>(left: Tree<Item>, right: Tree<Item>): Tree<Item> {
  if (!left || !right) return left ?? right;
  return left.weight > right.weight
    ? withBranches(left, left.left, join(left.right, right))
    : withBranches(right, join(left, right.left), right.right);
}

/** The spans that rank before `at` and those that rank after it. `at` itself is left out. */
function split<Item>(tree: Tree<Item>, at: Span<Item>): [Tree<Item>, Tree<Item>] {
  if (!tree) return [undefined, undefined];
  if (tree === at) return [tree.left, tree.right];
  if (ranksBefore(tree, at)) {
    const [before, after] = split(tree.right, at);
    return [withBranches(tree, tree.left, before), after];
  }
  const [before, after] = split(tree.left, at);
  return [before, withBranches(tree, after, tree.right)];
}

function firstAt<Item>(tree: Tree<Item>, price: number): Tree<Item> {
  if (!tree || price < tree.lowest || price > tree.highest) return undefined;
  const own = price >= tree.low && price <= tree.high ? tree : undefined;
  return firstAt(tree.left, price) ?? own ?? firstAt(tree.right, price);
}

/** The width of the smallest cell of a halving grid that holds the whole span. */
function cellWidth<Item>({ low, high }: Span<Item>): number {
  let width = 1;
  while (Math.floor(low / width) !== Math.floor(high / width)) width *= 2;
  return width;
}

/**
 * Finds the best-ranked item that is available at a price, without looking at those that are not.
 * The spans of one cell all cross its middle and so leave no gaps, which lets `lowest` and
 * `highest` lead straight to the answer.
 */
export class SpanIndex<Item> {
  private readonly cellsByWidth = new Map<number, Map<number, Span<Item>>>();
  private weight = FIRST_WEIGHT;

  get isEmpty(): boolean {
    return this.cellsByWidth.size === 0;
  }

  /** The lower rank comes first, and no two items may have the same. */
  add(item: Item, low: number, high: number, rank: readonly [number, number]): Span<Item> {
    this.weight = nextWeight(this.weight);
    const span = new Span(item, low, high, rank, this.weight);
    this.splice(span, span);
    return span;
  }

  remove(span: Span<Item>): void {
    this.splice(span, undefined);
  }

  firstAt(price: number): Item | undefined {
    let first: Tree<Item>;
    for (const [width, cells] of this.cellsByWidth) {
      const span = firstAt(cells.get(Math.floor(price / width)), price);
      if (span && (!first || ranksBefore(span, first))) first = span;
    }
    return first?.item;
  }

  /** Puts `content` in the place that `span` has, or would have, in the tree of its cell. */
  private splice(span: Span<Item>, content: Tree<Item>): void {
    const width = cellWidth(span);
    const cell = Math.floor(span.low / width);
    const cells = this.cellsByWidth.get(width) ?? new Map<number, Span<Item>>();
    const [before, after] = split(cells.get(cell), span);
    const tree = join(join(before, content), after);
    if (tree) cells.set(cell, tree);
    else cells.delete(cell);
    if (cells.size > 0) this.cellsByWidth.set(width, cells);
    else this.cellsByWidth.delete(width);
  }
}
