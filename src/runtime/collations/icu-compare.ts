import type { CollationTraits } from '../../types/collation-name.ts'

/** Weighs nothing, but keeps its neighbours from changing places or forming one letter, as `c` and `h` do in Czech. */
export const SEPARATOR = '\u034f'

/** The languages in which ICU sorts a letter's accents before it compares. `Intl` does so in all. */
const SORTS_ACCENTS = /^(?:as|bn|bo|el|fa|gu|he|hi|ig|km|kn|kok|mr|my|or|pa|ps|si|ta|te|th|vi|wo|yi|yo)\b/
const BEYOND_LATIN = /[^\0-\u02ff]/
const BEFORE_MARK = /.(?=(\p{M}))/gsu

/** The order of an ICU collation, trailing spaces included. */
export function icuCompare(traits: CollationTraits): (a: string, b: string) => number {
  const { locale = 'en', ignoresCase, ignoresAccents } = traits
  const withAccents = ignoresCase ? 'accent' : 'variant'
  const withoutAccents = ignoresCase ? 'base' : 'case'
  const { compare } = new Intl.Collator(locale, { sensitivity: ignoresAccents ? withoutAccents : withAccents })
  return SORTS_ACCENTS.test(locale) ? compare : (a, b) => compare(pinAccents(a), pinAccents(b))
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
