// An untyped column compared with text: `qty > '9'`. If the value is a number or a boolean, the text is converted to
// one. Text compares as text.
import type { Value } from '../../types/value.ts'
import { parseBoolean } from '../cast/scalar.ts'
import { compareCodePoints } from '../strings/text.ts'
import { approximate, compareNumbers, compareNumerics, isNumber, type Numeric, readNumeral } from './numerals.ts'
import { plainValue } from './value-objects.ts'

/** Gives a string, a boolean or a number of any form, or undefined for what is none of them. */
export function readUntypedVsText(value: unknown): Value | undefined {
  const plain = plainValue(value)
  return typeof plain === 'string' || typeof plain === 'boolean' || isNumber(plain) ? (plain as Value) : undefined
}

export function compareUntypedVsText(a: unknown, b: unknown): number {
  if (isNumber(a) || isNumber(b)) {
    const [left, right] = [numberOf(a), numberOf(b)]
    if (left !== undefined && right !== undefined) return compareNumerics(left, right)
  } else if (typeof a === 'boolean' || typeof b === 'boolean') {
    const [left, right] = [booleanOf(a), booleanOf(b)]
    if (left !== undefined && right !== undefined) return Number(left) - Number(right)
  }
  return compareTexts(String(a), String(b))
}

/** `compareUntypedVsText` against one text, which is read once. */
export function comparerWithText(text: string): (value: unknown) => number {
  const number = numberOf(text)
  // A long fraction may round to an integer that it is not equal to.
  const isPlain = typeof number === 'number' || (number !== undefined && !Number.isInteger(approximate(number)))
  if (!isPlain) return (value) => compareUntypedVsText(value, text)
  const nearest = approximate(number)
  return (value) => (typeof value === 'number' ? compareNumbers(value, nearest) : compareUntypedVsText(value, text))
}

/** The numbers and booleans that a value may equal. The numbers are approximate. */
export function readingsOf(value: unknown): (number | boolean)[] {
  const [number, truth] = [numberOf(value), booleanOf(value)]
  return [...(number === undefined ? [] : [approximate(number)]), ...(truth === undefined ? [] : [truth])]
}

export function compareTexts(a: string, b: string): number {
  return compareCodePoints(a, b)
}

function numberOf(value: unknown): Numeric | undefined {
  return isNumber(value) ? value : typeof value === 'string' ? readNumeral(value.trim()) : undefined
}

/** A boolean, or text that CAST reads as one. */
export function booleanOf(value: unknown): boolean | undefined {
  if (typeof value === 'boolean') return value
  return typeof value === 'string' ? (parseBoolean(value) ?? undefined) : undefined
}

export function isNumeral(text: unknown): boolean {
  return numberOf(text) !== undefined
}
