// A tree of questions about a row. A node holds the entries that have come this far, and a branch for each question that
// others ask next. An entry goes deeper only once its node is crowded, so a rare key costs one small node.

import { countWhile } from '../../runtime/sets/halving.ts'
import { Pool } from '../pool.ts'
import { type Arrival, type Source, type Sources, UNKNOWN } from '../sources.ts'
import { BoundsTree } from './bounds-tree.ts'
import type { Candidates } from './candidates.ts'
import type { Entry, Question, Route } from './entry.ts'
import { SortedMap } from './sorted-map.ts'

/** Verifying this many rules costs about as much as asking one more question. */
const MOST_WAITING = 2
/** A shorter array is copied to grow, since `push` and `splice` would leave it with room for many more. */
const SHORT = 16
/** No entry is proven at this depth. */
const UNPROVEN = -2

/** A question that some rules ask, with its branch at each node where they do. */
interface Asked<Rule> {
  readonly key: string
  readonly kind: Question['kind']
  readonly compare: Question['compare']
  readonly probe: Source
  readonly branches: Map<Node<Rule>, Branch<Rule>>
}

/** An entry with its route, which leads to it again when its rule is deleted. */
export interface Filed<Rule> extends Entry<Rule> {
  readonly questions: readonly Asked<Rule>[]
  readonly keys: readonly ArrayLike<unknown>[]
}

/** It has `children` or `points`, by the kind of its question. */
interface Branch<Rule> {
  readonly probe: Source
  readonly hasManyKeys: boolean
  readonly children: Map<unknown, Node<Rule>> | SortedMap<Node<Rule>> | undefined
  readonly points: BoundsTree<Rule> | undefined
}

interface Node<Rule> {
  /** In the order of their rules. */
  entries: Filed<Rule>[]
  /** How many of them have further steps. */
  waiting: number
  /** Undefined until the node is crowded. From then on, no entry waits here. */
  branches: Branch<Rule>[] | undefined
}

export class RuleIndex<Rule> {
  private readonly root: Node<Rule> = { entries: [], waiting: 0, branches: [] }
  private readonly questions = new Pool<Asked<Rule>>()
  private readonly sources: Sources

  constructor(sources: Sources) {
    this.sources = sources
  }

  add(rule: Rule, order: number, { steps, isExact }: Route): Filed<Rule> {
    const entry: Filed<Rule> = {
      rule,
      order,
      provenAt: isExact ? steps.length : -1,
      questions: steps.map(({ question }) => this.take(question)),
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
  find(arrival: Arrival, found: Candidates<Rule>): void {
    findAt(this.root, 0, arrival, found)
  }

  private take({ key, kind, probe, compare }: Question): Asked<Rule> {
    return this.questions.take(key, () => ({
      key,
      kind,
      compare,
      probe: this.sources.take(probe),
      branches: new Map(),
    }))
  }
}

function addAt<Rule>(node: Node<Rule>, entry: Filed<Rule>, depth: number): void {
  const goesOn = ({ questions }: Filed<Rule>): boolean => questions.length > depth
  if (node.branches && goesOn(entry)) {
    addBelow(node, entry, depth)
    return
  }
  const { entries } = node
  const at = countWhile(entries.length, (i) => entries[i].order <= entry.order)
  if (entries.length < SHORT) node.entries = entries.toSpliced(at, 0, entry)
  else entries.splice(at, 0, entry)
  if (!goesOn(entry) || ++node.waiting <= MOST_WAITING) return

  const waiting = node.entries.filter(goesOn)
  node.entries = node.entries.filter((other) => !goesOn(other)).slice()
  node.waiting = 0
  node.branches = []
  for (const other of waiting) addBelow(node, other, depth)
}

function addBelow<Rule>(node: Node<Rule>, entry: Filed<Rule>, depth: number): void {
  const question = entry.questions[depth]
  const keys = entry.keys[depth]
  const { children, points } = question.branches.get(node) ?? addBranch(node, question, keys.length)
  points?.add(entry, keys as number[])
  for (let i = 0; children && i < keys.length; i++) {
    let child = children.get(keys[i])
    if (!child) {
      child = { entries: [], waiting: 0, branches: undefined }
      children.set(keys[i], child)
    }
    addAt(child, entry, depth + 1)
  }
}

function addBranch<Rule>(node: Node<Rule>, question: Asked<Rule>, axes: number): Branch<Rule> {
  const { kind, probe, compare } = question
  const branch: Branch<Rule> = {
    probe,
    hasManyKeys: kind === 'keys',
    children: kind === 'point' ? undefined : compare ? new SortedMap(compare) : new Map(),
    points: kind === 'point' ? new BoundsTree(axes) : undefined,
  }
  question.branches.set(node, branch)
  const branches = node.branches as Branch<Rule>[]
  if (branches.length < SHORT) node.branches = branches.concat(branch)
  else branches.push(branch)
  return branch
}

function deleteAt<Rule>(node: Node<Rule>, entry: Filed<Rule>, depth: number): void {
  const { entries, branches } = node
  const goesOn = entry.questions.length > depth
  if (!branches || !goesOn) {
    const first = countWhile(entries.length, (i) => entries[i].order < entry.order)
    entries.splice(entries.indexOf(entry, first), 1)
    if (goesOn) node.waiting--
    return
  }
  const question = entry.questions[depth]
  const keys = entry.keys[depth]
  const branch = question.branches.get(node) as Branch<Rule>
  const { children, points } = branch
  points?.delete(entry, keys as number[])
  for (let i = 0; children && i < keys.length; i++) {
    const child = children.get(keys[i]) as Node<Rule>
    deleteAt(child, entry, depth + 1)
    if (child.entries.length === 0 && !child.branches?.length) children.delete(keys[i])
  }
  if ((children ?? points)?.size !== 0) return
  question.branches.delete(node)
  branches.splice(branches.lastIndexOf(branch), 1)
}

function findAt<Rule>(node: Node<Rule>, depth: number, arrival: Arrival, found: Candidates<Rule>): void {
  const { entries, branches } = node
  for (let i = 0; i < entries.length; i++) found.add(entries[i], depth)
  if (branches === undefined) return
  for (let i = 0; i < branches.length; i++) {
    const branch = branches[i]
    const { children } = branch
    const answer = branch.probe.read(arrival)
    if (answer === UNKNOWN) addAllBelow(branch, found)
    else if (children === undefined) branch.points?.find(answer as number[], depth + 1, found)
    else if (branch.hasManyKeys) {
      for (const key of answer as unknown[]) {
        const child = children.get(key)
        if (child !== undefined) findAt(child, depth + 1, arrival, found)
      }
    } else {
      const child = children.get(answer)
      if (child !== undefined) findAt(child, depth + 1, arrival, found)
    }
  }
}

/** Later questions rule nothing out either, since a rule may raise before it gets to them. */
function addAllBelow<Rule>({ children, points }: Branch<Rule>, found: Candidates<Rule>): void {
  points?.forEach((entry) => {
    found.add(entry, UNPROVEN)
  })
  for (const { entries, branches } of children?.values() ?? []) {
    for (const entry of entries) found.add(entry, UNPROVEN)
    for (const branch of branches ?? []) addAllBelow(branch, found)
  }
}
