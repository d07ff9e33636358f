import type { CollationTraits } from '../../types/collation-name.ts'
import type { Budget } from '../evaluation/budget.ts'

/** Weighs nothing, but keeps its neighbours from changing places or forming one letter, as `c` and `h` do in Czech. */
export const SEPARATOR = '\u034f'

/** The languages in which ICU sorts a letter's accents before it compares. `Intl` does so in all. */
const SORTS_ACCENTS = /^(?:as|bn|bo|el|fa|gu|he|hi|ig|km|kn|kok|mr|my|or|pa|ps|si|ta|te|th|vi|wo|yi|yo)\b/
const BEYOND_LATIN = /[^\0-\u02ff]/
const MOST_ACCENTS = 256
const ACCENTS = /\p{M}{1,256}/gu
const BEFORE_MARK = /.(?=(\p{M}))/gsu

/** The order of an ICU collation, trailing spaces included. */
export function icuCompare(traits: CollationTraits & { readonly budget?: Budget }): (a: string, b: string) => number {
  const { locale = 'en', ignoresCase, ignoresAccents, budget } = traits
  const withAccents = ignoresCase ? 'accent' : 'variant'
  const withoutAccents = ignoresCase ? 'base' : 'case'
  const { compare } = new Intl.Collator(locale, { sensitivity: ignoresAccents ? withoutAccents : withAccents })
  const prepare = SORTS_ACCENTS.test(locale) ? limitAccents : pinAccents
  const workOf = (text: string): number => text.length * (BEYOND_LATIN.test(text) ? 80 : 1)
  return (a, b) => {
    budget?.charge(10 + workOf(a) + workOf(b))
    return compare(prepare(a), prepare(b))
  }
}

/** ICU sorts a letter's accents in quadratic time, so an endless run of them is sorted in pieces. */
function limitAccents(text: string): string {
  return text.length > MOST_ACCENTS
    ? text.replace(ACCENTS, (run) => (run.length < MOST_ACCENTS ? run : run + SEPARATOR))
    : text
}

/** Separates the accents that `Intl` would swap. */
function pinAccents(text: string): string {
  if (!BEYOND_LATIN.test(text)) return text
  return text.replace(BEFORE_MARK, (char, mark: string) => (swaps(char, mark) ? char + SEPARATOR : char))
}

/** Whether normalization moves the mark before the character, or before an accent of it. */
export function swaps(char: string, mark: string): boolean {
  return (char + mark).normalize('NFD') !== char.normalize('NFD') + mark.normalize('NFD')
}
