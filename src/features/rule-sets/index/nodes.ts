// The index is a trie. A node has a branch for each probe that its rules need next, which maps a key to a child node or
// holds ranges in a k-d tree. A lookup spends its time on cache misses, so the layout avoids pointers where it can.

import { countWhile } from '../../../runtime/sets/halving.ts'
import type { CachedValue } from '../value-cache.ts'
import { type BoundsTree, type Item, withItem, withoutItem } from './bounds-tree.ts'
import type { Entry, IndexProbe } from './entry.ts'

/** A shorter array is copied to grow, since `splice` would leave it with much spare capacity. */
const SHORT = 32
/** A node with more branches than this finds them through a `Map`. */
const FEW_BRANCHES = 8

/** A step of a path, in a linked list. */
export interface Step {
  readonly kind: IndexProbe['kind']
  readonly value: CachedValue
  readonly keys: ArrayLike<unknown>
  readonly next: Step | undefined
  readonly entry: Entry
}

/** A node is also its own first branch, and most have no other. Further branches use only the first seven fields. */
export class Node {
  /** Undefined if the branch is vacant. */
  value: CachedValue | undefined = undefined
  kind: IndexProbe['kind'] = 'key'
  children: Map<unknown, Node> | undefined = undefined
  ranges: BoundsTree | undefined = undefined
  next: Node | undefined = undefined
  previous: Node | undefined = undefined
  /** How many bounds each item of `ranges` has. */
  axes = 0
  /** The rank and the rule's number of each entry whose path ends here, by rank. */
  entries: number[] | undefined = undefined
  /** The rest of the only path that goes on from here. It gets branches once a second comes, so a rare key is cheap. */
  tail: Step | undefined = undefined
  byValue: Map<CachedValue, Node> | undefined = undefined
}

/** Adds an entry, of whose path `step` and those after it are left. */
export function addAt(node: Node, entry: Entry, step: Step | undefined): void {
  if (step === undefined) {
    const entries = node.entries ?? []
    const at = positionOf(entry, entries)
    if (entries.length < SHORT) node.entries = entries.toSpliced(at, 0, entry.rank, entry.ruleNumber)
    else entries.splice(at, 0, entry.rank, entry.ruleNumber)
  } else if (!node.tail && !node.value && !node.next) node.tail = step
  else {
    if (node.tail) addBelow(node, node.tail)
    node.tail = undefined
    addBelow(node, step)
  }
}

function positionOf({ rank }: Entry, entries: readonly number[]): number {
  return 2 * countWhile(entries.length / 2, (i) => entries[2 * i] < rank)
}

function itemOf({ keys, entry }: Step): Item {
  return [...(keys as number[]), entry.rank, entry.ruleNumber]
}

function addBelow(node: Node, step: Step): void {
  const { keys, entry, next } = step
  const branch = branchOf(node, step.value) ?? addBranch(node, step)
  const { children } = branch
  if (!children) branch.ranges = withItem(branch.ranges, itemOf(step))
  for (let i = 0; children && i < keys.length; i++) {
    let child = children.get(keys[i])
    if (!child) {
      child = new Node()
      children.set(keys[i], child)
    }
    addAt(child, entry, next)
  }
}

function branchOf(node: Node, value: CachedValue): Node | undefined {
  if (node.byValue) return node.byValue.get(value)
  let branch: Node | undefined = node
  while (branch && branch.value !== value) branch = branch.next
  return branch
}

function addBranch(node: Node, { kind, value, keys }: Step): Node {
  const branch = node.value ? new Node() : node
  branch.value = value
  branch.kind = kind
  if (kind === 'point') branch.axes = keys.length
  else branch.children = new Map()
  node.byValue?.set(value, branch)
  if (branch === node) return branch

  branch.previous = node
  branch.next = node.next
  if (node.next) node.next.previous = branch
  node.next = branch
  if (!node.byValue) {
    const all = new Map<CachedValue, Node>()
    for (let each: Node | undefined = node; each; each = each.next) all.set(each.value as CachedValue, each)
    if (all.size > FEW_BRANCHES) node.byValue = all
  }
  return branch
}

/** Undoes `addAt`. */
export function deleteAt(node: Node, entry: Entry, step: Step | undefined): void {
  if (step === undefined) {
    const entries = node.entries as number[]
    // A rule and the one that replaces it have the same rank.
    let at = positionOf(entry, entries)
    while (entries[at + 1] !== entry.ruleNumber) at += 2
    entries.splice(at, 2)
    if (entries.length === 0) node.entries = undefined
  } else if (node.tail === step) node.tail = undefined
  else deleteBelow(node, step)
}

function deleteBelow(node: Node, step: Step): void {
  const { value, keys, entry, next } = step
  const branch = branchOf(node, value) as Node
  const { children, ranges, previous } = branch
  if (ranges) branch.ranges = withoutItem(ranges, itemOf(step))
  for (let i = 0; children && i < keys.length; i++) {
    const child = children.get(keys[i]) as Node
    deleteAt(child, entry, next)
    if (!child.entries && !child.tail && !child.value && !child.next) children.delete(keys[i])
  }
  if (branch.ranges || children?.size) return

  node.byValue?.delete(value)
  branch.value = branch.children = undefined
  if (previous) {
    previous.next = branch.next
    if (branch.next) branch.next.previous = previous
  }
}
