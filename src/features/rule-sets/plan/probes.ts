// What the index computes from a subject's value, once for each row, to look rules up by.

import type { Value } from '../../../types/value.ts'
import type { IndexProbe } from '../index/entry.ts'
import { allOf, type CurrentRow, keysOf, UNKNOWN, type ValueSpec } from '../value-cache.ts'
import type { BoundCondition } from './conditions.ts'
import type { KeyEncoding } from './keys.ts'

/** The only key of a guard. */
export const PASSED = [true] as const

/** A longer array becomes a `Set`, so that its duplicates do not find their rules again and again. */
const FEW_ELEMENTS = 8

function derived(name: string, input: ValueSpec, compute: (value: never) => unknown): ValueSpec {
  return { key: `${name}(${input.key})`, from: 'value', inputs: [input], make: () => compute }
}

export function keyProbe(subject: ValueSpec, { name, keyOf }: KeyEncoding): IndexProbe {
  if (!keyOf) return { kind: 'key', value: subject }
  return {
    kind: 'key',
    value: derived(`key ${name}`, subject, (value: Value) => (value === null ? null : keyOf(value))),
  }
}

/** A NULL array is looked up as a NULL element is, since either can make the search NULL. */
export function elementsProbe(subject: ValueSpec, { name, keyOf }: KeyEncoding): IndexProbe {
  const keysIn = (elements: readonly Value[] | null): Iterable<unknown> => {
    if (elements === null) return [null]
    const keys = keyOf ? elements.map((element) => (element === null ? null : keyOf(element))) : elements
    return keys.length > FEW_ELEMENTS ? new Set(keys) : keys
  }
  return { kind: 'keys', value: derived(`elements ${name}`, subject, keysIn) }
}

export function affixProbe(subject: ValueSpec, side: 'start' | 'end', length: number): IndexProbe {
  const cut = (text: string | null): string | null =>
    text === null ? null : side === 'start' ? text.slice(0, length) : text.slice(-length)
  return { kind: 'key', value: derived(`${side} ${length}`, subject, cut) }
}

/** Tests only that the subjects do not raise. */
export function guardProbe(inputs: readonly ValueSpec[]): IndexProbe {
  return { kind: 'key', value: derived('guard', inputs.length === 1 ? inputs[0] : allOf(inputs), () => PASSED[0]) }
}

/** `inputs` has the subject of each axis. */
export function pointProbe(axes: readonly BoundCondition[], inputs: readonly ValueSpec[]): IndexProbe {
  const names = axes.map(({ scale, isUpper, passesNull }) => `${scale.name} ${isUpper} ${passesNull}`)
  const make: ValueSpec['make'] = (cached) => {
    // One array serves every row. It is taken while it is filled, since a row's getter may call `match` again.
    let spare: number[] | undefined
    return (current: CurrentRow) => {
      const point = spare ?? Array.from(axes, () => Number.NaN)
      spare = undefined
      for (let i = 0; i < point.length; i++) {
        const { scale, isUpper, passesNull } = axes[i]
        const value = cached[i].read(current)
        if (value === null) point[i] = passesNull ? Infinity : Number.NaN
        else {
          const position = value === UNKNOWN ? undefined : scale.positionOf(value as Value)
          if (position === undefined) return UNKNOWN
          point[i] = isUpper ? -position : position
        }
      }
      spare = point
      return point
    }
  }
  return { kind: 'point', value: { key: `point ${names}(${keysOf(inputs)})`, from: 'currentRow', inputs, make } }
}
