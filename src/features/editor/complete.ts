import type { Environment } from '../../compiler/analyze/context.ts'
import type { Params } from '../../language/parameters/arguments.ts'
import { type CompletionItem, candidatesAt } from './candidates.ts'
import { isName, nameOf, type Token, tokensOf } from './tokens.ts'

/** What may be written at the cursor, the best first. */
export interface Completions {
  /** The range that an item replaces, as UTF-16 offsets: the whole name at the cursor. */
  readonly from: number
  readonly to: number
  readonly items: readonly CompletionItem[]
}

/** How far back the start of a name such as `Unit Price` or `user-agent` is looked for, in tokens. */
const LONGEST_UNQUOTED_NAME = 8

export function completionsAt(text: string, offset: number, params: Params, environment: Environment): Completions {
  const all = tokensOf(text, environment.linker.settings.doubleQuotedIdentifiers)
  const touched = all.find(({ from, to }) => from < offset && offset <= to)
  if (touched && takesNoName(touched, offset)) return { from: offset, to: offset, items: [] }

  const tokens = all.filter(({ kind }) => kind !== 'comment')
  const word = isName(touched) ? touched : undefined
  const [from, to] = word ? [word.from, endOf(word, offset)] : [offset, offset]
  const before = tokens.filter((token) => token.to <= from)
  const candidates = (count: number): CompletionItem[] =>
    candidatesAt({ text, tokens, before: before.slice(0, count), environment, params })

  // `Unit Pr`, typed without its backtick, is the start of one name.
  for (let i = Math.max(0, before.length - LONGEST_UNQUOTED_NAME); word?.kind === 'word' && i < before.length; i++) {
    const typed = text.slice(before[i].from, offset).toLowerCase()
    const startsIt = ({ label, apply }: CompletionItem): boolean =>
      apply[0] === '`' && label.toLowerCase().startsWith(typed)
    const items = before[i].kind === 'word' ? candidates(i).filter(startsIt) : []
    if (items.length > 0) return { from: before[i].from, to, items }
  }

  const typed = word ? nameOf({ ...word, text: text.slice(from, offset), opener: '`' }) : ''
  const offered = candidates(before.length).filter(
    ({ kind }) => word?.kind !== 'quoted' || !/^(keyword|function|type)$/.test(kind),
  )
  const hasParenthesis = /^\s*\(/.test(text.slice(to))
  const fitted = (item: CompletionItem): CompletionItem =>
    hasParenthesis && item.kind === 'function' ? { ...item, apply: item.apply.slice(0, -1) } : item
  return { from, to, items: ranked(offered, typed.toLowerCase()).map(fitted) }
}

/** Whether the cursor is in a string, a comment or a number, or just after a name's closing quote. */
function takesNoName({ kind, text, to, opener }: Token, offset: number): boolean {
  if (kind === 'comment') return offset < to || opener !== '' || text.startsWith('--')
  return kind === 'quoted' ? offset === to && !opener : kind === 'string' || kind === 'number'
}

/** A quote that is not closed, or that only the next name's opening quote closes, must not take what follows it. */
function endOf({ kind, text, from, to, opener }: Token, offset: number): number {
  const isOwnQuote = !opener && !/\s(AND|OR)\s|[=<>\n]/i.test(text.slice(offset - from))
  return kind === 'word' || isOwnQuote ? to : offset
}

/** The very name, then those that start with what was typed, then those in which a later word does. */
function ranked(items: readonly CompletionItem[], typed: string): CompletionItem[] {
  const rankOf = ({ label }: CompletionItem): number => {
    const lower = label.toLowerCase()
    if (lower.startsWith(typed)) return lower === typed ? 0 : 1
    const words = label.split(/[^\p{L}\p{N}]+|(?<=\p{Ll})(?=\p{Lu})/u)
    return typed.length > 1 && words.some((each) => each.toLowerCase().startsWith(typed)) ? 2 : -1
  }
  const byRank: CompletionItem[][] = [[], [], []]
  for (const item of items) byRank[rankOf(item)]?.push(item)
  return byRank.flat()
}
