import { collationTraits } from '../../types/collation-name.ts'
import { nextOffset } from './text.ts'

/** Two letters in one character, which has a title case of its own. */
const DIGRAPHS = /[Ǆ-ǌǱ-ǳ]/
const DIGRAPH_TITLES: Readonly<Record<string, string>> = { Ǆ: 'ǅ', Ǉ: 'ǈ', Ǌ: 'ǋ', Ǳ: 'ǲ' }
/** Georgian has capitals, but never starts a word with one. */
const GEORGIAN = /[ა-ჿ]/
/** Greek letters with an iota below. Upper case makes it a letter of its own, and title case does not. */
const WITH_IOTA = /[ᾀ-ᾯᾲ-ᾴᾷᾼῂ-ῄῇῌῲ-ῴῷῼ]/
/** ICU capitalizes a word's first letter, number or symbol. */
const WORD_START = /[\p{L}\p{N}\p{S}\p{Co}]/u

/** JavaScript has no title case. It is upper case, but for characters that stand for two letters. */
function titleOf(character: string, locale: string | undefined): string {
  if (DIGRAPHS.test(character)) return DIGRAPH_TITLES[character.toUpperCase()]
  if (GEORGIAN.test(character)) return character
  if (WITH_IOTA.test(character)) {
    const title = `${character.toUpperCase().slice(0, -1)}\u0345`
    return title.normalize().length === 1 ? title.normalize() : title
  }
  const upper = locale === 'tr' || locale === 'az' ? character.toLocaleUpperCase(locale) : character.toUpperCase()
  // ŉ becomes an apostrophe and a capital N, which must stay a capital.
  const first = character === 'ŉ' ? upper.length : nextOffset(upper, 0)
  return upper.slice(0, first) + upper.slice(first).toLowerCase()
}

function capitalize(word: string, start: number, locale: string | undefined): string {
  if (start < 0 || word === '') return word
  const lower = (text: string): string => (locale ? text.toLocaleLowerCase(locale) : text.toLowerCase())
  const end = nextOffset(word, start)
  const head = titleOf(word.slice(start, end), locale)
  // The rest is lowered together with its start, since a sigma's form depends on what comes before.
  return word.slice(0, start) + head + lower(word).slice(lower(word.slice(0, end)).length)
}

/** UTF8_BINARY starts a word after each space. The other collations follow Unicode's word boundaries. */
export function titleCaser(collation: string): (text: string) => string {
  const { base, locale } = collationTraits(collation)
  if (base === 'UTF8_BINARY') return (text) => text.replace(/[^ ]+/g, (word) => capitalize(word, 0, undefined))
  const words = new Intl.Segmenter(locale ?? 'en', { granularity: 'word' })
  return (text) =>
    Array.from(words.segment(text), ({ segment }) => capitalize(segment, segment.search(WORD_START), locale)).join('')
}
