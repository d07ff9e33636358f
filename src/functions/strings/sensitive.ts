// Finding and hiding card numbers and the like.

import { withAsciiDigits } from '../../runtime/numbers/number-text.ts'
import { countCodePoints } from '../../runtime/strings/text.ts'
import { BOOLEAN, STRING } from '../../types/data-type.ts'
import { namedArguments } from '../named-arguments.ts'
import { anything, collated, mismatch, optional, typedAs } from '../parameters.ts'
import type { Computed, FunctionFamily } from '../spec.ts'
import { CONVERT, SPELL } from '../work.ts'
import { onlyStringType } from './arguments.ts'

function passesLuhn(text: string): boolean {
  const digits = withAsciiDigits(text)
  if (!/^\d+$/.test(digits)) return false
  let sum = 0
  for (let i = 0; i < digits.length; i++) {
    const value = Number(digits[i]) * ((digits.length - i) % 2 === 0 ? 2 : 1)
    sum += value > 9 ? value - 9 : value
  }
  return sum % 10 === 0
}

const MASKS = { upperChar: 'X', lowerChar: 'x', digitChar: 'n', otherChar: null }
/** A group for each of `MASKS`. */
const KINDS = /(\p{Lu})|(\p{Ll})|(\p{Nd})|./gsu

type Mask = string | null

const masking: Computed = {
  ignoresCollation: true,
  parameters: collated('str', ...Object.keys(MASKS)),
  returns: 'collated',
  acceptsNull: true,
  nullable: true,
  work: SPELL,
  implement:
    ({ budget }) =>
    (text: string | null, upper: Mask, lower: Mask, digit: Mask, other: Mask) => {
      if (text === null) return null
      const masked = text.replace(KINDS, (character, isUpper, isLower, isDigit) => {
        if (isUpper || isLower) return (isUpper ? upper : lower) ?? character
        return (isDigit ? digit : other) ?? character
      })
      // At most twice as long as the text, with astral masks.
      return budget.sized(masked)
    },
}

export const sensitiveFunctions: FunctionFamily = {
  /** Whether the string is all digits, and ends in the check digit of Luhn's algorithm, as a card number does. */
  luhn_check: { parameters: typedAs(STRING, 'str'), returns: BOOLEAN, work: CONVERT, implement: () => passesLuhn },
  /** The string with a constant character for each upper-case letter (`X` by default), lower-case letter (`x`), digit (`n`) and other character (NULL). NULL keeps that kind. */
  mask: {
    parameters: [...anything('str'), ...Object.keys(MASKS).map((name) => optional(name, 'anything'))],
    inOrder: namedArguments(MASKS),
    parts: { masking },
    expand(args, forms) {
      const [text, ...given] = args
      for (const arg of args) onlyStringType(forms.name, arg)
      const masks = Object.entries(MASKS).map(([name, usual], i) => {
        const mask = given[i] ?? forms.constant(STRING, usual)
        const value = forms.valueOf(mask, true) as Mask | undefined
        if (value === undefined) throw mismatch('NON_FOLDABLE_INPUT', `The ${name} of mask must be a constant.`)
        if (value === null || countCodePoints(value) === 1) return mask
        throw mismatch('INPUT_SIZE_NOT_ONE', `The ${name} of mask must be one character, or NULL.`)
      })
      return forms.call(masking, text, ...masks)
    },
  },
}
