// What the index works out from a subject's value, once for each row, to look rules up by.

import type { Value } from '../../../types/value.ts'
import type { IndexProbe } from '../index/entry.ts'
import { allOf, type CurrentRow, keysOf, type Recipe, UNKNOWN } from '../sources.ts'
import type { BoundCondition } from './conditions.ts'
import type { Keying } from './keys.ts'

/** The answer to a guard's question. */
export const PASSED = [true] as const

function derived(name: string, input: Recipe, compute: (value: never) => unknown): Recipe {
  return { key: `${name}(${input.key})`, from: 'value', inputs: [input], make: () => compute }
}

export function keyProbe(subject: Recipe, { name, keyOf, compare }: Keying): IndexProbe {
  const probe = keyOf
    ? derived(`key ${name}`, subject, (value: Value) => (value === null ? null : keyOf(value)))
    : subject
  return { key: `${name} ${probe.key}`, kind: 'key', probe, compare }
}

/** A NULL array is asked for as a NULL element is, since either can make the search NULL. */
export function elementsProbe(subject: Recipe, { name, keyOf, compare }: Keying): IndexProbe {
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

export function affixProbe(subject: Recipe, side: 'start' | 'end', length: number): IndexProbe {
  const cut = (text: string | null): string | null =>
    text === null ? null : side === 'start' ? text.slice(0, length) : text.slice(-length)
  const probe = derived(`${side} ${length}`, subject, cut)
  return { key: probe.key, kind: 'key', probe }
}

/** Asks only whether the subjects can be had without an error. */
export function guardProbe(inputs: readonly Recipe[]): IndexProbe {
  const probe = derived('guard', inputs.length === 1 ? inputs[0] : allOf(inputs), () => PASSED[0])
  return { key: probe.key, kind: 'key', probe }
}

/** `inputs` has the subject of each axis. */
export function pointProbe(axes: readonly BoundCondition[], inputs: readonly Recipe[]): IndexProbe {
  const names = axes.map(({ scale, isUpper, passesNull }) => `${scale.name} ${isUpper} ${passesNull}`)
  const key = `point ${names}(${keysOf(inputs)})`
  const make: Recipe['make'] = (sources) => {
    const ofNulls = Array.from(axes, ({ passesNull }) => (passesNull ? Infinity : Number.NaN))
    return (current: CurrentRow) => {
      const point = ofNulls.slice()
      for (let i = 0; i < point.length; i++) {
        const value = sources[i].read(current)
        if (value === null) continue
        const position = value === UNKNOWN ? undefined : axes[i].scale.positionOf(value as Value)
        if (position === undefined) return UNKNOWN
        point[i] = axes[i].isUpper ? -position : position
      }
      return point
    }
  }
  return { key, kind: 'point', probe: { key, from: 'currentRow', inputs, make } }
}
