// A module has code for the kinds of values that these samples stand for: one for each answer that the analyzer may get.

import { Arguments } from '../../language/parameters/arguments.ts'
import { type Expr, NO_ARGS } from '../../language/tree/expr.ts'
import type { Use } from '../../language/tree/normalize.ts'
import { BOOLEAN } from '../../types/data-type.ts'
import { type Given, givenList, givenValue } from './runtime/parameter-values.ts'

export type Family = 'number' | 'text' | 'date' | 'boolean'

export interface Sample extends Given {
  /** Undefined for NULL and for an empty list, which fit anywhere. */
  readonly family: Family | undefined
  /** As a caller would give it. */
  readonly value: unknown
  /** What stands for it in the written tree. */
  readonly items: readonly Expr[]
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

/** The samples for the parameter whose value is in this slot. */
export function samplesFor(use: Use, slot: number): Sample[] {
  const sampleOf = (family: Family | undefined, value: unknown): Sample => ({
    ...((use.isList ? givenList(value) : givenValue(value)) as Given),
    family,
    value,
    items: new Arguments({}, {}, new Array(slot)).expressionsFor(value, use),
  })
  const alone = VALUES.flatMap(([family, values]) => values.map((value) => sampleOf(family, value)))
  if (!use.isList) return alone
  const withNull = VALUES.flatMap(([family, values]) =>
    (family ? values : []).map((value) => sampleOf(family, [value, null])),
  )
  const afterNull = alone.findIndex(({ family }) => !family) + 1
  return [...alone.toSpliced(afterNull, 0, sampleOf(undefined, [])), ...withNull]
}

/** Stands for TRUE and FALSE alike, which otherwise get a tree each. */
export function eitherBoolean(slot: number): Sample {
  const items: Expr[] = [{ kind: 'slot', args: NO_ARGS, type: BOOLEAN, id: slot }]
  return { shape: 'boolean', held: true, family: 'boolean', value: true, items }
}

export function withMostDigits(sample: Sample): Sample {
  return { ...sample, held: sample.shape === 'int' ? 10 ** 9 : 10n ** 18n }
}
