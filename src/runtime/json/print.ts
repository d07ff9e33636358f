// JSON text as Spark writes it.
import type { Budget } from '../evaluation/budget.ts'
import { formatDouble } from '../numbers/number-text.ts'
import { isInteger, isObject, isWord, type Json, numberOf } from './parse.ts'

const PART_WORK = 60

/** Where Spark writes bytes and not text, it `escapesAstral` characters. */
export function printJson(node: Json, escapesAstral: boolean, budget?: Budget): string {
  budget?.charge(PART_WORK)
  const print = (part: Json): string => printJson(part, escapesAstral, budget)
  if (typeof node === 'string') return quoteJson(node, escapesAstral)
  if (isWord(node)) return printWord(node.word)
  return isObject(node)
    ? `{${node.fields.map(([name, value]) => `${print(name)}:${print(value)}`)}}`
    : `[${node.map(print)}]`
}

function printWord(word: string): string {
  if (isInteger(word)) return word === '-0' ? '0' : word.replace(/^(-?)0+\B/, '$1')
  const number = numberOf(word)
  return number === undefined ? word : floatingJson(number, formatDouble)
}

/** JSON has no NaN or infinity, so those become strings. */
export function floatingJson(number: number, format: (number: number) => string): string {
  return Number.isFinite(number) ? format(number) : `"${number}"`
}

export function quoteJson(text: string, escapesAstral = false): string {
  const escapeHalf = (half: string): string => `\\u${half.charCodeAt(0).toString(16)}`
  const json = escapesAstral ? JSON.stringify(text).replace(/[\ud800-\udfff]/g, escapeHalf) : JSON.stringify(text)
  if (!json.includes('\\u')) return json
  return json.replace(/\\(?:u(\w{4})|.)/g, (escaped, hex?: string) => (hex ? `\\u${hex.toUpperCase()}` : escaped))
}
