// An index for each workload, as one would write it who knew the rules' forms. None checks a type or a NULL.

import type { Stream } from './events.ts'
import type { Rule, Style, Term } from './workloads.ts'

export type Match = (event: object) => string[]

type TermOf<Is extends Term['is']> = Term & { is: Is }

function at<Key, Held>(map: Map<Key, Held>, key: Key, make: () => Held): Held {
  if (!map.has(key)) map.set(key, make())
  return map.get(key) as Held
}

/** Nested maps, and then a scan of the thresholds. */
function forEqualities(rules: Rule[], { owner, kind, level }: Stream): Match {
  const byOwner = new Map<string, Map<string, { id: string; bound: number }[]>>()
  for (const { id, alternatives } of rules) {
    const [owners, kinds, { bound }] = alternatives[0] as [TermOf<'one of'>, TermOf<'one of'>, TermOf<'above'>]
    const byKind = at(byOwner, owners.values[0], () => new Map())
    for (const value of kinds.values) at(byKind, value, (): object[] => []).push({ id, bound })
  }
  return (event) => {
    const ids: string[] = []
    const found = byOwner.get(owner.of(event as never))?.get(kind.of(event as never))
    if (found === undefined) return ids
    const value = level.of(event as never)
    for (let i = 0; i < found.length; i++) if (value > found[i].bound) ids.push(found[i].id)
    return ids
  }
}

/** What an alternative asks beyond its keys. Every value is an integer, so each bound can be included. */
interface Box {
  order: number
  levelMin: number
  levelMax: number
  sizeMin: number
  sizeMax: number
  notKind: string
}

const FAR = 2 ** 29

function boxOf(order: number, terms: Term[], { level }: Stream): Box {
  const box = { order, levelMin: -FAR, levelMax: FAR, sizeMin: -FAR, sizeMax: FAR, notKind: '' }
  for (const term of terms) {
    if (term.is === 'not') box.notKind = term.value
    else if (term.is === 'above') box.levelMin = term.bound + 1
    else if (term.is === 'within' && term.field === level) [box.levelMin, box.levelMax] = [term.min, term.max]
    else if (term.is === 'within') [box.sizeMin, box.sizeMax] = [Math.max(term.min, -FAR), term.max]
  }
  return box
}

const isIn = (box: Box, level: number, size: number): boolean =>
  level >= box.levelMin && level <= box.levelMax && size >= box.sizeMin && size <= box.sizeMax

const CELLS = 48

/** Each box is listed in every cell that it touches, of a grid over the two numbers. */
function gridOf({ level, size }: Stream) {
  const cells = Array.from({ length: CELLS * CELLS }, (): Box[] => [])
  const cellOf = (value: number, { min, max }: Stream['level']): number =>
    Math.min(CELLS - 1, Math.max(0, Math.floor(((value - min) * CELLS) / (max - min))))
  return {
    add(box: Box): void {
      for (let x = cellOf(box.levelMin, level); x <= cellOf(box.levelMax, level); x++) {
        for (let y = cellOf(box.sizeMin, size); y <= cellOf(box.sizeMax, size); y++) cells[x * CELLS + y].push(box)
      }
    },
    near: (x: number, y: number): Box[] => cells[cellOf(x, level) * CELLS + cellOf(y, size)],
  }
}

function forRanges(rules: Rule[], stream: Stream): Match {
  const { level, size } = stream
  const grid = gridOf(stream)
  const allIds = rules.map(({ id }) => id)
  for (const [order, { alternatives }] of rules.entries()) grid.add(boxOf(order, alternatives[0], stream))
  return (event) => {
    const ids: string[] = []
    const x = level.of(event as never)
    const y = size.of(event as never)
    const boxes = grid.near(x, y)
    for (let i = 0; i < boxes.length; i++) if (isIn(boxes[i], x, y)) ids.push(allIds[boxes[i].order])
    return ids
  }
}

/** A map for each form of rule, the grid for those that have only ranges, and a sort at the end. */
function forMixed(rules: Rule[], stream: Stream): Match {
  const { owner, kind, level, size, text, tags } = stream
  const [byOwner, byKind, byLowerOwner, byTag] = [0, 1, 2, 3].map(() => new Map<string, Box[]>())
  const [byOwnerAndKind, byPrefixAndKind] = [0, 1].map(() => new Map<string, Map<string, Box[]>>())
  const grid = gridOf(stream)
  const allIds = rules.map(({ id }) => id)
  for (const [order, { alternatives }] of rules.entries()) {
    for (const terms of alternatives) {
      const [first, second] = terms
      const box = boxOf(order, terms, stream)
      const file = (map: Map<string, Box[]>, keys: string[]): void => {
        for (const key of keys) at(map, key, () => []).push(box)
      }
      const inner = (outer: typeof byOwnerAndKind, key: string) => at(outer, key, () => new Map<string, Box[]>())
      if (first.is === 'prefix') file(inner(byPrefixAndKind, first.value), (second as TermOf<'one of'>).values)
      else if (first.is === 'in any case') file(byLowerOwner, [first.value])
      else if (first.is === 'element') file(byTag, [first.value])
      else if (first.is !== 'one of') grid.add(box)
      else if (second.is === 'one of') file(inner(byOwnerAndKind, first.values[0]), second.values)
      else file(first.field === owner ? byOwner : byKind, first.values)
    }
  }
  const orders = new Int32Array(4 * rules.length)
  let count = 0
  const scan = (boxes: Box[] | undefined, x: number, y: number, ownKind: string): void => {
    for (let i = 0; boxes !== undefined && i < boxes.length; i++) {
      if (isIn(boxes[i], x, y) && boxes[i].notKind !== ownKind) orders[count++] = boxes[i].order
    }
  }
  return (event) => {
    const row = event as never
    const ownOwner = owner.of(row)
    const ownKind = kind.of(row)
    const x = level.of(row)
    const y = size.of(row)
    count = 0
    scan(byOwnerAndKind.get(ownOwner)?.get(ownKind), x, y, ownKind)
    scan(byPrefixAndKind.get(text.of(row).slice(0, text.prefixLength))?.get(ownKind), x, y, ownKind)
    scan(byLowerOwner.get(ownOwner.toLowerCase()), x, y, ownKind)
    scan(byOwner.get(ownOwner), x, y, ownKind)
    scan(byKind.get(ownKind), x, y, ownKind)
    scan(grid.near(x, y), x, y, ownKind)
    if (tags) for (const tag of tags.of(row)) scan(byTag.get(tag), x, y, ownKind)
    if (count > 1) orders.subarray(0, count).sort()
    const ids: string[] = []
    for (let i = 0; i < count; i++) if (i === 0 || orders[i] !== orders[i - 1]) ids.push(allIds[orders[i]])
    return ids
  }
}

export const BY_HAND: Record<Style, (rules: Rule[], stream: Stream) => Match> = {
  equalities: forEqualities,
  ranges: forRanges,
  mixed: forMixed,
}
