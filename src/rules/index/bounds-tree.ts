// Finds the rules whose range conditions a row meets, all conditions at once. Each bound is an axis, with an upper bound
// negated, so a rule is a point, and it is wanted if the row's point is at least as great on every axis. This is a k-d
// tree of those points. A part that grows lopsided is built again, as in a scapegoat tree.

import type { Candidates } from './candidates.ts'
import type { Entry } from './entry.ts'

type Point = ArrayLike<number>

interface Item<Rule> {
  readonly entry: Entry<Rule>
  readonly point: Point
}

const LEAF_SIZE = 24
/** The share of a part's entries that one of its halves may hold. */
const MOST_LOPSIDED = 0.8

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
  /** The least bound on each axis. A row that is below one of them meets no rule here. */
  private least: number[]
  private fork: Fork<Rule> | undefined = undefined
  /** A leaf's entries, and their points one after the other. */
  private entries: Entry<Rule>[] = []
  private bounds: number[] = []

  constructor(axes: number) {
    this.least = Array.from({ length: axes }, () => Infinity)
  }

  add(entry: Entry<Rule>, point: Point, level = 0): void {
    const { fork, least } = this
    const half = fork && (sideOf(entry, point, fork) < 0 ? fork.low : fork.high)
    const isDue = half ? half.size > MOST_LOPSIDED * this.size + LEAF_SIZE : this.size === LEAF_SIZE
    if (isDue) {
      this.build(this.items([{ entry, point }]), level)
      return
    }
    this.size++
    for (let axis = 0; axis < least.length; axis++) least[axis] = Math.min(least[axis], point[axis])
    if (half) half.add(entry, point, level + 1)
    else {
      // Most trees are one small leaf, and `push` would give each array room for many more.
      this.entries = this.entries.concat(entry)
      this.bounds = this.bounds.concat(point as number[])
    }
  }

  /** Says whether the entry was here. */
  delete(entry: Entry<Rule>, point: Point): boolean {
    const { fork, least } = this
    if (fork) {
      const side = sideOf(entry, point, fork)
      const wasHere = (side >= 0 && fork.high.delete(entry, point)) || (side <= 0 && fork.low.delete(entry, point))
      if (!wasHere) return false
      if (fork.low.size === 0 || fork.high.size === 0) {
        Object.assign(this, fork.low.size === 0 ? fork.high : fork.low)
        return true
      }
    } else {
      const at = this.entries.indexOf(entry)
      if (at < 0) return false
      this.entries.splice(at, 1)
      this.bounds.splice(at * least.length, least.length)
    }
    this.size--
    this.findLeast()
    return true
  }

  /** Adds the entries whose bounds the point meets. A coordinate that is NaN meets none. */
  find(point: readonly number[], depth: number, found: Candidates<Rule>): void {
    const { fork, least, entries, bounds } = this
    const axes = least.length
    if (!meets(point, least, 0, axes)) return
    if (fork) {
      fork.low.find(point, depth, found)
      fork.high.find(point, depth, found)
    } else {
      for (let i = 0; i < entries.length; i++) if (meets(point, bounds, i * axes, axes)) found.add(entries[i], depth)
    }
  }

  forEach(use: (entry: Entry<Rule>) => void): void {
    this.fork?.low.forEach(use)
    this.fork?.high.forEach(use)
    for (const entry of this.entries) use(entry)
  }

  private items(items: Item<Rule>[]): Item<Rule>[] {
    const axes = this.least.length
    this.fork?.low.items(items)
    this.fork?.high.items(items)
    for (const [i, entry] of this.entries.entries()) {
      items.push({ entry, point: this.bounds.slice(i * axes, (i + 1) * axes) })
    }
    return items
  }

  private build(items: Item<Rule>[], level: number): this {
    const axes = this.least.length
    const isLeaf = items.length <= LEAF_SIZE
    this.size = items.length
    this.entries = isLeaf ? items.map(({ entry }) => entry) : []
    this.bounds = isLeaf ? ([] as number[]).concat(...items.map(({ point }) => point as number[])) : []
    if (!isLeaf) {
      const axis = axisToSplit(items, level, axes)
      items.sort((a, b) => compare(a.point[axis], b.point[axis]) || a.entry.order - b.entry.order)
      const middle = items.length >> 1
      const half = (part: Item<Rule>[]): BoundsTree<Rule> => new BoundsTree<Rule>(axes).build(part, level + 1)
      const { point, entry } = items[middle]
      const [low, high] = [half(items.slice(0, middle)), half(items.slice(middle))]
      this.fork = { axis, pivot: point[axis], pivotOrder: entry.order, low, high }
    }
    this.findLeast()
    return this
  }

  private findLeast(): void {
    const { fork, least, bounds } = this
    for (let axis = 0; axis < least.length; axis++) {
      least[axis] = fork ? Math.min(fork.low.least[axis], fork.high.least[axis]) : Infinity
      for (let at = axis; at < bounds.length; at += least.length) least[axis] = Math.min(least[axis], bounds[at])
    }
  }
}

function meets(point: readonly number[], bounds: readonly number[], start: number, axes: number): boolean {
  for (let axis = 0; axis < axes; axis++) if (!(point[axis] >= bounds[start + axis])) return false
  return true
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
