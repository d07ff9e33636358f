import { type ExpressionError, locate, type Span } from '../../types/errors.ts'
import { checkLimit, type Limits } from '../../types/limits.ts'
import { describeToken, readToken, syntaxError, type Token } from './lexer.ts'

const NAME_IN_DOUBLE_QUOTES = ' Put a name in backticks, or set `doubleQuotedIdentifiers`.'

/** The parsers' position in the text. */
export class Cursor {
  token: Token
  /** Counts nodes while parsing, never too high, so that a huge tree fails before it fills the memory. */
  nodes = 0
  private previousEnd = 0
  private depth = 0
  private readonly limits: Limits
  private readonly doubleQuotedIdentifiers: boolean

  constructor(text: string, limits: Limits, doubleQuotedIdentifiers = false) {
    checkLimit(limits, 'textLength', text.length)
    this.limits = limits
    this.doubleQuotedIdentifiers = doubleQuotedIdentifiers
    this.token = readToken(text, 0, doubleQuotedIdentifiers)
  }

  next(): Token {
    const { token } = this
    this.previousEnd = token.end
    this.token = this.peek()
    return token
  }

  /** The token after the current one, or after the one given. */
  peek(after: Token = this.token): Token {
    return readToken(after.text, after.end, this.doubleQuotedIdentifiers)
  }

  at(key: string): boolean {
    return this.token.key === key
  }

  accept(key: string): boolean {
    if (this.token.key !== key) return false
    this.next()
    return true
  }

  expect(key: string): void {
    if (!this.accept(key)) throw this.unexpected(/\w/.test(key) ? key : `"${key}"`)
  }

  /** Takes one `>`, even from the `>>` that ends `ARRAY<ARRAY<INT>>`. */
  expectClosingAngle(): void {
    if (!this.token.key.startsWith('>')) throw this.unexpected('">"')
    this.token = { ...this.token, end: this.token.start + 1 }
    this.next()
  }

  expectEnd(): void {
    if (this.token.kind !== 'end') throw this.unexpected('the end of the text')
  }

  atName(): boolean {
    return this.token.kind === 'word' || this.token.kind === 'quoted'
  }

  name(what: string): string {
    if (this.atName()) return this.next().value
    const isDoubleQuoted = this.token.text[this.token.start] === '"'
    throw this.unexpected(what, isDoubleQuoted ? NAME_IN_DOUBLE_QUOTES : undefined)
  }

  /** Names joined by dots. */
  path(what: string): string[] {
    const names = [this.name(what)]
    while (this.accept('.')) {
      names.push(this.name(what))
      this.checkChain(names.length)
    }
    return names
  }

  /** Names between parentheses. */
  names(): string[] {
    this.expect('(')
    const names = this.list(() => {
      this.countNode()
      return this.name('a name')
    })
    this.expect(')')
    return names
  }

  /** Adjacent string literals are one string. */
  text(): string {
    if (this.token.kind !== 'string') throw this.unexpected('a string')
    let joined = ''
    while (this.token.kind === 'string') joined += this.next().value
    return joined
  }

  /** One or more items, separated by commas. */
  list<Item>(item: () => Item): Item[] {
    const items = [item()]
    while (this.accept(',')) items.push(item())
    return items
  }

  /** Runs a parser one level deeper, so that nesting ends in an error and not in a full stack. */
  nested<Result>(parse: (cursor: Cursor) => Result): Result {
    checkLimit(this.limits, 'depth', ++this.depth, this.token)
    const result = parse(this)
    this.depth--
    return result
  }

  countNode(): void {
    checkLimit(this.limits, 'nodes', ++this.nodes, this.token)
  }

  /** For a literal that was packed into a list's data, and so is not a node. */
  discountNode(): void {
    this.nodes--
  }

  /** For a chain that a loop parses, and that makes the tree one level deeper with each link. */
  checkChain(links: number): void {
    checkLimit(this.limits, 'depth', links, this.token)
  }

  /** From a token's start to the end of the last token taken. */
  spanFrom({ text, start }: Span): Span {
    return { text, start, end: this.previousEnd }
  }

  /** Runs a check of what was just parsed, and places its error there. */
  checked<Result>(first: Span, check: () => Result): Result {
    try {
      return check()
    } catch (error) {
      throw locate(error, this.spanFrom(first))
    }
  }

  unexpected(expected: string, remedy?: string): ExpressionError {
    return syntaxError(`Expected ${expected}, but found ${describeToken(this.token)}.`, this.token, remedy)
  }
}
