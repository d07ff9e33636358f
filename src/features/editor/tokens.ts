// Tokens of text that is still being typed. The parser's lexer throws where these go on, and drops comments.

export interface Token {
  readonly kind: 'word' | 'quoted' | 'string' | 'number' | 'comment' | 'symbol' | 'space'
  readonly text: string
  readonly from: number
  readonly to: number
  /** If the text ended inside the token, what would open it again. Otherwise empty. */
  readonly opener: string
}

/** The first group opens a token that the second must close. */
const PATTERNS: readonly (readonly [Token['kind'], RegExp])[] = [
  ['space', /\s+/y],
  ['comment', /--.*/y],
  ['string', /(r')[^']*(')?/iy],
  ['string', /(r")[^"]*(")?/iy],
  ['string', /(')(?:[^'\\]+|\\.?|'')*(')?/sy],
  ['string', /(")(?:[^"\\]+|\\.?|"")*(")?/sy],
  ['quoted', /(`)(?:[^`]+|``)*(`)?/y],
  ['number', /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?(?:bd|[dflsy])?(?![\p{L}\w])/iuy],
  ['word', /[\p{L}\p{M}\w]+/uy],
  ['symbol', /->|=>|::|<=>|[<>!=]=|<>|./suy],
]

export function tokenAt(text: string, from: number, doubleQuotedIdentifiers: boolean): Token {
  if (text.startsWith('/*', from)) return blockComment(text, from)
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = from
    const [whole, opening = '', closing] = pattern.exec(text) ?? []
    if (whole === undefined) continue
    const isName = opening === '"' && doubleQuotedIdentifiers
    return {
      kind: isName ? 'quoted' : kind,
      text: whole,
      from,
      to: from + whole.length,
      opener: closing ? '' : opening,
    }
  }
  throw new Error('There is no token at the end of the text')
}

/** Block comments nest. */
function blockComment(text: string, from: number): Token {
  const marks = /\/\*|\*\//g
  marks.lastIndex = from
  let depth = 0
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    depth += mark[0] === '/*' ? 1 : -1
    if (depth === 0) break
  }
  const to = depth === 0 ? marks.lastIndex : text.length
  return { kind: 'comment', text: text.slice(from, to), from, to, opener: '/* '.repeat(depth) }
}

export function tokensOf(text: string, doubleQuotedIdentifiers: boolean): Token[] {
  const tokens: Token[] = []
  for (let at = 0; at < text.length; ) {
    const token = tokenAt(text, at, doubleQuotedIdentifiers)
    if (token.kind !== 'space') tokens.push(token)
    at = token.to
  }
  return tokens
}

export function isName(token: Token | undefined): token is Token & { kind: 'word' | 'quoted' } {
  return token?.kind === 'word' || token?.kind === 'quoted'
}

/** A name without its quotes. */
export function nameOf({ kind, text, opener }: Token): string {
  if (kind !== 'quoted') return text
  return text.slice(1, opener ? undefined : -1).replaceAll(text[0] + text[0], text[0])
}

/** A word in upper case or a symbol, to compare with keywords. */
export function keyOf(token: Token | undefined): string {
  return token?.kind === 'word' || token?.kind === 'symbol' ? token.text.toUpperCase() : ''
}
