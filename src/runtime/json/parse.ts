// JSON as Spark reads it. JSON.parse would round big integers, drop repeated keys and refuse single quotes.
import { formatDouble } from '../numbers/number-text.ts'

/** A number, `true`, `false` or `null` is kept as the text that Spark prints for it. */
export type Json =
  string | readonly Json[] | { readonly printed: string } | { readonly fields: readonly (readonly [string, Json])[] }

const MAX_DEPTH = 1000
const SCALAR = /true\b|false\b|null\b|-?(?:0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?(?![\d.eE])/y
const ESCAPES = new Map(
  Object.entries({ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', '"': '"', "'": "'", '/': '/', '\\': '\\' }),
)
const MALFORMED = Symbol('malformed')

/** The first value in the text, whatever follows it. Undefined if that is no JSON. */
export function parseJson(text: string): Json | undefined {
  try {
    return new JsonReader(text).value(0)
  } catch (error) {
    if (error === MALFORMED) return undefined
    throw error
  }
}

class JsonReader {
  private readonly text: string
  private at = 0

  constructor(text: string) {
    this.text = text
  }

  value(depth: number): Json {
    const first = this.peek()
    if (first === '"' || first === "'") return this.string()
    if (first !== '[' && first !== '{') return this.scalar(depth === 0)
    if (depth >= MAX_DEPTH) throw MALFORMED
    this.at++
    if (first === '[') return this.items(']', () => this.value(depth + 1))
    const field = (): [string, Json] => {
      const name = this.string()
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

  private scalar(isRoot: boolean): Json {
    SCALAR.lastIndex = this.at
    const match = SCALAR.exec(this.text)
    if (!match) throw MALFORMED
    const [whole, fraction, exponent] = match
    this.at += whole.length
    if (isRoot && /\d/.test(whole) && !' \t\r\n'.includes(this.text.charAt(this.at))) throw MALFORMED
    if (!fraction && !exponent) return { printed: whole === '-0' ? '0' : whole }
    const number = Number(whole)
    return { printed: Number.isFinite(number) ? formatDouble(number) : `"${number}"` }
  }

  private string(): string {
    const { text } = this
    const quote = this.peek()
    if (quote !== '"' && quote !== "'") throw MALFORMED
    let result = ''
    let start = ++this.at
    for (; text[this.at] !== quote; this.at++) {
      if (this.at >= text.length) throw MALFORMED
      if (text[this.at] !== '\\') continue
      result += text.slice(start, this.at) + this.escape()
      start = this.at + 1
    }
    return result + text.slice(start, this.at++)
  }

  /** Leaves the position on the escape's last character. */
  private escape(): string {
    const simple = ESCAPES.get(this.text[++this.at])
    if (simple) return simple
    const unicode = this.text.slice(this.at, this.at + 5)
    if (!/^u[\da-fA-F]{4}/.test(unicode)) throw MALFORMED
    this.at += 4
    return String.fromCharCode(Number.parseInt(unicode.slice(1), 16))
  }

  private peek(): string {
    for (; ; this.at++) {
      const next = this.text.charAt(this.at)
      if (next !== ' ' && next !== '\n' && next !== '\r' && next !== '\t') return next
    }
  }

  private expect(character: string): void {
    if (this.peek() !== character) throw MALFORMED
    this.at++
  }
}
