import type { RegexEngine } from '../../types/regex-engine.ts'
import type { Budget } from '../evaluation/budget.ts'
import { compileRegex, eachMatch } from '../regex/compile.ts'

/** A limit above 0 caps the number of parts, and the last part takes the rest. */
export type Splitter = (text: string, limit: number) => string[]

const ONLY_LITERALS = /^(?:[^\\^$.|?*+()[{]|\\[^a-zA-Z\d]){1,100}$/

export function splitter(pattern: string, ignoresCase: boolean, engine?: RegexEngine, budget?: Budget): Splitter {
  if (pattern === '') return splitCharacters
  if (!ignoresCase && ONLY_LITERALS.test(pattern)) return literalSplitter(pattern.replace(/\\(.)/gs, '$1'))
  const regex = compileRegex(pattern, ignoresCase, engine, budget)
  return (text, limit) => {
    const parts: string[] = []
    let rest = 0
    eachMatch(regex, text, ({ start, end }) => {
      if (parts.length + 1 === limit) return false
      // As in Java, an empty match at the very start makes no empty part.
      if (end > 0) parts.push(text.slice(rest, start))
      rest = end
      return true
    })
    parts.push(text.slice(rest))
    return parts
  }
}

function literalSplitter(separator: string): Splitter {
  return (text, limit) => capped(text.split(separator), limit, separator)
}

function splitCharacters(text: string, limit: number): string[] {
  return text === '' ? [''] : capped([...text], limit, '')
}

function capped(parts: string[], limit: number, separator: string): string[] {
  if (limit > 0 && parts.length > limit) parts.push(parts.splice(limit - 1).join(separator))
  return parts
}
