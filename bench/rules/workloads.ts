import { type Random, seeded, sequence } from '../data/random.ts'
import type { Field, Measure, Stream } from './events.ts'

/** Both ends of a range are included, and one may be infinite. */
export type Term =
  | { is: 'one of'; field: Field<string>; values: string[] }
  | { is: 'not' | 'in any case' | 'prefix'; field: Field<string>; value: string }
  | { is: 'element'; field: Field<string[]>; value: string }
  | { is: 'above'; field: Field<number>; bound: number }
  | { is: 'within'; field: Field<number>; min: number; max: number }

/** It holds if all the terms of any one alternative do. Each contender puts it in its own language. */
export interface Rule {
  id: string
  alternatives: Term[][]
}

/** Draws terms. Texts come from events, so that rules are about what happens, and as often as it happens. */
function drawing(stream: Stream, events: object[], random: Random) {
  const sample = <Value>(field: Field<Value>): Value => field.of(events[random(events.length)] as never)
  const at = ({ min, max }: Measure, from: number, to: number): number =>
    Math.round(min + (max - min) * (from + ((to - from) * random(1000)) / 1000))
  return {
    random,
    sample,
    oneOf: (field: Field<string>, count: number): Term => ({
      is: 'one of',
      field,
      values: [...new Set(sequence(count, () => sample(field)))],
    }),
    above: (from: number): Term => ({ is: 'above', field: stream.level, bound: at(stream.level, from, 1) }),
    under: (field: Measure, to: number): Term => ({ is: 'within', field, min: -Infinity, max: at(field, 0, to) }),
    /** Of 1% to 5% of the field's span. */
    window(field: Measure): Term {
      const min = at(field, 0, 1)
      return { is: 'within', field, min, max: min + at(field, 0.01, 0.05) - field.min }
    },
  }
}

type Draw = (draw: ReturnType<typeof drawing>, stream: Stream) => Term[][]

const equalities: Draw = ({ oneOf, above }, { owner, kind }) => [[oneOf(owner, 1), oneOf(kind, 3), above(0)]]

/** Two windows, or for one rule in ten two thresholds. */
const ranges: Draw = ({ random, window, above, under }, { level, size }) => [
  random(10) === 0 ? [above(0.7), under(size, 0.1)] : [window(level), window(size)],
]

const MIXED: Draw[] = [
  equalities,
  ranges,
  ({ sample, oneOf }, { text, kind }) => [
    [{ is: 'prefix', field: text, value: sample(text).slice(0, text.prefixLength) }, oneOf(kind, 1)],
  ],
  ({ sample, window }, { owner, kind, size }) => [
    [
      { is: 'in any case', field: owner, value: sample(owner).toLowerCase() },
      window(size),
      { is: 'not', field: kind, value: sample(kind) },
    ],
  ],
  ({ oneOf, above, window }, { owner, kind, size }) => [
    [oneOf(owner, 1), above(0.5)],
    [oneOf(kind, 1), window(size)],
  ],
  ({ random, oneOf, above }, { tags, kind }) => [
    [tags ? { is: 'element', field: tags, value: `tag-${random(300)}` } : oneOf(kind, 2), above(0.5)],
  ],
]

const mixed: Draw = (draw, stream) => MIXED[draw.random(MIXED.length)](draw, stream)

export const STYLES = { equalities, ranges, mixed }
export type Style = keyof typeof STYLES

export function rulesOf(style: Style, stream: Stream, events: object[], count: number): Rule[] {
  const draw = drawing(stream, events, seeded(7))
  return sequence(count, (i) => ({ id: `r${i}`, alternatives: STYLES[style](draw, stream) }))
}

/** The obvious meaning of a term, against which every contender is checked. */
export function holds(term: Term, event: object): boolean {
  const row = event as never
  switch (term.is) {
    case 'one of':
      return term.values.includes(term.field.of(row))
    case 'not':
      return term.field.of(row) !== term.value
    case 'in any case':
      return term.field.of(row).toLowerCase() === term.value
    case 'prefix':
      return term.field.of(row).startsWith(term.value)
    case 'element':
      return term.field.of(row).includes(term.value)
    case 'above':
      return term.field.of(row) > term.bound
    case 'within':
      return term.field.of(row) >= term.min && term.field.of(row) <= term.max
  }
}

export function matchingIds(rules: Rule[], event: object): string[] {
  const isMet = ({ alternatives }: Rule): boolean => alternatives.some((all) => all.every((term) => holds(term, event)))
  return rules.filter(isMet).map(({ id }) => id)
}
