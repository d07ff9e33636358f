// Finds the rules whose range conditions a row meets, all conditions at once. Each bound is an axis, with an upper bound
// negated, so a rule is a point, and it is wanted if the row's point is at least as great on every axis. This is a k-d
// tree of those points. A part that grows lopsided is built again, as in a scapegoat tree.

import type { Candidates } from './candidates.ts'
import type { Entry } from './entry.ts'

type Point = readonly number[]

interface Item<Rule> {
  readonly entry: Entry<Rule>
  readonly point: Point
}

const LEAF_SIZE = 32
/** Most trees are one leaf of this size. Its arrays are copied to grow, since `push` would leave much spare capacity. */
const TINY = 4
/** The share of a part's entries that one of its halves may hold. */
const MOST_LOPSIDED = 0.8

/** An array that starts out as one of doubles stays so, and the scan then meets arrays of only one kind. */
const ONE_DOUBLE = [0.5]

/** The rules' order breaks ties, so that equal points can be split, too. */
interface Fork<Rule> {
  readonly axis: number
  readonly pivot: number
  readonly pivotOrder: number
  readonly low: BoundsTree<Rule>
  readonly high: BoundsTree<Rule>
}

export class BoundsTree<Rule> {
  size = 0
  private readonly axes: number
  private fork: Fork<Rule> | undefined = undefined
  /** Empty unless this is a leaf. */
  private entries: Entry<Rule>[] = []
  /**
   * A leaf has the points of its entries, one after the other. A fork has two: the least bound on each axis in its low
   * half, and in its high half. A row that is below such a point meets no rule in that half.
   */
  private bounds: number[] = ONE_DOUBLE.slice(1)

  constructor(axes: number) {
    this.axes = axes
  }

  add(entry: Entry<Rule>, point: Point, level = 0): void {
    const { fork, axes, bounds } = this
    const half = fork && (sideOf(entry, point, fork) < 0 ? fork.low : fork.high)
    const isDue = half ? half.size > MOST_LOPSIDED * this.size + LEAF_SIZE : this.size === LEAF_SIZE
    if (isDue) this.build(this.items([{ entry, point }]), level)
    else if (half) {
      const start = half === fork.low ? 0 : axes
      for (let axis = 0; axis < axes; axis++) bounds[start + axis] = Math.min(bounds[start + axis], point[axis])
      half.add(entry, point, level + 1)
      this.size++
    } else if (this.size++ < TINY) {
      this.entries = this.entries.toSpliced(this.size, 0, entry)
      this.bounds = bounds.toSpliced(bounds.length, 0, ...point)
    } else {
      this.entries.push(entry)
      for (const bound of point) bounds.push(bound)
    }
  }

  /** Says whether the entry was here. */
  delete(entry: Entry<Rule>, point: Point): boolean {
    const { fork, axes } = this
    if (fork) {
      const { low, high } = fork
      const side = sideOf(entry, point, fork)
      if (!((side >= 0 && high.delete(entry, point)) || (side <= 0 && low.delete(entry, point)))) return false
      this.size--
      if (low.size === 0 || high.size === 0) Object.assign(this, low.size === 0 ? high : low)
      else this.bounds = low.least().concat(high.least())
      return true
    }
    const at = this.entries.indexOf(entry)
    if (at < 0) return false
    this.entries.splice(at, 1)
    this.bounds.splice(at * axes, axes)
    this.size--
    return true
  }

  /** Adds the entries whose bounds the point meets. A coordinate that is NaN meets none. */
  find(point: Point, found: Candidates<Rule>): void {
    const { fork, axes, size, bounds } = this
    if (fork === undefined) {
      for (let i = 0; i < size; i++) {
        if (meets(point, bounds, i * axes, axes)) found.add(this.entries[i], this.entries[i].isExact)
      }
      return
    }
    if (meets(point, bounds, 0, axes)) fork.low.find(point, found)
    if (meets(point, bounds, axes, axes)) fork.high.find(point, found)
  }

  forEach(use: (entry: Entry<Rule>) => void): void {
    this.fork?.low.forEach(use)
    this.fork?.high.forEach(use)
    for (const entry of this.entries) use(entry)
  }

  private items(items: Item<Rule>[]): Item<Rule>[] {
    const { fork, axes, entries, bounds } = this
    fork?.low.items(items)
    fork?.high.items(items)
    for (let i = 0; i < entries.length; i++)
      items.push({ entry: entries[i], point: bounds.slice(i * axes, (i + 1) * axes) })
    return items
  }

  private build(items: Item<Rule>[], level: number): this {
    this.size = items.length
    if (items.length <= LEAF_SIZE) {
      this.entries = items.map(({ entry }) => entry)
      for (const { point } of items) for (const bound of point) this.bounds.push(bound)
      return this
    }
    const axis = axisToSplit(items, level, this.axes)
    items.sort((a, b) => compare(a.point[axis], b.point[axis]) || a.entry.order - b.entry.order)
    const middle = items.length >> 1
    const { point, entry } = items[middle]
    const half = (part: Item<Rule>[]): BoundsTree<Rule> => new BoundsTree<Rule>(this.axes).build(part, level + 1)
    const [low, high] = [half(items.slice(0, middle)), half(items.slice(middle))]
    this.fork = { axis, pivot: point[axis], pivotOrder: entry.order, low, high }
    this.entries = []
    this.bounds = low.least().concat(high.least())
    return this
  }

  private least(): number[] {
    const { axes, bounds } = this
    const least = bounds.slice(0, axes)
    for (let at = axes; at < bounds.length; at++) least[at % axes] = Math.min(least[at % axes], bounds[at])
    return least
  }
}

/** Whether the point is at least the bounds from `start` on, on every axis. */
export function meets(point: Point, bounds: readonly number[], start: number, axes: number): boolean {
  // One branch at the end is predicted far better than one for each axis.
  let met = 0
  for (let axis = 0; axis < axes; axis++) met += +(point[axis] >= bounds[start + axis])
  return met === axes
}

/** Subtraction would fail on two infinities. */
function compare(a: number, b: number): number {
  return a < b ? -1 : a > b ? 1 : 0
}

/** Negative for the low half and positive for the high one. At zero, an entry may be in either. */
function sideOf<Rule>({ order }: Entry<Rule>, point: Point, { axis, pivot, pivotOrder }: Fork<Rule>): number {
  return compare(point[axis], pivot) || order - pivotOrder
}

/** The axes take turns, but one on which all points agree would tell nothing apart. */
function axisToSplit<Rule>(items: readonly Item<Rule>[], level: number, axes: number): number {
  for (let turn = 0; turn < axes; turn++) {
    const axis = (level + turn) % axes
    if (items.some(({ point }) => point[axis] !== items[0].point[axis])) return axis
  }
  return 0
}
