import { abbreviate, ExpressionError } from '../../types/errors.ts'

const MAX_DEPTH = 200
const QUOTE_OR_ESCAPE = /\\Q(.*?)(?:\\E|$)|\\./gs
const BLANKS = /(?:[ \t-\r]|#[^\n\r\x85\u2028\u2029]*)*/y
const UNIX_BLANKS = /(?:[ \t-\r]|#[^\n]*)*/y

export function unsupportedPattern(pattern: string, need: string): ExpressionError {
  return new ExpressionError(
    'UNSUPPORTED_FEATURE',
    `The regular expression '${abbreviate(pattern)}' needs ${need}, which is not supported. Write it another way.`,
  )
}

export function codeOf(char: string): number {
  return char.codePointAt(0) ?? 0
}

/** A place in a Java pattern, with the flags in force there. */
export class Reader {
  /** The letters of Java's inline flags. */
  flags: string
  private readonly pattern: string
  private readonly text: string
  private offset = 0
  private depth = 0

  constructor(pattern: string, flags: string) {
    this.pattern = pattern
    this.flags = flags
    this.text = pattern.replace(QUOTE_OR_ESCAPE, (whole, quoted?: string) =>
      quoted === undefined ? whole : quoted.replace(/./gsu, (char) => `\\x{${codeOf(char).toString(16)}}`),
    )
  }

  has(flag: string): boolean {
    return this.flags.includes(flag)
  }

  /** Whether the token comes next, after any blanks and comments that `(?x)` allows. */
  at(token: string): boolean {
    this.skipBlanks()
    return this.text.startsWith(token, this.offset)
  }

  private skipBlanks(): void {
    if (this.has('x')) this.match(this.has('d') ? UNIX_BLANKS : BLANKS)
  }

  atEnd(): boolean {
    this.skipBlanks()
    return this.offset === this.text.length
  }

  accept(token: string): boolean {
    const found = this.at(token)
    if (found) this.offset += token.length
    return found
  }

  /** Takes what a sticky expression matches right here. */
  match(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.offset
    const found = sticky.exec(this.text)
    if (found) this.offset = sticky.lastIndex
    return found
  }

  char(): string {
    const found = this.match(/./suy)
    if (!found) throw this.invalid('it ends in the middle of an escape or a character class')
    return found[0]
  }

  nested<T>(read: () => T): T {
    if (++this.depth > MAX_DEPTH) throw this.unsupported(`more than ${MAX_DEPTH} levels of nesting`)
    const result = read()
    this.depth--
    return result
  }

  invalid(fault: string): ExpressionError {
    return new ExpressionError(
      'INVALID_PARAMETER_VALUE.PATTERN',
      `'${abbreviate(this.pattern)}' is not a Java regular expression: ${fault}. ` +
        'To match a special character, put a backslash before it.',
    )
  }

  unsupported(need: string): ExpressionError {
    return unsupportedPattern(this.pattern, need)
  }
}
