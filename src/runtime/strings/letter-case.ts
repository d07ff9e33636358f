import { collationTraits } from '../../types/collation-name.ts'
import { isAscii } from './text.ts'

/** The form in which UTF8_LCASE compares: lower case, whatever a letter's place in its word. */
export function foldCase(text: string): string {
  const lower = text.toLowerCase()
  return lower.includes('ς') ? lower.replaceAll('ς', 'σ') : lower
}

/** Java's one-to-one upper case of a character. */
export function simpleUpper(char: string): string {
  const upper = char.toUpperCase()
  return upper.length === char.length ? upper : char
}

/** The form in which Java's regular expressions compare a character when they ignore case: `ı`, `İ` and `I` are `i`. */
export function simpleFold(char: string): string {
  return char === 'İ' ? 'i' : simpleUpper(char).toLowerCase()
}

export function simpleFoldAll(text: string): string {
  return isAscii(text) ? text.toLowerCase() : Array.from(text, simpleFold).join('')
}

// Spark applies a locale's rules only to a string that has a character beyond ASCII.

export function lowerCaser(collation: string): (text: string) => string {
  const { locale } = collationTraits(collation)
  if (!locale) return (text) => text.toLowerCase()
  return (text) => (isAscii(text) ? text.toLowerCase() : text.toLocaleLowerCase(locale))
}

export function upperCaser(collation: string): (text: string) => string {
  const { locale } = collationTraits(collation)
  if (!locale) return (text) => text.toUpperCase()
  // ICU's one rule for Armenian, which JavaScript engines skip.
  if (locale === 'hy') return (text) => text.replaceAll('և', 'եվ').toUpperCase()
  return (text) => (isAscii(text) ? text.toUpperCase() : text.toLocaleUpperCase(locale))
}
