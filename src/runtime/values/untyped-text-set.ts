import { UNTYPED_VS_TEXT, UNTYPED_VS_TIMESTAMP } from '../../types/coercion.ts'
import { type DataType, STRING } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import { timeZone, type Zone } from '../datetime/zone.ts'
import { buildSet, type ValueSet } from '../sets/value-set.ts'
import { instantOf } from './untyped-vs-date.ts'
import { compareUntypedVsText, readingsOf } from './untyped-vs-text.ts'

type Has = ValueSet['has']

/** The texts of an IN list whose subject has no schema, and so may be a number, a boolean or a Date. */
export function untypedTextSet(type: DataType, texts: readonly string[], zone: string): ValueSet {
  const ofTexts = buildSet(STRING, texts)
  const { has: hasText, size } = ofTexts
  const hasValue = type === UNTYPED_VS_TEXT ? byReading(texts) : byInstant(texts, hasText, timeZone(zone))
  const has: Has = (value) => (typeof value === 'string' ? hasText(value) : hasValue(value))
  if (type === UNTYPED_VS_TIMESTAMP) return { strategy: 'hash table', size, has: hasValue }
  return { strategy: 'hash table', size, has, ofTexts }
}

function byInstant(texts: readonly string[], hasText: Has, zone: Zone): Has {
  const instants = new Set(texts.map((text) => instantOf(text, zone)))
  return (value) => {
    const instant = instantOf(value, zone)
    return instant === null ? hasText(value) : instants.has(instant)
  }
}

function byReading(texts: readonly string[]): Has {
  // Most columns that are compared with text contain only text, and never need this.
  let index: TextsByReading | undefined
  return (value) => {
    index ??= new TextsByReading(new Set(texts))
    return index.has(value)
  }
}

/** Distinct texts, indexed by the number or boolean that each converts to. */
export class TextsByReading {
  private readonly index = new Map<number | boolean, string[]>()

  constructor(texts: Iterable<string>) {
    for (const text of texts) this.add(text)
  }

  has(value: Value): boolean {
    const candidates = this.index.get(typeof value === 'number' ? value : readingsOf(value)[0])
    return candidates?.some((text) => text === String(value) || compareUntypedVsText(value, text) === 0) ?? false
  }

  add(text: string): void {
    for (const reading of readingsOf(text)) {
      const known = this.index.get(reading)
      if (known) known.push(text)
      else this.index.set(reading, [text])
    }
  }

  delete(text: string): void {
    for (const reading of readingsOf(text)) {
      const others = this.index.get(reading)?.filter((known) => known !== text) ?? []
      if (others.length > 0) this.index.set(reading, others)
      else this.index.delete(reading)
    }
  }
}
