// In a string, a backslash starts an escape. '\d' is just d, and '\t' in a Windows path is a tab.

import { readToken, type Token } from '../../../language/sql/lexer.ts'
import { stringSql } from '../../../language/sql/print-value.ts'
import type { Expr } from '../../../language/tree/expr.ts'
import { type Problem, warning } from '../problem.ts'
import { LONGEST_QUOTED, stringsOf } from './source.ts'

type Use = 'regex' | 'like' | 'text'

const ESCAPE = /\\(?:u[\da-fA-F]{4}|U[\da-fA-F]{8}|[01][0-7]{2}|.)/gs
/** What may follow a backslash without a change of meaning: a real escape, or a character that needs none. */
const HARMLESS: Record<Use, RegExp> = {
  regex: /^\\(?:[nrt\\'"%_/@#:;,=!<>~& ]|.{3,})$/s,
  like: /^\\(?:[0bnrtZ\\'"%_/]|.{3,})$/s,
  text: /^\\(?:[0bnrtZ\\'"%_/]|.{3,})$/s,
}
/** After a drive letter, even `\t` and `\n` are meant literally. */
const WINDOWS_PATH = /^%?[a-z]:\\[^\\'"]/i
const TAKES_REGEX = /^(rlike|regexp(_\w+)?|split)$/

export function droppedBackslash(node: Expr, parent: Expr | undefined): Problem | undefined {
  const { span } = node
  if (!span || stringsOf(node).length === 0 || !span.text.slice(span.start, span.end).includes('\\')) return undefined
  const use = useOf(node, parent)
  // The node may hold many strings, or a parameter's value, which has no escapes.
  for (let at = span.start; at < span.end; ) {
    const token = readToken(span.text, at, false)
    const found = token.kind === 'string' && problemIn(token, use)
    if (found) return found
    at = token.end
  }
  return undefined
}

function useOf(node: Expr, parent: Expr | undefined): Use {
  if (parent?.kind === 'likeMany') return parent.args[0] === node ? 'text' : 'like'
  if (parent?.kind !== 'call' || parent.args[1] !== node) return 'text'
  if (TAKES_REGEX.test(parent.name)) return 'regex'
  // With its own ESCAPE character, a pattern takes a backslash literally.
  return /^i?like$/.test(parent.name) && parent.args.length === 2 ? 'like' : 'text'
}

function problemIn(token: Token, use: Use): Problem | undefined {
  const isRaw = /r/i.test(token.text[token.start])
  const body = token.text.slice(token.start + 1, token.end - 1)
  const lost = isRaw ? undefined : firstLost(body, use)
  if (!lost) return undefined
  const remedy = body.length > LONGEST_QUOTED ? "a raw string, r'...'" : rawSql(meant(body, token, use))
  return warning(
    'DROPPED_BACKSLASH',
    `The backslash of ${lost} is lost, since it starts an escape. Write ${remedy}.`,
    token,
  )
}

function firstLost(body: string, use: Use): string | undefined {
  if (use !== 'regex' && WINDOWS_PATH.test(body)) return /\\./s.exec(body)?.[0]
  for (const [each] of body.matchAll(ESCAPE)) if (!HARMLESS[use].test(each)) return each
  return undefined
}

/** The value that the writer had in mind. One who doubled some backslashes meant one by each pair. */
function meant(body: string, { text, start }: Token, use: Use): string {
  const quote = text[start]
  const isNetworkPath = use !== 'regex' && body.startsWith('\\\\')
  const value = body.replace(/\\[\\'"]|''|""/g, (pair, at) => {
    if (pair[0] !== '\\') return pair[0] === quote ? quote : pair
    return isNetworkPath && at === 0 ? pair : pair[1]
  })
  // LIKE has escapes of its own.
  return use === 'like' ? value.replaceAll('\\', '\\\\') : value
}

function rawSql(value: string): string {
  return /['\p{C}]/u.test(value) ? stringSql(value) : `r'${value}'`
}
