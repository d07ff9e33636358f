// Whether any of many LIKE patterns matches, in a time that hardly grows with their number. Each pattern is found by a
// key: one of its literal texts, which every match must contain.

import { addIfNew, getOrCreate } from '../../evaluation/memoize.ts'
import type { Segment } from '../like.ts'
import { survivesUtf8 } from '../utf8.ts'
import type { Search, Units } from './units.ts'

/** From this many patterns on one subject, an OR of them becomes one search. */
export const MANY_PATTERNS = 8
/** Like MANY_PATTERNS, where some are parameters, and each binding has to build the search. */
export const MANY_BOUND_PATTERNS = 32
/** Fewer keys than this on one side are faster one by one. */
export const MANY_KEYS = 4

type Pattern = readonly Segment[]
export type Side = 'start' | 'end' | 'anywhere'

/** How patterns are matched against one form of text. */
export interface TextForm<Text extends Units> {
  searchFor(keys: readonly string[], side: Side): Search<Text>
  testOf(pattern: Pattern): Search<Text>
}

interface Key {
  readonly text: string
  readonly side: Side
  /** Finding the key on that side proves a match, with no further check. */
  readonly isEnough: boolean
}

interface Group extends Omit<Key, 'text'> {
  readonly byKey: Map<string, Pattern[]>
}

export function anyPattern<Text extends Units>(patterns: readonly Pattern[], form: TextForm<Text>): Search<Text> {
  const uses = new Map<string, number>()
  for (const literal of patterns.flat(2)) uses.set(literal, (uses.get(literal) ?? 0) + 1)

  const groups = new Map<string, Group>()
  const keyless: Pattern[] = []
  for (const pattern of patterns) {
    const { text, side, isEnough } = keyOf(pattern, uses)
    if (text === '' || !survivesUtf8(text)) keyless.push(pattern)
    else {
      const { byKey } = getOrCreate(groups, `${side} ${isEnough}`, () => ({ side, isEnough, byKey: new Map() }))
      getOrCreate(byKey, text, (): Pattern[] => []).push(pattern)
    }
  }

  const testsOf = ({ side, isEnough, byKey }: Group): Search<Text>[] => {
    if (byKey.size < MANY_KEYS) return [...byKey.values()].flat().map(form.testOf)
    const search = form.searchFor([...byKey.keys()], side)
    return [isEnough ? search : checking(search, [...byKey.values()], form)]
  }
  const tests = [...[...groups.values()].flatMap(testsOf), ...keyless.map(form.testOf)]
  return tests.length === 1 ? tests[0] : (text, start, end) => tests.some((test) => test(text, start, end))
}

/** A literal text of the pattern that is long, and that few other patterns have. */
function keyOf(pattern: Pattern, uses: ReadonlyMap<string, number>): Key {
  const literals = pattern.flat()
  const worth = (literal: string): number => literal.length / (uses.get(literal) as number)
  const text = literals.reduce((best, literal) => (worth(literal) > worth(best) ? literal : best))
  const side = text === literals[0] ? 'start' : text === literals.at(-1) ? 'end' : 'anywhere'
  const hasOnlyPercents = pattern.length > 1 && literals.length === pattern.length
  const isAlone = literals.filter((literal) => literal !== '').length === 1
  return { text, side, isEnough: hasOnlyPercents && isAlone }
}

/** Tries the patterns of each key that is found, and only once however often the text contains that key. */
function checking<Text extends Units>(
  search: Search<Text>,
  byKey: readonly Pattern[][],
  form: TextForm<Text>,
): Search<Text> {
  const testsByKey = byKey.map((patterns) => patterns.map(form.testOf))
  return (text, start, end) => {
    let tried: Set<number> | undefined
    return search(text, start, end, (key) => {
      tried ??= new Set()
      return addIfNew(tried, key) && testsByKey[key].some((test) => test(text, start, end))
    })
  }
}
