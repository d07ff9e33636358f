// JSON as Spark reads it. JSON.parse would round big integers, drop repeated keys and refuse single quotes.

import type { Budget } from '../evaluation/budget.ts'

/** A number, `true`, `false` or `null`, as it is written. */
export interface JsonWord {
  readonly word: string
}

export interface JsonObject {
  readonly fields: readonly (readonly [string, Json])[]
}

export type Json = string | readonly Json[] | JsonWord | JsonObject

/** What is allowed beyond standard JSON. */
export interface Dialect {
  readonly singleQuotes?: boolean
  readonly controlCharacters?: boolean
  readonly nonNumericNumbers?: boolean
  readonly leadingZeros?: boolean
  readonly comments?: boolean
  readonly unquotedNames?: boolean
  readonly anyEscape?: boolean
}

/** What the functions that take no options read. */
export const LENIENT: Dialect = { singleQuotes: true, controlCharacters: true }

export const MAX_DEPTH = 1000
const MAX_DIGITS = 1000
const VALUE_WORK = 14
const WORD = /(?:true|false|null)\b|-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\d.eE])|NaN|[+-]?Infinity|[+-]INF/y
const COMMENT = /\/\/[^\n\r]*|\/\*.*?\*\//sy
const UNQUOTED_NAME = /[\p{L}\d_$@#*+-]+/uy
const ESCAPES = new Map(Object.entries({ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', '"': '"', '/': '/', '\\': '\\' }))
const MALFORMED = Symbol('malformed')

export const isWord = (node: Json): node is JsonWord => typeof node === 'object' && 'word' in node
export const isObject = (node: Json): node is JsonObject => typeof node === 'object' && 'fields' in node
export const isNull = (node: Json): boolean => isWord(node) && node.word === 'null'
export const isInteger = (word: string): boolean => /^-?\d+$/.test(word)

/** The number that a word stands for, if it does. */
export function numberOf(word: string): number | undefined {
  return /^[tfn]/.test(word) ? undefined : Number(word.replace('INF', 'Infinity'))
}

/** The first value in the text, whatever follows it. Undefined if that is no JSON. */
export function parseJson(text: string, dialect: Dialect, budget?: Budget): Json | undefined {
  try {
    return new JsonReader(text, dialect, budget).value(0)
  } catch (error) {
    if (error === MALFORMED) return undefined
    throw error
  }
}

class JsonReader {
  private readonly text: string
  private readonly dialect: Dialect
  private readonly budget: Budget | undefined
  private at = 0

  constructor(text: string, dialect: Dialect, budget?: Budget) {
    this.budget = budget
    this.text = text
    this.dialect = dialect
  }

  value(depth: number): Json {
    this.budget?.charge(VALUE_WORK)
    const first = this.peek()
    if (first === '"' || first === "'") return this.string()
    if (first !== '[' && first !== '{') return this.word(depth === 0)
    if (depth >= MAX_DEPTH) throw MALFORMED
    this.at++
    if (first === '[') return this.items(']', () => this.value(depth + 1))
    const field = (): [string, Json] => {
      const name = this.name()
      this.expect(':')
      return [name, this.value(depth + 1)]
    }
    return { fields: this.items('}', field) }
  }

  private items<Item>(closer: string, item: () => Item): Item[] {
    const items: Item[] = []
    while (this.peek() !== closer) {
      if (items.length > 0) this.expect(',')
      items.push(item())
    }
    this.at++
    return items
  }

  private word(isRoot: boolean): Json {
    const word = this.take(WORD)
    if (word === undefined || word.length > MAX_DIGITS) throw MALFORMED
    if (!this.dialect.leadingZeros && /^-?0\d/.test(word)) throw MALFORMED
    if (!this.dialect.nonNumericNumbers && /[NI]/.test(word)) throw MALFORMED
    if (isRoot && /\d/.test(word) && !' \t\r\n'.includes(this.text.charAt(this.at))) throw MALFORMED
    return { word }
  }

  private name(): string {
    this.peek()
    return (this.dialect.unquotedNames && this.take(UNQUOTED_NAME)) || this.string()
  }

  private string(): string {
    const { text, dialect } = this
    const quote = this.peek()
    if (quote !== '"' && !(quote === "'" && dialect.singleQuotes)) throw MALFORMED
    let result = ''
    let start = ++this.at
    for (; text[this.at] !== quote; this.at++) {
      if (this.at >= text.length || (text.charCodeAt(this.at) < 32 && !dialect.controlCharacters)) throw MALFORMED
      if (text[this.at] !== '\\') continue
      result += text.slice(start, this.at) + this.escape()
      start = this.at + 1
    }
    return result + text.slice(start, this.at++)
  }

  /** Leaves the position on the escape's last character. */
  private escape(): string {
    const letter = this.text.charAt(++this.at)
    const simple = ESCAPES.get(letter)
    if (simple) return simple
    if (this.dialect.anyEscape ? letter !== 'u' : letter === "'" && this.dialect.singleQuotes) return letter
    const unicode = this.text.slice(this.at, this.at + 5)
    if (!/^u[\da-fA-F]{4}/.test(unicode)) throw MALFORMED
    this.at += 4
    return String.fromCharCode(Number.parseInt(unicode.slice(1), 16))
  }

  private peek(): string {
    for (;;) {
      const next = this.text.charAt(this.at)
      if (next === ' ' || next === '\n' || next === '\r' || next === '\t') this.at++
      else if (next !== '/' || !this.dialect.comments || !this.take(COMMENT)) return next
    }
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at
    const match = pattern.exec(this.text)?.[0]
    this.at += match?.length ?? 0
    return match
  }

  private expect(character: string): void {
    if (this.peek() !== character) throw MALFORMED
    this.at++
  }
}
