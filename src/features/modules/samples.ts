// A module has code for the kinds of values that these samples stand for: one for each answer that the analyzer may get.

import { Arguments } from '../../language/parameters/arguments.ts'
import { type Expr, NO_ARGS } from '../../language/tree/expr.ts'
import type { Use } from '../../language/tree/normalize.ts'
import { BOOLEAN } from '../../types/data-type.ts'
import { usualChoices } from './choices.ts'
import { type Given, givenList, givenTuples, givenValue } from './runtime/parameter-values.ts'

export type Family = 'number' | 'text' | 'date' | 'boolean'

export interface Sample extends Given {
  /** Undefined for NULL and for an empty list, which fit anywhere. */
  readonly family: Family | undefined
  /** As a caller would give it. */
  readonly value: unknown
  /** What stands for it in the written tree. */
  readonly items: readonly Expr[]
  /** For a list of tuples, the family of each place in them. */
  readonly places?: readonly (Family | undefined)[]
}

/** Beside a DECIMAL, an integer has a type for each count of digits. */
const withDigits = (most: number): bigint[] => Array.from({ length: most }, (_, exponent) => 10n ** BigInt(exponent))

/** The more usual come first, since the last are dropped where a term has too many parameters. */
const VALUES: readonly (readonly [Family | undefined, readonly unknown[]])[] = [
  ['number', [1]],
  ['text', ['text']],
  ['date', [new Date(0)]],
  ['boolean', [true, false]],
  [undefined, [null]],
  ['number', [1.5, 1n]],
  ['text', ['1', '2024-01-15', '2024-01-15 10:00:00']],
  ['number', [...withDigits(10).map(Number), ...withDigits(19)]],
]

/** More mixtures of kinds in a tuple would be dropped later. */
const MOST_TUPLES = 64

/** The samples for the parameter whose value is in this slot. Those with tuples come from `tupleSamples`. */
export function samplesFor(use: Use, slot: number): Sample[] {
  const sample = (family: Family | undefined, value: unknown): Sample => sampleOf(use, slot, family, value)
  if (use.tuple) return [sample(undefined, null), sample(undefined, [])]
  const alone = VALUES.flatMap(([family, values]) => values.map((value) => sample(family, value)))
  if (!use.isList) return alone
  const withNull = VALUES.flatMap(([family, values]) =>
    (family ? values : []).map((value) => sample(family, [value, null])),
  )
  const afterNull = alone.findIndex(({ family }) => !family) + 1
  return [...alone.toSpliced(afterNull, 0, sample(undefined, [])), ...withNull]
}

/**
 * The samples for a list of tuples. Each place is first tried alone, with NULL in the others, and `suited` picks what
 * fits there. The result has the mixtures of those.
 */
export function tupleSamples(use: Use, slot: number, suited: (samples: Sample[]) => Sample[]): Sample[] {
  const names = use.tuple as readonly string[]
  const offer = names.map((_, place): [number, Sample[]] => {
    const alone = (value: unknown): unknown[] => names.map((_, i) => (i === place ? value : null))
    const samples = VALUES.flatMap(([family, values]) =>
      values.map((value) => sampleOf(use, slot, family, [alone(value)])),
    )
    return [place, suited(samples)]
  })
  const mixtures = usualChoices(new Map(offer), MOST_TUPLES).flatMap((choice): Sample[] => {
    const tuple = Array.from(choice, ([place, { value }]) => (value as unknown[][])[0][place])
    const places = Array.from(choice.values(), ({ family }) => family)
    return [[tuple], [tuple, null]].map((list) => ({ ...sampleOf(use, slot, undefined, list), places }))
  })
  return mixtures.toSpliced(1, 0, ...samplesFor(use, slot))
}

function sampleOf(use: Use, slot: number, family: Family | undefined, value: unknown): Sample {
  const read = use.tuple ? givenTuples(use.tuple.length) : use.isList ? givenList : givenValue
  const items = new Arguments({}, {}, new Array(slot)).expressionsFor(value, use)
  return { ...(read(value) as Given), family, value, items }
}

/** Stands for TRUE and FALSE alike, which otherwise get a tree each. */
export function eitherBoolean(slot: number): Sample {
  const items: Expr[] = [{ kind: 'slot', args: NO_ARGS, type: BOOLEAN, id: slot }]
  return { shape: 'boolean', held: true, family: 'boolean', value: true, items }
}

export function withMostDigits(sample: Sample): Sample {
  return { ...sample, held: sample.shape === 'int' ? 10 ** 9 : 10n ** 18n }
}
