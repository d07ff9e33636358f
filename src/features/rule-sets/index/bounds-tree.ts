// Finds the rules whose range conditions a row meets, all conditions at once. Each bound is an axis, with an upper bound
// negated, so a rule is a point, and it matches if the row's point is at least as great on every axis. This is a k-d
// tree of those points. A subtree that grows lopsided is rebuilt, as in a scapegoat tree.

import type { Candidates } from './candidates.ts'

type Point = readonly number[]

/** An entry's bounds, followed by its rank and its rule's number. */
export type Item = readonly number[]
const AFTER_BOUNDS = 2

/** A leaf is its items in one array, so that a lookup follows no pointer from it. */
export type BoundsTree = number[] | Fork

interface Fork {
  readonly axis: number
  /** The least item of the high half, as it was built. Ranks break ties, so that equal points can be split too. */
  readonly pivot: Item
  low: BoundsTree
  high: BoundsTree
  size: number
  /** The least bound on each axis in the low half, and then in the high half. A row below them skips that half. */
  least: number[]
}

const LEAF_SIZE = 32
/** The share of a subtree's items that one of its halves may hold. */
const MOST_LOPSIDED = 0.8

/** An array that starts out as one of doubles stays so, and the scan then meets arrays of only one kind. */
const ONE_DOUBLE = [0.5]

/** The tree with one more item. */
export function withItem(tree: BoundsTree | undefined, item: Item, level = 0): BoundsTree {
  const axes = item.length - AFTER_BOUNDS
  if (tree === undefined) return leafOf([item])
  const rebuilt = (): BoundsTree => build(itemsOf(tree, axes, [item]), level)
  // Copying leaves no spare capacity.
  if (Array.isArray(tree)) return sizeOf(tree, axes) < LEAF_SIZE ? tree.concat(item) : rebuilt()
  const side = compareOn(tree.axis, item, tree.pivot) < 0 ? 'low' : 'high'
  if (sizeOf(tree[side], axes) > MOST_LOPSIDED * tree.size + LEAF_SIZE) return rebuilt()
  const { least } = tree
  const start = side === 'low' ? 0 : axes
  for (let axis = 0; axis < axes; axis++) least[start + axis] = Math.min(least[start + axis], item[axis])
  tree[side] = withItem(tree[side], item, level + 1)
  tree.size++
  return tree
}

/** The tree without one copy of the item, if it has one. Undefined if nothing is left. */
export function withoutItem(tree: BoundsTree, item: Item): BoundsTree | undefined {
  const axes = item.length - AFTER_BOUNDS
  if (Array.isArray(tree)) {
    let start = 0
    while (start < tree.length && !item.every((number, i) => number === tree[start + i])) start += item.length
    tree.splice(start, item.length)
    return tree.length > 0 ? tree : undefined
  }
  // An item that equals the pivot may be in either half.
  const side = compareOn(tree.axis, item, tree.pivot)
  const highSize = sizeOf(tree.high, axes)
  const high = side >= 0 ? withoutItem(tree.high, item) : tree.high
  if (high === undefined) return tree.low
  const low = side <= 0 && sizeOf(high, axes) === highSize ? withoutItem(tree.low, item) : tree.low
  return low === undefined ? high : forkOf(tree.axis, tree.pivot, low, high)
}

/** Adds the entries whose bounds the point meets. A coordinate that is NaN meets none. */
export function findInTree(tree: BoundsTree, point: Point, found: Candidates): void {
  const axes = point.length
  if (Array.isArray(tree)) {
    for (let start = 0; start < tree.length; start += axes + AFTER_BOUNDS) {
      if (meets(point, tree, start)) found.add(tree[start + axes], tree[start + axes + 1])
    }
    return
  }
  if (meets(point, tree.least, 0)) findInTree(tree.low, point, found)
  if (meets(point, tree.least, axes)) findInTree(tree.high, point, found)
}

/** Whether the point is at least the bounds from `start` on, on every axis. */
export function meets(point: Point, bounds: readonly number[], start: number): boolean {
  // One branch at the end is predicted far better than one for each axis.
  let met = 0
  for (let axis = 0; axis < point.length; axis++) met += +(point[axis] >= bounds[start + axis])
  return met === point.length
}

/** Adds the tree's items to `items`. */
export function itemsOf(tree: BoundsTree, axes: number, items: Item[]): Item[] {
  if (!Array.isArray(tree)) return itemsOf(tree.high, axes, itemsOf(tree.low, axes, items))
  const width = axes + AFTER_BOUNDS
  for (let start = 0; start < tree.length; start += width) items.push(tree.slice(start, start + width))
  return items
}

function build(items: Item[], level: number): BoundsTree {
  if (items.length <= LEAF_SIZE) return leafOf(items)
  const axis = axisToSplit(items, level)
  items.sort((a, b) => compareOn(axis, a, b))
  const middle = items.length >> 1
  return forkOf(axis, items[middle], build(items.slice(0, middle), level + 1), build(items.slice(middle), level + 1))
}

function leafOf(items: readonly Item[]): number[] {
  return ONE_DOUBLE.concat(...items).slice(1)
}

function forkOf(axis: number, pivot: Item, low: BoundsTree, high: BoundsTree): Fork {
  const axes = pivot.length - AFTER_BOUNDS
  const size = sizeOf(low, axes) + sizeOf(high, axes)
  return { axis, pivot, low, high, size, least: leastOf(low, axes).concat(leastOf(high, axes)) }
}

function sizeOf(tree: BoundsTree, axes: number): number {
  return Array.isArray(tree) ? tree.length / (axes + AFTER_BOUNDS) : tree.size
}

function leastOf(tree: BoundsTree, axes: number): number[] {
  const [numbers, width] = Array.isArray(tree) ? [tree, axes + AFTER_BOUNDS] : [tree.least, axes]
  const least = numbers.slice(0, axes)
  for (let start = width; start < numbers.length; start += width) {
    for (let axis = 0; axis < axes; axis++) least[axis] = Math.min(least[axis], numbers[start + axis])
  }
  return least
}

/** By bound, and then by rank. Subtracting the bounds would fail on two infinities. */
function compareOn(axis: number, a: Item, b: Item): number {
  const rank = a.length - AFTER_BOUNDS
  return a[axis] < b[axis] ? -1 : a[axis] > b[axis] ? 1 : a[rank] - b[rank]
}

/** The axes take turns, but one on which all points agree would tell nothing apart. */
function axisToSplit(items: readonly Item[], level: number): number {
  const axes = items[0].length - AFTER_BOUNDS
  for (let turn = 0; turn < axes; turn++) {
    const axis = (level + turn) % axes
    if (items.some((item) => item[axis] !== items[0][axis])) return axis
  }
  return 0
}
