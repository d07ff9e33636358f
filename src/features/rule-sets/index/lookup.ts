// Walks the trie for one row.

import { type CurrentRow, UNKNOWN } from '../value-cache.ts'
import { type BoundsTree, findInTree, itemsOf, meets } from './bounds-tree.ts'
import type { Candidates } from './candidates.ts'
import { unproven } from './entry.ts'
import type { Node, Step } from './nodes.ts'

/** Scanning more keys than this costs more than running the rule. */
const MOST_SCANNED_KEYS = 16

/** Adds an entry of each rule that may be TRUE for the row, or may raise on it. */
export function lookUp(start: Node, current: CurrentRow, found: Candidates): void {
  // The last branch's child is visited by this loop and not by a call.
  for (let node: Node | undefined = start; node !== undefined; ) {
    const { entries, tail } = node
    if (entries !== undefined) for (let i = 0; i < entries.length; i += 2) found.add(entries[i], entries[i + 1])
    if (tail !== undefined) followTail(tail, current, found)

    let child: Node | undefined
    for (let branch: Node | undefined = node; branch !== undefined; branch = branch.next) {
      if (branch.value === undefined) continue
      const value = branch.value.read(current)
      const { children } = branch
      if (value === UNKNOWN) addAllBelow(branch, found)
      else if (children === undefined) findInTree(branch.ranges as BoundsTree, value as number[], found)
      else if (branch.kind === 'keys') lookUpEach(children, value as Keys, current, found)
      else {
        if (child !== undefined) lookUp(child, current, found)
        child = children.get(value)
      }
    }
    node = child
  }
}

type Keys = readonly unknown[] | ReadonlySet<unknown>

/** Goes through the shorter side, so that a rule's many nodes do not multiply the cost of a row's long array. */
function lookUpEach(children: ReadonlyMap<unknown, Node>, keys: Keys, current: CurrentRow, found: Candidates): void {
  if (keys instanceof Set && keys.size > children.size) {
    for (const [key, child] of children) if (keys.has(key)) lookUp(child, current, found)
    return
  }
  for (const key of keys) {
    const child = children.get(key)
    if (child !== undefined) lookUp(child, current, found)
  }
}

function followTail(tail: Step, current: CurrentRow, found: Candidates): void {
  let step: Step | undefined = tail
  for (; step !== undefined; step = step.next) {
    const { kind, keys } = step
    if (kind === 'keys' || keys.length > MOST_SCANNED_KEYS) break
    const value = step.value.read(current)
    if (value === UNKNOWN) break
    const passes = kind === 'key' ? (keys as unknown[]).includes(value) : meets(value as number[], keys as number[], 0)
    if (!passes) return
  }
  const { rank, ruleNumber } = tail.entry
  found.add(step === undefined ? rank : unproven(rank), ruleNumber)
}

/** Later probes rule nothing out either, since a rule may raise before it gets to them. */
function addAllBelow({ children, ranges, axes }: Node, found: Candidates): void {
  for (const item of ranges ? itemsOf(ranges, axes, []) : []) found.add(unproven(item[axes]), item[axes + 1])
  for (const child of children?.values() ?? []) {
    const { entries = [], tail } = child
    for (let i = 0; i < entries.length; i += 2) found.add(unproven(entries[i]), entries[i + 1])
    if (tail) found.add(unproven(tail.entry.rank), tail.entry.ruleNumber)
    for (let branch: Node | undefined = child; branch; branch = branch.next) addAllBelow(branch, found)
  }
}
