import { abbreviate, ExpressionError, type Span } from '../../types/errors.ts'
import { syntaxRemedy } from './remedies.ts'

export interface Token extends Span {
  readonly kind: 'word' | 'quoted' | 'number' | 'string' | 'symbol' | 'end'
  /** A word as written, a name without its quotes, a string without its escapes, a number's or symbol's text. */
  readonly value: string
  /** What the parser matches: a symbol, a word in upper case, else nothing. */
  readonly key: string
}

const SPACE = /[\s\u0085]+/y
const LINE_END = /\r|(?<!\\)\n|$/g
const NUMBER = /(?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?(?:bd|[df])?(?!\w)|\d+(?:e[+-]?\d+(?:bd|[df])?|bd|[dflsy])?(?!\w)/iy
const WORD = /[\p{L}\w]+/uy
const SYMBOL = /<=>|>>>|<<|>>|<=|>=|<>|!=|==|!<|!>|\|\||::|->|=>|[-+*/%=<>!(),.:;[\]&|^~]/y
const ESCAPE = /\\(?:u([\da-fA-F]{4})|U([\da-fA-F]{8})|([01][0-7]{2})|(.))/gs
const PARTS_AT_ONCE = 10_000
const ESCAPED = new Map(
  Object.entries({ 0: '\0', b: '\b', n: '\n', r: '\r', t: '\t', Z: '\x1a', '%': '\\%', _: '\\_' }),
)

export function syntaxError(reason: string, span: Span, remedy = syntaxRemedy(span)): ExpressionError {
  return new ExpressionError('PARSE_SYNTAX_ERROR', reason + remedy, span)
}

/** The token at or after an offset. Tokens are read on demand, so a long list never exists as an array of them. */
export function readToken(text: string, from: number, doubleQuotedIdentifiers: boolean): Token {
  const start = skipBlanks(text, from)
  const token = (kind: Token['kind'], end: number, value: string, key = ''): Token => ({
    kind,
    value,
    key,
    text,
    start,
    end,
  })
  if (start >= text.length) return token('end', start, '')

  const first = text[start]
  if (first === ',') return token('symbol', start + 1, first, first)
  if (first === "'" || first === '"' || first === '`') {
    const end = closingQuote(text, start)
    const body = text.slice(start + 1, end - 1)
    const isName = first === '`' || (first === '"' && doubleQuotedIdentifiers)
    // A name has no escapes but the doubled quote: a backslash stays in it.
    if (isName) return token('quoted', end, body.replaceAll(first + first, first))
    return token('string', end, decode(body, first))
  }

  let end = matchEnd(NUMBER, text, start)
  if (end > start) return token('number', end, text.slice(start, end))

  end = matchEnd(WORD, text, start)
  if (end > start) {
    const word = text.slice(start, end)
    if ((word === 'r' || word === 'R') && (text[end] === "'" || text[end] === '"')) {
      const close = text.indexOf(text[end], end + 1)
      if (close < 0) throw unclosed(text, end)
      return token('string', close + 1, text.slice(end + 1, close))
    }
    return token('word', end, word, word.toUpperCase())
  }

  end = matchEnd(SYMBOL, text, start)
  if (end > start) return token('symbol', end, text.slice(start, end), text.slice(start, end))
  const character = String.fromCodePoint(text.codePointAt(start) as number)
  throw syntaxError(`Unexpected character ${JSON.stringify(character)}.`, token('symbol', start + character.length, ''))
}

export function describeToken({ kind, text, start, end }: Token): string {
  return kind === 'end' ? 'the end of the text' : `"${abbreviate(text.slice(start, end), 30)}"`
}

function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start
  return pattern.test(text) ? pattern.lastIndex : start
}

function skipBlanks(text: string, from: number): number {
  for (let at = from; ; ) {
    at = matchEnd(SPACE, text, at)
    if (text.startsWith('--', at)) at = matchEnd(LINE_END, text, at)
    else if (text.startsWith('/*', at)) at = blockCommentEnd(text, at)
    else return at
  }
}

/** Block comments nest. */
function blockCommentEnd(text: string, start: number): number {
  let depth = 0
  for (let at = start; at < text.length; at++) {
    if (text.startsWith('/*', at)) depth++
    else if (text.startsWith('*/', at)) depth--
    else continue
    at++
    if (depth === 0) return at + 1
  }
  throw new ExpressionError('UNCLOSED_BRACKETED_COMMENT', 'This comment has no closing */.', {
    text,
    start,
    end: start + 2,
  })
}

/** The offset just past the closing quote. A doubled quote stands for itself. */
function closingQuote(text: string, start: number): number {
  const quote = text[start]
  for (let at = start + 1; at < text.length; at++) {
    const character = text[at]
    if (character === '\\' && quote !== '`') at++
    else if (character === quote) {
      if (text[at + 1] !== quote) return at + 1
      at++
    }
  }
  throw unclosed(text, start)
}

function unclosed(text: string, start: number): ExpressionError {
  const remedy = /[’”]/.test(text.slice(start)) ? ' A curly quote does not close it: use a straight one.' : ''
  return syntaxError(`This ${text[start]} is never closed.`, { text, start, end: start + 1 }, remedy)
}

function decode(body: string, quote: string): string {
  if (!body.includes('\\') && !body.includes(quote)) return body
  const pattern = new RegExp(`${ESCAPE.source}|${quote}${quote}`, ESCAPE.flags)
  // `replace` would hold all matches at once, and a string may have millions.
  let [text, from] = ['', 0]
  let parts: string[] = []
  for (const match of body.matchAll(pattern)) {
    parts.push(body.slice(from, match.index), unescaped(match) ?? quote)
    if (parts.length > PARTS_AT_ONCE) {
      text += parts.join('')
      parts = []
    }
    from = match.index + match[0].length
  }
  return text + parts.join('') + body.slice(from)
}

function unescaped([, unit, point, octal, other]: RegExpMatchArray): string | undefined {
  if (other) return ESCAPED.get(other) ?? other
  const digits = unit ?? point ?? octal
  if (!digits) return undefined
  const code = Number.parseInt(digits, octal ? 8 : 16)
  return code > 0x10ffff ? '\ufffd' : String.fromCodePoint(code)
}
