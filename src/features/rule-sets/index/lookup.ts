// Walks the trie for one row.

import { type CurrentRow, UNKNOWN } from '../value-cache.ts'
import { meets } from './bounds-tree.ts'
import type { Candidates } from './candidates.ts'
import type { Node, Step } from './nodes.ts'

/** Scanning more keys than this costs more than running the rule. */
const MOST_SCANNED_KEYS = 16

/** Adds an entry of each rule that may be TRUE for the row, or may raise on it. */
export function lookUp<Rule>(start: Node<Rule>, current: CurrentRow, found: Candidates<Rule>): void {
  // The last branch's child is visited by this loop and not by a call.
  for (let node: Node<Rule> | undefined = start; node !== undefined; ) {
    const { entries, tail } = node
    if (entries !== undefined) for (let i = 0; i < entries.length; i++) found.add(entries[i], entries[i].isExact)
    if (tail !== undefined) followTail(tail, current, found)

    let child: Node<Rule> | undefined
    for (let branch: Node<Rule> | undefined = node; branch !== undefined; branch = branch.next) {
      if (branch.value === undefined) continue
      const value = branch.value.read(current)
      const { children } = branch
      if (value === UNKNOWN) addAllBelow(branch, found)
      else if (children === undefined) branch.ranges?.find(value as number[], found)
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
function lookUpEach<Rule>(
  children: ReadonlyMap<unknown, Node<Rule>>,
  keys: Keys,
  current: CurrentRow,
  found: Candidates<Rule>,
): void {
  if (keys instanceof Set && keys.size > children.size) {
    for (const [key, child] of children) if (keys.has(key)) lookUp(child, current, found)
    return
  }
  for (const key of keys) {
    const child = children.get(key)
    if (child !== undefined) lookUp(child, current, found)
  }
}

function followTail<Rule>(tail: Step<Rule>, current: CurrentRow, found: Candidates<Rule>): void {
  let step: Step<Rule> | undefined = tail
  for (; step !== undefined; step = step.next) {
    const { kind, keys } = step
    if (kind === 'keys' || keys.length > MOST_SCANNED_KEYS) break
    const value = step.value.read(current)
    if (value === UNKNOWN) break
    const passes =
      kind === 'key' ? (keys as unknown[]).includes(value) : meets(value as number[], keys as number[], 0, keys.length)
    if (!passes) return
  }
  found.add(tail.entry, step === undefined && tail.entry.isExact)
}

/** Later probes rule nothing out either, since a rule may raise before it gets to them. */
function addAllBelow<Rule>({ children, ranges }: Node<Rule>, found: Candidates<Rule>): void {
  ranges?.forEach((entry) => {
    found.add(entry, false)
  })
  for (const child of children?.values() ?? []) {
    for (const entry of child.entries ?? []) found.add(entry, false)
    if (child.tail) found.add(child.tail.entry, false)
    for (let branch: Node<Rule> | undefined = child; branch; branch = branch.next) addAllBelow(branch, found)
  }
}
