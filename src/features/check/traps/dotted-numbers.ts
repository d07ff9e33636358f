// Versions and IP addresses are text, so '2.10.0' comes before '2.9.0', and '10.0.0.0/8' equals no address.

import type { Expr } from '../../../language/tree/expr.ts'
import { abbreviate } from '../../../types/errors.ts'
import { type Problem, warning } from '../problem.ts'
import type { AnalysisRecorder } from '../recorder.ts'
import { isComparison, isConstant, stringsOf, textOf } from './source.ts'

const DOTTED = /^v?\d{1,18}(\.\d{1,18}){1,5}$/i
/** Dates, and numbers that are padded so that they do sort as text. */
const NO_VERSION = /^\d\d?\.\d\d?\.\d{4}$|^\d{4}\.\d\d\.\d\d$|(^|\.)0\d/
const IPV4_BLOCK = /^(\d{1,3})\.(\d{1,3})\.(\d{1,3})\.(\d{1,3})\/([1-9]|[12]\d|3[0-2])$/
const IPV6_BLOCK = /^[\da-f]{1,4}(:[\da-f]{1,4}){0,6}::\/\d{1,3}$/i
/** A column of CIDR blocks may correctly be compared with a block. */
const HOLDS_BLOCKS = /cidr|block|subnet|network|prefix|range|route|mask/i

export function orderedAsText(node: Expr, recorder: AnalysisRecorder): Problem | undefined {
  const isOrdering = node.kind === 'between' || (node.kind === 'compare' && !/^(=|<=>)$/.test(node.operator))
  const subject = node.args.find((arg) => !isConstant(arg))
  if (!isOrdering || !subject || !/^(string|any)$/.test(recorder.typed.get(subject)?.type.kind ?? '')) return undefined
  // '2.9' may well be a number.
  const fewestParts = /version/i.test(textOf(subject)) ? 2 : 3
  const isDotted = (text = ''): boolean =>
    DOTTED.test(text) && !NO_VERSION.test(text) && (/^v/i.test(text) || text.split('.').length >= fewestParts)
  if (!node.args.every((arg) => arg === subject || isDotted(stringsOf(arg)[0]))) return undefined
  const [first, second, third] = node.args.map((arg) =>
    arg === subject ? partsSql(arg) : arraySql(stringsOf(arg)[0].match(/\d+/g) ?? []),
  )
  const remedy =
    node.kind === 'compare' ? `${first} ${node.operator} ${second}` : `${first} BETWEEN ${second} AND ${third}`
  const reason = `Text is ordered character by character, so '2.10' comes before '2.9'. To compare the numbers, write ${remedy}.`
  return warning('ORDERED_AS_TEXT', reason, node.span)
}

export function cidrAsText(node: Expr): Problem | undefined {
  if (!isComparison(node) || node.kind === 'between') return undefined
  const subject = node.args.find((arg) => !isConstant(arg))
  if (!subject || HOLDS_BLOCKS.test(textOf(subject))) return undefined
  for (const arg of node.args) {
    const block = stringsOf(arg).find((text) => IPV4_BLOCK.test(text) || IPV6_BLOCK.test(text))
    if (!block) continue
    const reason = `'${abbreviate(block)}' is only text, and equals no address in that block. ${blockRemedy(subject, block)}`
    return warning('CIDR_AS_TEXT', reason, arg.span ?? node.span)
  }
  return undefined
}

function blockRemedy(subject: Expr, block: string): string {
  const numbers = IPV4_BLOCK.exec(block)?.slice(1).map(Number)
  if (!numbers) return 'Test the start of the address with startswith, or pass a function of your own.'
  const length = numbers.pop() as number
  const hostBits = (i: number): number => 0xff >> Math.min(8, Math.max(0, length - 8 * i))
  const low = numbers.map((part, i) => part & ~hostBits(i))
  const high = numbers.map((part, i) => part | hostBits(i))
  return `For the block, write ${partsSql(subject)} BETWEEN ${arraySql(low)} AND ${arraySql(high)}.`
}

/** Arrays are ordered element by element. */
function partsSql(subject: Expr): string {
  return `try_cast(regexp_extract_all(${textOf(subject)}, '[0-9]+', 0) AS ARRAY<BIGINT>)`
}

function arraySql(parts: readonly (string | number)[]): string {
  return `array(${parts.join(', ')})`
}
