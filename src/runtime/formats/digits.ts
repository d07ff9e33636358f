import type { Whole } from '../../types/value.ts'
import { magnitude } from '../numbers/whole-math.ts'

/** A number's size: `0.text` times ten to the power of `point`. No zero is at an end of `text`, so 0 has none. */
export interface Digits {
  readonly text: string
  readonly point: number
}

const ZERO: Digits = { text: '', point: 0 }

function trimmed(text: string, point: number): Digits {
  const kept = text.replace(/0+$/, '')
  return kept ? { text: kept, point } : ZERO
}

export function digitsOfDecimal(unscaled: Whole, scale: number): Digits {
  const text = String(magnitude(unscaled))
  return trimmed(text, text.length - scale)
}

/** The fewest digits that identify a finite double, or else so many of its exact value. */
export function digitsOfDouble(value: number, count?: number): Digits {
  const [mantissa, exponent] = Math.abs(value)
    .toExponential(count && count - 1)
    .split('e')
  return trimmed(mantissa.replace('.', ''), Number(exponent) + 1)
}

/** Whether the digits after the first `count` are just a half. */
export function isTie({ text }: Digits, count: number): boolean {
  return text.length === count + 1 && text[count] === '5'
}

/** The nearest number of at most `count` digits. A tie goes up, or `toEven`. */
export function rounded(digits: Digits, count: number, toEven: boolean): Digits {
  const { text, point } = digits
  if (count >= text.length) return digits
  if (count < 0) return ZERO
  const kept = text.slice(0, count)
  const staysEven = toEven && isTie(digits, count) && Number(kept.slice(-1)) % 2 === 0
  if (text[count] < '5' || staysEven) return trimmed(kept, point)
  const raised = String(BigInt(kept) + 1n)
  return trimmed(raised, point + raised.length - count)
}

/** The digits before and after the point, with no zero at the outer ends. */
export function aroundPoint({ text, point }: Digits): [whole: string, fraction: string] {
  if (point <= 0) return ['', '0'.repeat(-point) + text]
  return [text.slice(0, point).padEnd(point, '0'), text.slice(point)]
}

/** With a comma before each group of `size` digits, counted from the end. */
export function grouped(whole: string, size: number): string {
  let text = whole.slice(0, whole.length % size || size)
  for (let at = whole.length % size || size; at < whole.length; at += size) text += `,${whole.slice(at, at + size)}`
  return text
}
