// The index is a trie. A node has a branch for each probe that its rules need next, which maps a key to a child node or
// holds ranges in a k-d tree. A lookup spends its time on cache misses, so the layout avoids pointers where it can.

import { countWhile } from '../../../runtime/sets/halving.ts'
import type { CachedValue } from '../value-cache.ts'
import { BoundsTree } from './bounds-tree.ts'
import type { Entry, IndexProbe } from './entry.ts'

/** A shorter array is copied to grow, since `splice` would leave it with much spare capacity. */
const SHORT = 16
/** A node with more branches than this finds them through a `Map`. */
const FEW_BRANCHES = 8

/** A step of a path, in a linked list. */
export interface Step<Rule> {
  readonly kind: IndexProbe['kind']
  readonly value: CachedValue
  readonly keys: ArrayLike<unknown>
  readonly next: Step<Rule> | undefined
  readonly entry: Entry<Rule>
}

/** A node is also its own first branch, and most have no other. Further branches use only the first six fields. */
export class Node<Rule> {
  /** Undefined if the branch is vacant. */
  value: CachedValue | undefined = undefined
  kind: IndexProbe['kind'] = 'key'
  children: Map<unknown, Node<Rule>> | undefined = undefined
  ranges: BoundsTree<Rule> | undefined = undefined
  next: Node<Rule> | undefined = undefined
  previous: Node<Rule> | undefined = undefined
  /** The entries whose paths end here, in the order of their rules. */
  entries: Entry<Rule>[] | undefined = undefined
  /** The rest of the only path that goes on from here. It gets branches once a second comes, so a rare key is cheap. */
  tail: Step<Rule> | undefined = undefined
  byValue: Map<CachedValue, Node<Rule>> | undefined = undefined
}

/** Adds an entry, of whose path `step` and those after it are left. */
export function addAt<Rule>(node: Node<Rule>, entry: Entry<Rule>, step: Step<Rule> | undefined): void {
  if (step === undefined) {
    const entries = node.entries ?? []
    const at = countWhile(entries.length, (i) => entries[i].order <= entry.order)
    if (entries.length < SHORT) node.entries = entries.toSpliced(at, 0, entry)
    else entries.splice(at, 0, entry)
  } else if (!node.tail && !node.value && !node.next) node.tail = step
  else {
    if (node.tail) addBelow(node, node.tail)
    node.tail = undefined
    addBelow(node, step)
  }
}

function addBelow<Rule>(node: Node<Rule>, step: Step<Rule>): void {
  const { keys, entry, next } = step
  const { children, ranges } = branchOf(node, step.value) ?? addBranch(node, step)
  ranges?.add(entry, keys as number[])
  for (let i = 0; children && i < keys.length; i++) {
    let child = children.get(keys[i])
    if (!child) {
      child = new Node()
      children.set(keys[i], child)
    }
    addAt(child, entry, next)
  }
}

function branchOf<Rule>(node: Node<Rule>, value: CachedValue): Node<Rule> | undefined {
  if (node.byValue) return node.byValue.get(value)
  let branch: Node<Rule> | undefined = node
  while (branch && branch.value !== value) branch = branch.next
  return branch
}

function addBranch<Rule>(node: Node<Rule>, { kind, value, keys }: Step<Rule>): Node<Rule> {
  const branch = node.value ? new Node<Rule>() : node
  branch.value = value
  branch.kind = kind
  if (kind === 'point') branch.ranges = new BoundsTree(keys.length)
  else branch.children = new Map()
  node.byValue?.set(value, branch)
  if (branch === node) return branch

  branch.previous = node
  branch.next = node.next
  if (node.next) node.next.previous = branch
  node.next = branch
  if (!node.byValue) {
    const all = new Map<CachedValue, Node<Rule>>()
    for (let each: Node<Rule> | undefined = node; each; each = each.next) all.set(each.value as CachedValue, each)
    if (all.size > FEW_BRANCHES) node.byValue = all
  }
  return branch
}

/** Undoes `addAt`. */
export function deleteAt<Rule>(node: Node<Rule>, entry: Entry<Rule>, step: Step<Rule> | undefined): void {
  if (step === undefined) {
    const entries = node.entries as Entry<Rule>[]
    const first = countWhile(entries.length, (i) => entries[i].order < entry.order)
    entries.splice(entries.indexOf(entry, first), 1)
    if (entries.length === 0) node.entries = undefined
  } else if (node.tail === step) node.tail = undefined
  else deleteBelow(node, step)
}

function deleteBelow<Rule>(node: Node<Rule>, { value, keys, entry, next }: Step<Rule>): void {
  const branch = branchOf(node, value) as Node<Rule>
  const { children, ranges, previous } = branch
  ranges?.delete(entry, keys as number[])
  for (let i = 0; children && i < keys.length; i++) {
    const child = children.get(keys[i]) as Node<Rule>
    deleteAt(child, entry, next)
    if (!child.entries && !child.tail && !child.value && !child.next) children.delete(keys[i])
  }
  if ((children ?? ranges)?.size !== 0) return

  node.byValue?.delete(value)
  branch.value = branch.children = branch.ranges = undefined
  if (previous) {
    previous.next = branch.next
    if (branch.next) branch.next.previous = previous
  }
}
