import type { Identifier } from 'estree'
import { addIfNew } from '../runtime/evaluation/memoize.ts'
import { identifier } from './nodes.ts'

const KEYWORDS = `arguments async await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new null package private
  protected public return static super switch this throw true try typeof undefined var void while with yield`

/** The names that the templates use. A test tries every word of every template as a column's name. */
const FIXED = `at buffers constants count end error evaluate filter first flags i inBlock left limit mask next positions
  project results row rows rowsLeft select slots start stop test`

const RESERVED: ReadonlySet<string> = new Set(`${KEYWORDS} ${FIXED}`.split(/\s+/))

const LONGEST_STEM = 24

/** Hands out the variable names of one piece of generated code. */
export class Names {
  private readonly taken = new Set<string>()
  private readonly counts = new Map<string, number>()

  /** The stem itself, or with a number after it if that is taken. */
  fresh(stem: string): Identifier {
    for (let count = (this.counts.get(stem) ?? 0) + 1; ; count++) {
      const name = count === 1 ? stem : `${stem}${count}`
      if (RESERVED.has(name) || !addIfNew(this.taken, name)) continue
      this.counts.set(stem, count)
      return identifier(name)
    }
  }
}

/** A stem that recalls any text: its ASCII letters and digits, in camel case. `IMDB Rating` gives `imdbRating`. */
export function stemFrom(text: string, otherwise: string): string {
  if (text.length <= LONGEST_STEM && /^[a-z][A-Za-z0-9]*$/.test(text)) return text
  const words = text.slice(0, 2 * LONGEST_STEM).match(/[A-Za-z][A-Za-z0-9]*/g) ?? [otherwise]
  const cased = words.map((word, i) => {
    const rest = word === word.toUpperCase() ? word.slice(1).toLowerCase() : word.slice(1)
    return (i === 0 ? word[0].toLowerCase() : word[0].toUpperCase()) + rest
  })
  return cased.join('').slice(0, LONGEST_STEM)
}
