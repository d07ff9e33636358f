// A tree of questions about a row. A node holds the entries that have come this far, and a branch for each question that
// others ask next. An entry goes deeper only once its node is crowded, so a rare key costs one small node.

import { countWhile } from '../../../runtime/sets/halving.ts'
import { Pool } from '../pool.ts'
import { type CurrentRow, type Source, type Sources, UNKNOWN } from '../sources.ts'
import { BoundsTree, meets } from './bounds-tree.ts'
import type { Candidates } from './candidates.ts'
import type { Entry, IndexProbe, Route } from './entry.ts'
import { SortedMap } from './sorted-map.ts'

/** Verifying this many rules costs about as much as looking up one more key. */
const MOST_WAITING = 1
/** A shorter array is copied to grow, since `splice` would leave it with room for many more. */
const SHORT = 16
/** A node with more branches than these finds them through a `Map`. */
const FEW_BRANCHES = 8
/** No entry is proven at this depth. */
const UNPROVEN = -2
/** It is not frozen, since V8 reads a frozen array more slowly. */
const NO_ENTRIES: readonly never[] = []

/** A question that some rules ask. */
interface AskedProbe extends Omit<IndexProbe, 'probe'> {
  readonly probe: Source
}

/** An entry with its route, which leads to it again when its rule is deleted. */
export interface Filed<Rule> extends Entry<Rule> {
  /** The depth of its step that asks for a point, or -1. That step's probe and keys are here too, a few loads nearer. */
  readonly pointAt: number
  readonly pointProbe: Source | undefined
  readonly bounds: readonly number[] | undefined
  readonly questions: readonly AskedProbe[]
  readonly keys: readonly ArrayLike<unknown>[]
}

/** It has `children` or `points`, by the kind of its question. A chain is reached with fewer loads than an array. */
interface Branch<Rule> {
  readonly question: AskedProbe
  readonly children: Map<unknown, Node<Rule>> | SortedMap<Node<Rule>> | undefined
  readonly points: BoundsTree<Rule> | undefined
  next: Branch<Rule> | undefined
  previous: Branch<Rule> | undefined
}

interface Node<Rule> {
  /** In the order of their rules. */
  entries: readonly Filed<Rule>[]
  first: Branch<Rule> | undefined
  byProbe: Map<AskedProbe, Branch<Rule>> | undefined
  /** How many entries have further steps. Once it is above `MOST_WAITING` it stays so, and none waits. */
  waiting: number
}

export class RuleIndex<Rule extends { readonly id: unknown; readonly order: number }> {
  private readonly root = newNode<Rule>(MOST_WAITING + 1)
  private readonly questions = new Pool<AskedProbe>()
  private readonly sources: Sources

  constructor(sources: Sources) {
    this.sources = sources
  }

  add(rule: Rule, { steps, isExact }: Route): Filed<Rule> {
    const questions = steps.map(({ question }) => this.take(question))
    const pointAt = questions.findIndex(({ kind }) => kind === 'point')
    const entry: Filed<Rule> = {
      order: rule.order,
      provenAt: isExact ? steps.length : -1,
      id: rule.id,
      rule,
      pointAt,
      pointProbe: pointAt < 0 ? undefined : questions[pointAt].probe,
      bounds: pointAt < 0 ? undefined : (steps[pointAt].keys as number[]),
      questions,
      keys: steps.map(({ keys }) => keys),
    }
    addAt(this.root, entry, 0)
    return entry
  }

  delete(entry: Filed<Rule>): void {
    deleteAt(this.root, entry, 0)
    for (const { key, probe } of entry.questions) if (this.questions.release(key)) this.sources.release(probe)
  }

  /** Adds an entry of each rule that may be TRUE for the row, or may raise on it. */
  find(current: CurrentRow, found: Candidates<Rule>): void {
    findAt(this.root, 0, current, found)
  }

  private take({ key, kind, probe, compare }: IndexProbe): AskedProbe {
    return this.questions.take(key, () => ({ key, kind, compare, probe: this.sources.take(probe) }))
  }
}

function newNode<Rule>(waiting: number): Node<Rule> {
  return { entries: NO_ENTRIES, first: undefined, byProbe: undefined, waiting }
}

/** Whether the entry belongs in a branch of the node. */
function goesBelow<Rule>(node: Node<Rule>, { questions }: Filed<Rule>, depth: number): boolean {
  return depth < questions.length && node.waiting > MOST_WAITING
}

function addAt<Rule>(node: Node<Rule>, entry: Filed<Rule>, depth: number): void {
  if (goesBelow(node, entry, depth)) {
    addBelow(node, entry, depth)
    return
  }
  const at = countWhile(node.entries.length, (i) => node.entries[i].order <= entry.order)
  const entries = node.entries as Filed<Rule>[]
  if (entries.length < SHORT) node.entries = entries.toSpliced(at, 0, entry)
  else entries.splice(at, 0, entry)
  if (depth === entry.questions.length || ++node.waiting <= MOST_WAITING) return

  const leaving = node.entries.filter((other) => goesBelow(node, other, depth))
  const staying = node.entries.filter((other) => !goesBelow(node, other, depth))
  node.entries = staying.length > 0 ? staying : NO_ENTRIES
  for (const other of leaving) addBelow(node, other, depth)
}

function addBelow<Rule>(node: Node<Rule>, entry: Filed<Rule>, depth: number): void {
  const question = entry.questions[depth]
  const keys = entry.keys[depth]
  const { children, points } = branchOf(node, question) ?? addBranch(node, question, keys.length)
  points?.add(entry, keys as number[])
  for (let i = 0; children && i < keys.length; i++) {
    let child = children.get(keys[i])
    if (!child) {
      child = newNode(0)
      children.set(keys[i], child)
    }
    addAt(child, entry, depth + 1)
  }
}

function branchOf<Rule>({ first, byProbe }: Node<Rule>, question: AskedProbe): Branch<Rule> | undefined {
  if (byProbe) return byProbe.get(question)
  let branch = first
  while (branch && branch.question !== question) branch = branch.next
  return branch
}

function addBranch<Rule>(node: Node<Rule>, question: AskedProbe, axes: number): Branch<Rule> {
  const { kind, compare } = question
  const branch: Branch<Rule> = {
    question,
    children: kind === 'point' ? undefined : compare ? new SortedMap(compare) : new Map(),
    points: kind === 'point' ? new BoundsTree(axes) : undefined,
    next: node.first,
    previous: undefined,
  }
  if (node.first) node.first.previous = branch
  node.first = branch
  if (node.byProbe) node.byProbe.set(question, branch)
  else {
    const all: Branch<Rule>[] = []
    for (let each: Branch<Rule> | undefined = branch; each; each = each.next) all.push(each)
    if (all.length > FEW_BRANCHES) node.byProbe = new Map(all.map((each) => [each.question, each]))
  }
  return branch
}

function deleteAt<Rule>(node: Node<Rule>, entry: Filed<Rule>, depth: number): void {
  if (!goesBelow(node, entry, depth)) {
    const entries = node.entries as Filed<Rule>[]
    const first = countWhile(entries.length, (i) => entries[i].order < entry.order)
    entries.splice(entries.indexOf(entry, first), 1)
    if (depth < entry.questions.length) node.waiting--
    return
  }
  const keys = entry.keys[depth]
  const branch = branchOf(node, entry.questions[depth]) as Branch<Rule>
  const { children, points } = branch
  points?.delete(entry, keys as number[])
  for (let i = 0; children && i < keys.length; i++) {
    const child = children.get(keys[i]) as Node<Rule>
    deleteAt(child, entry, depth + 1)
    if (child.entries.length === 0 && !child.first) children.delete(keys[i])
  }
  if ((children ?? points)?.size === 0) deleteBranch(node, branch)
}

function deleteBranch<Rule>(node: Node<Rule>, { question, next, previous }: Branch<Rule>): void {
  node.byProbe?.delete(question)
  if (next) next.previous = previous
  if (previous) previous.next = next
  else node.first = next
}

function findAt<Rule>(node: Node<Rule>, depth: number, current: CurrentRow, found: Candidates<Rule>): void {
  const { entries } = node
  for (let i = 0; i < entries.length; i++) {
    const entry = entries[i]
    if (entry.pointAt === depth) findByPoint(entry, depth, current, found)
    else found.add(entry, depth)
  }
  for (let branch = node.first; branch !== undefined; branch = branch.next) {
    const { question, children } = branch
    const answer = question.probe.read(current)
    if (answer === UNKNOWN) addAllBelow(branch, found)
    else if (children === undefined) branch.points?.find(answer as number[], depth + 1, found)
    else if (question.kind === 'key') {
      const child = children.get(answer)
      if (child !== undefined) findAt(child, depth + 1, current, found)
    } else {
      for (const key of answer as unknown[]) {
        const child = children.get(key)
        if (child !== undefined) findAt(child, depth + 1, current, found)
      }
    }
  }
}

/** For an entry that waits with only its bounds left, which cost less to compare than its rule does to verify. */
function findByPoint<Rule>(entry: Filed<Rule>, depth: number, current: CurrentRow, found: Candidates<Rule>): void {
  const point = entry.pointProbe?.read(current) as number[] | typeof UNKNOWN
  if (point === UNKNOWN) found.add(entry, UNPROVEN)
  else if (meets(point, entry.bounds as number[], 0, point.length)) found.add(entry, depth + 1)
}

/** Later questions rule nothing out either, since a rule may raise before it gets to them. */
function addAllBelow<Rule>({ children, points }: Branch<Rule>, found: Candidates<Rule>): void {
  points?.forEach((entry) => {
    found.add(entry, UNPROVEN)
  })
  for (const { entries, first } of children?.values() ?? []) {
    for (const entry of entries) found.add(entry, UNPROVEN)
    for (let branch = first; branch; branch = branch.next) addAllBelow(branch, found)
  }
}
