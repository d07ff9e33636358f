// What the index works out from a subject's value, once for each row, to look rules up by.

import type { Value } from '../../types/value.ts'
import type { Question } from '../index/entry.ts'
import { keysOf, type Recipe, UNKNOWN } from '../sources.ts'
import type { BoundCondition } from './conditions.ts'
import type { Keying } from './keys.ts'

/** Each length of a prefix or suffix is a question of its own, so longer ones are cut to this. */
export const LONGEST_AFFIX = 64

/** The answer to a guard's question. */
export const PASSED = [true] as const

function derived(name: string, input: Recipe, compute: (value: never) => unknown): Recipe {
  return { key: `${name}(${input.key})`, from: 'value', inputs: [input], make: () => compute }
}

export function keyQuestion(subject: Recipe, { name, keyOf, compare }: Keying): Question {
  const probe = keyOf
    ? derived(`key ${name}`, subject, (value: Value) => (value === null ? null : keyOf(value)))
    : subject
  return { key: `${name} ${probe.key}`, kind: 'key', probe, compare }
}

/** A NULL array is asked for as a NULL element is, since either can make the search NULL. */
export function elementsQuestion(subject: Recipe, { name, keyOf, compare }: Keying): Question {
  const keysIn = (elements: readonly Value[] | null): readonly unknown[] => {
    if (elements === null) return [null]
    const keys = keyOf ? elements.map((element) => (element === null ? null : keyOf(element))) : elements
    return keys.length > FEW_ELEMENTS ? [...new Set(keys)] : keys
  }
  const probe = derived(`elements ${name}`, subject, keysIn)
  return { key: probe.key, kind: 'keys', probe, compare }
}

/** An element that stands twice finds its rules twice, which a long array must not multiply. */
const FEW_ELEMENTS = 8

export function affixQuestion(subject: Recipe, side: 'start' | 'end', length: number): Question {
  const cut = (text: string | null): string | null =>
    text === null ? null : side === 'start' ? text.slice(0, length) : text.slice(-length)
  const probe = derived(`${side} ${length}`, subject, cut)
  return { key: probe.key, kind: 'key', probe }
}

/** Asks only whether the subjects can be had without an error. */
export function guardQuestion(inputs: readonly Recipe[]): Question {
  const key = `guard(${keysOf(inputs)})`
  return { key, kind: 'key', probe: { key, from: 'values', inputs, make: () => () => PASSED[0] } }
}

/** `inputs` has the subject of each axis. */
export function pointQuestion(axes: readonly BoundCondition[], inputs: readonly Recipe[]): Question {
  const names = axes.map(({ scale, isUpper, passesNull }) => `${scale.name} ${isUpper} ${passesNull}`)
  const key = `point ${names}(${keysOf(inputs)})`
  const pointOf = (values: readonly Value[]): number[] | typeof UNKNOWN => {
    const point: number[] = new Array(axes.length).fill(Number.NaN)
    for (let i = 0; i < axes.length; i++) {
      const { scale, isUpper, passesNull } = axes[i]
      if (values[i] !== null) {
        const position = scale.positionOf(values[i])
        if (position === undefined) return UNKNOWN
        point[i] = isUpper ? -position : position
      } else if (passesNull) point[i] = Infinity
    }
    return point
  }
  return { key, kind: 'point', probe: { key, from: 'values', inputs, make: () => pointOf } }
}
