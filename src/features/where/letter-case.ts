// Databases change the case of ASCII as Spark does, and beyond it each has its own way. But against known text only a
// few other characters can matter, and those are replaced one by one.

import type { Typed } from '../../language/tree/typed.ts'
import type { Comparands } from './dialect.ts'
import { sql } from './sql.ts'
import type { Term } from './term.ts'
import { textParameter } from './text.ts'
import type { Translator } from './translator.ts'

type Case = 'lower' | 'upper'

/** Each is a level of nesting. */
const MOST_REPLACEMENTS = 150

/** No character beyond the first two planes has a case. */
const END_OF_CASES = 0x20000

const tables: Partial<Record<Case, Map<string, string[]>>> = {}

const changed = (to: Case, text: string): string => (to === 'lower' ? text.toLowerCase() : text.toUpperCase())

/** For each character, those beyond ASCII that have it in their other case, or that are it and have another case. */
function sourcesOf(to: Case): Map<string, string[]> {
  if (tables[to]) return tables[to]
  const table = new Map<string, string[]>()
  for (let code = 0x80; code < END_OF_CASES; code++) {
    const source = String.fromCodePoint(code)
    const result = changed(to, source)
    if (result === source) continue
    // `_` counts characters, so it cares for those that become several.
    for (const char of [source, ...result, ...([...result].length > 1 ? ['_'] : [])]) {
      if (!table.get(char)?.push(source)) table.set(char, [source])
    }
  }
  tables[to] = table
  return table
}

/** The characters beyond ASCII whose change of case may decide the comparison. */
function relevant(to: Case, texts: readonly string[], arePatterns: boolean): string {
  const table = sourcesOf(to)
  const used = new Set<string>()
  for (const text of texts) for (const char of text) used.add(char)
  const found = new Set<string>()
  for (const char of used) {
    for (const source of table.get(char) ?? []) {
      const fits = arePatterns || source === char || [...changed(to, source)].every((part) => used.has(part))
      if (fits) found.add(source)
    }
  }
  return [...found].sort().join('')
}

export function caseChangedAgainst(
  to: Case,
  subject: Typed,
  { get, arePatterns }: Comparands,
  translator: Translator,
): Term {
  const term = translator.term(subject)
  const sources = [...translator.ask((binding) => relevant(to, get(binding), arePatterns))]
  if (
    to === 'lower' &&
    (sources.includes('Σ') || translator.ask((binding) => get(binding).some((text) => text.includes('ς'))))
  ) {
    translator.refuse(subject, 'the lower case of Σ depends on its place in the word')
  }
  if (sources.length > MOST_REPLACEMENTS) translator.refuse(subject, 'the text has too many letters beyond ASCII')
  let text = sql`${to}(${translator.dialect.text.of(term.sql)})`
  for (const source of sources) {
    text = sql`replace(${text}, ${textParameter(source, translator)}, ${textParameter(changed(to, source), translator)})`
  }
  return { sql: text, fails: term.fails }
}
