// The shapes in which an entry declares its work. A unit is at most about 10 ns or 10 bytes, for the worst arguments.
// `npm run fuzz:work` holds each entry to that.

import { compileWork } from '../runtime/regex/work.ts'
import { isComplex } from '../types/data-type.ts'
import type { CallSite } from './behaviour.ts'

/** How the work of a call follows the sizes of its arguments. What a call builds is charged apart, by `Budget.reserve`. */
export interface Work {
  /** For the call itself. */
  readonly call: number
  /** For each unit of the arguments' sizes. A list has a rate for each position, and its last one repeats. */
  readonly each?: number | readonly number[]
  /** For each pair of a unit of the first argument and one of the second. */
  readonly pairs?: number
  /** The size of an element or a field, beside that of what it holds. A character or a byte is 1. Default 8. */
  readonly element?: number
  /** It does not look into the elements of an array of plain values. */
  readonly isShallow?: boolean
  /**
   * The rate for an argument that the entry `prepares`. A constant one pays it once, when it is compiled. A function
   * gives the whole charge for a constant text, and the entry charges for any other itself.
   */
  readonly prepare?: number | ((text: string) => number)
}

export const FIXED: Work = { call: 10 }
/** Arithmetic that may need a `bigint`. */
export const SLOW: Work = { call: 200 }
/** It may catch an error, which is slow to make. */
export const CATCH: Work = { call: 3000, each: 1 }

/** It stops at the end of the shorter argument. */
export const COMPARE: Work = { call: 10, each: 1 }
export const SCAN: Work = { call: 25, each: 1 }
export const CONVERT: Work = { call: 100, each: 4 }
/** It makes a string or a `bigint` for each character. */
export const SPELL: Work = { call: 200, each: 32 }
export const SORT: Work = { call: 100, each: 8 }
/** It looks for its second argument among the elements of its first. */
export const SEEK: Work = { call: 10, each: 4, pairs: 1 / 32, isShallow: true }
/** It looks for one text in another. */
export const SEARCH: Work = { call: 25, each: 1, pairs: 1 / 16 }
export const QUADRATIC: Work = { call: 100, each: 8, pairs: 1 }
/** It reads or writes JSON or CSV. */
export const PARSE: Work = { call: 200, each: 6, element: 32, prepare: 32 }
/** It reads JSON, and charges for each value that it meets. */
export const JSON_PATH: Work = { ...PARSE, each: 2 }
/** It runs a regular expression, whose searches are charged as they come. */
export const REGEX: Work = { call: 100, each: 0, prepare: compileWork }
/** It follows a format or reads a date, and may meet a time zone that `Intl` has to look up. */
export const FORMAT: Work = { call: 2000, each: 64, element: 32 }

/** Arithmetic, on whatever type of number. */
export function numeric({ parameters, returns }: CallSite): Work {
  return [...parameters, returns].some(({ kind }) => kind === 'decimal') ? SLOW : { call: 30 }
}

/** It reads the clocks of the session's time zone. */
export function zoned({ settings }: CallSite): Work {
  return settings.timeZone === 'UTC' ? SLOW : FORMAT
}

export function casting(call: CallSite): Work {
  const [from] = call.parameters
  const kinds = `${from} ${call.returns}`
  const isText = /string|any|variant|binary/.test(kinds)
  if (/date|time|interval/.test(kinds) && (isText || isComplex(from) || zoned(call) === FORMAT)) return FORMAT
  // A row's own scalar is at most a numeral to read.
  if (call.entry === 'readAs' && from.kind === 'any' && !isComplex(call.returns)) {
    return /string|any/.test(call.returns.kind) ? FIXED : { call: 20, each: 6 }
  }
  if (call.returns.kind === 'binary') return { call: 100, each: 2 }
  return isText || isComplex(from) ? PARSE : numeric(call)
}
