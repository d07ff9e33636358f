import {
  type Completion,
  type CompletionContext,
  type CompletionResult,
  insertCompletionText,
  pickedCompletion,
} from '@codemirror/autocomplete'
import reference from '../docs/functions.md'
import { element, prose } from './dom.ts'
import type { Column } from './worker/schema.ts'

export const KEYWORDS = `AND OR NOT IN IS NULL TRUE FALSE BETWEEN LIKE ILIKE RLIKE CASE WHEN THEN ELSE END CAST AS
  INTERVAL COLLATE EXISTS SELECT DISTINCT FROM WHERE GROUP BY HAVING`.split(/\s+/)

/** A row of the function reference. Operators, whose names are no words, are left out. */
const ENTRY = /^\| `(\w+)(\(.*?\))` \| (.*) \|$/gm
const ALIASES = / Also ((`\w+`(, )?)+)\.$/
/** The strings, comments and quoted names of SQL, closed or not, and its words. */
const TOKEN = /'(\\.|[^'\\])*('|\\?$)|"(\\.|[^"\\])*("|\\?$)|--.*|`(``|[^`\n])*`?|[\p{L}\p{M}\p{N}_]+/gu

/** How far back the start of a name with spaces is looked for. */
const MOST_WORDS = 8

/** Writes the name, and leaves the cursor between its parentheses. */
const applyCall: Completion['apply'] = (view, completion, from, to) => {
  const hasParenthesis = view.state.sliceDoc(to, to + 1) === '('
  view.dispatch({
    ...insertCompletionText(view.state, hasParenthesis ? completion.label : `${completion.label}()`, from, to),
    selection: { anchor: from + completion.label.length + (completion.detail === '()' && !hasParenthesis ? 2 : 1) },
    annotations: pickedCompletion.of(completion),
  })
}

const FUNCTIONS = [...reference.matchAll(ENTRY)].flatMap(([, name, parameters, cell]) => {
  const summary = cell.replaceAll('\\|', '|')
  const aliases = ALIASES.exec(summary)?.[1].match(/\w+/g) ?? []
  return [name, ...aliases].map((label): Completion => {
    const text = label === name ? summary : summary.replace(ALIASES, ` The same as \`${name}\`.`)
    const info = (): Node => element('div', '', element('code', 'signature', label + parameters), ...prose(text))
    return { label, detail: parameters, info, apply: applyCall }
  })
})

const WORDS: readonly Completion[] = [
  ...KEYWORDS.map((label) => ({ label, boost: 1 })),
  // `and(a, b)` is a function too, but whoever types `and` means the operator.
  ...FUNCTIONS.filter(({ label }) => !KEYWORDS.includes(label.toUpperCase())),
]

export function complete(context: CompletionContext, columns: readonly Column[]): CompletionResult | null {
  const { state, pos, explicit } = context
  const line = state.doc.lineAt(pos)
  const before = line.text.slice(0, pos - line.from)
  const tokens = [...before.matchAll(TOKEN)]
  const typed = tokens.find(({ 0: text, index }) => index + text.length === before.length)?.[0] ?? ''
  if (/^['"-]/.test(typed)) return null

  const options = columns.map(({ name, sql, type }) => ({ label: name, detail: type, apply: sql, boost: 2 }))
  const from = pos - typed.length
  if (typed.startsWith('`')) {
    if (hasPairedBackticks(typed)) return null
    // The rest of a name that is closed goes too. Otherwise the next backtick opens another name.
    const rest = hasPairedBackticks(line.text) ? line.text.indexOf('`', before.length) + 1 - before.length : 0
    return { from: from + 1, options: options.map((option) => replacing(option, from, pos + rest)) }
  }

  // `IMDB Ra`, typed without its backtick, is the start of one name.
  const startsName = (text: string): boolean => columns.some(({ name }) => name.toLowerCase().startsWith(text))
  const first = tokens.slice(-MOST_WORDS, -1).find(({ index }) => startsName(before.slice(index).toLowerCase()))
  if (typed && first) return { from: line.from + first.index, options }
  return /^\D/.test(typed) || explicit ? { from, options: [...options, ...WORDS] } : null
}

function hasPairedBackticks(text: string): boolean {
  return text.split('`').length % 2 === 1
}

/** For a name that is matched without the backticks that it replaces. */
function replacing(option: Completion & { apply: string }, from: number, to: number): Completion {
  return { ...option, apply: (view) => view.dispatch(insertCompletionText(view.state, option.apply, from, to)) }
}
