// The format strings of java.util.Formatter: `%[index$][flags][width][.precision]conversion`.
import { abbreviate, ExpressionError } from '../../types/errors.ts'

export interface Specifier {
  readonly written: string
  /** Which argument it takes, from 0. -1 if it asks for the previous one and there is none. */
  readonly index: number
  readonly flags: string
  readonly width: number
  readonly precision: number | undefined
  /** In lower case. */
  readonly conversion: string
  readonly isUpperCase: boolean
}

const PIECE = /[^%]+|%(?:(\d+)\$)?([-#+ 0,(<]*)([1-9]\d*)?(?:\.(\d+))?(.?)/gs
const MAX_INT = 2 ** 31 - 1

/** The flags that each conversion takes, with a point if it takes a precision. Some are refused later, by type. */
const ALLOWED: Readonly<Record<string, string | undefined>> = {
  b: '-<.',
  s: '-<.',
  c: '-<',
  d: '-<+ 0,(',
  o: '-<+ 0#(',
  x: '-<+ 0#(',
  e: '-<+ 0#(.',
  f: '-<+ 0#,(.',
  g: '-<+ 0,(.',
  '%': '-',
  n: '',
}

export function badSpecifier(written: string, fault: string): ExpressionError {
  return new ExpressionError('INVALID_PARAMETER_VALUE.PATTERN', `The format's '${abbreviate(written)}' ${fault}.`)
}

function isWellFormed({ flags, width, precision, conversion, isUpperCase }: Specifier): boolean {
  const allowed = ALLOWED[conversion]
  const used = [...flags, ...(precision === undefined ? [] : ['.'])]
  const hasBoth = (a: string, b: string): boolean => flags.includes(a) && flags.includes(b)
  return (
    allowed !== undefined &&
    !(isUpperCase && 'dofn'.includes(conversion)) &&
    used.every((flag, i) => allowed.includes(flag) && used.indexOf(flag) === i) &&
    !hasBoth('+', ' ') &&
    !hasBoth('-', '0') &&
    (width > 0 ? conversion !== 'n' : !/[-0]/.test(flags)) &&
    Math.max(width, precision ?? 0) <= MAX_INT
  )
}

/** Plain text and specifiers, in order. */
export function printfTemplate(format: string): (string | Specifier)[] {
  let [next, index] = [0, -1]
  return Array.from(format.matchAll(PIECE), ([written, position, flags, width, precision, letter]) => {
    if (written[0] !== '%') return written
    if (/[aht]/i.test(letter)) {
      const reason = `format_string has no %${letter}. Use date_format for a time, and hex or hash for the others.`
      throw new ExpressionError('UNSUPPORTED_FEATURE', reason)
    }
    const conversion = /[A-Z]/.test(letter) ? letter.toLowerCase() : letter
    const takesNext = conversion !== '%' && conversion !== 'n' && !flags.includes('<')
    if (takesNext) index = position ? Number(position) - 1 : next++
    const specifier: Specifier = {
      written,
      index,
      flags,
      width: Number(width ?? 0),
      precision: precision === undefined ? undefined : Number(precision),
      conversion,
      isUpperCase: conversion !== letter,
    }
    if (!isWellFormed(specifier) || Number(position) === 0) throw badSpecifier(written, 'is not valid')
    return specifier
  })
}
