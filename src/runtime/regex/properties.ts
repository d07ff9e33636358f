// Java's named sets of characters, each as the inside of a JavaScript class.

import type { Reader } from './reader.ts'

type Sets = Readonly<Record<string, string>>

const ASCII: Sets = {
  ASCII: '\\0-\\x7f',
  Alnum: 'a-zA-Z\\d',
  Alpha: 'a-zA-Z',
  Blank: ' \\t',
  Cntrl: '\\0-\\x1f\\x7f',
  Digit: '\\d',
  Graph: '!-~',
  Lower: 'a-z',
  Print: ' -~',
  Punct: '!-\\/:-@\\[-`\\{-~',
  Space: ' \\t-\\r',
  Upper: 'A-Z',
  XDigit: '\\da-fA-F',
}

const GRAPHIC = '[^\\p{space}\\p{Cc}\\p{Cs}\\p{Cn}]'

/** `\p{IsName}`, and the POSIX names under `(?U)`. */
const UNICODE: Sets = {
  ALNUM: '\\p{Alpha}\\p{Nd}',
  ALPHA: '\\p{Alpha}',
  ALPHABETIC: '\\p{Alpha}',
  ASSIGNED: '\\P{Cn}',
  BLANK: '\\p{Zs}\\t',
  CNTRL: '\\p{Cc}',
  CONTROL: '\\p{Cc}',
  DIGIT: '\\p{Nd}',
  GRAPH: GRAPHIC,
  IDEOGRAPHIC: '\\p{Ideo}',
  LETTER: '\\p{L}',
  LOWER: '\\p{Lower}',
  LOWERCASE: '\\p{Lower}',
  PRINT: `${GRAPHIC}\\p{Zs}`,
  PUNCT: '\\p{P}',
  PUNCTUATION: '\\p{P}',
  SPACE: '\\p{space}',
  UPPER: '\\p{Upper}',
  UPPERCASE: '\\p{Upper}',
  WHITESPACE: '\\p{space}',
  WHITE_SPACE: '\\p{space}',
  WORD: '\\p{Alpha}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_C}',
  XDIGIT: '\\p{Nd}\\p{Hex}',
}

const JAVA: Sets = {
  javaAlphabetic: UNICODE.ALPHA,
  javaDigit: UNICODE.DIGIT,
  javaLetter: UNICODE.LETTER,
  javaLetterOrDigit: '\\p{L}\\p{Nd}',
  javaLowerCase: UNICODE.LOWER,
  javaUpperCase: UNICODE.UPPER,
  javaWhitespace: '\\t-\\r\\x1c-\\x1f[\\p{Z}--[\\xa0\\u2007\\u202f]]',
}

/** Where case is ignored, a set of one case matches every case. */
const CASELESS: Sets = {
  'a-z': ASCII.Alpha,
  'A-Z': ASCII.Alpha,
  '\\p{Lower}': '\\p{Cased}',
  '\\p{Upper}': '\\p{Cased}',
  '\\p{Ll}': '\\p{LC}',
  '\\p{Lu}': '\\p{LC}',
  '\\p{Lt}': '\\p{LC}',
}

const CATEGORY = /^(?:L[ultmoC]?|M[nec]?|N[dlo]?|Z[slp]?|C[cfosn]?|P[dsecoif]?|S[mcko]?)$/

export const VERTICAL_SPACE = '\\n-\\r\\x85\\u2028\\u2029'
export const UNICODE_WORD = UNICODE.WORD

/** The outer brackets matter: without them, Node 20 loses the negation in a loop such as `/(?:a[^b])+/v`. */
export function allExcept(set: string): string {
  return `[[^${set}]]`
}

/** Reads what follows a backslash, if it names a set: `d`, `W`, `p{Lu}`. */
export function readNamedSet(reader: Reader): string | undefined {
  const found = reader.match(/[dswhv]|p(?:\{([^}]+)\}|([a-z]))/iy)
  if (!found) return undefined
  const letter = found[0][0]
  const name = found[1] ?? found[2]
  const set = name ? property(reader, name) : shorthand(letter.toLowerCase(), reader.has('U'))
  const isNegated = letter === letter.toUpperCase()
  return isNegated ? allExcept(set) : `[${set}]`
}

function shorthand(letter: string, isUnicode: boolean): string {
  if (letter === 'd') return isUnicode ? UNICODE.DIGIT : ASCII.Digit
  if (letter === 's') return isUnicode ? UNICODE.SPACE : ASCII.Space
  if (letter === 'w') return isUnicode ? UNICODE.WORD : '\\w'
  return letter === 'h' ? `${UNICODE.BLANK}\\u180e` : VERTICAL_SPACE
}

function property(reader: Reader, name: string): string {
  const set = propertySet(name, reader.has('U'))
  if (!set) throw reader.unsupported(`the character property ${name.slice(0, 40)}`)
  return reader.has('i') ? (lookUp(CASELESS, set) ?? set) : set
}

function propertySet(name: string, isUnicode: boolean): string | undefined {
  const [key, value] = name.split(/=(.*)/s)
  if (value !== undefined) {
    if (/^(?:sc|script)$/i.test(key)) return script(value)
    return /^(?:gc|general_category)$/i.test(key) ? category(value) : undefined
  }
  if (name.startsWith('Is')) {
    const rest = name.slice(2)
    return lookUp(UNICODE, rest.toUpperCase()) ?? category(rest) ?? script(rest)
  }
  const isPosixName = Object.hasOwn(ASCII, name)
  const unicodeSet = isUnicode && isPosixName ? lookUp(UNICODE, name.toUpperCase()) : undefined
  return unicodeSet ?? category(name)
}

function category(name: string): string | undefined {
  return CATEGORY.test(name) ? `\\p{${name}}` : (lookUp(ASCII, name) ?? lookUp(JAVA, name))
}

function script(name: string): string | undefined {
  if (!/^\w+$/.test(name)) return undefined
  const set = `\\p{sc=${name.toLowerCase().replace(/(?<=^|_)./g, (letter) => letter.toUpperCase())}}`
  try {
    // Only the engine knows the names of the scripts.
    return new RegExp(set, 'u').source
  } catch {
    return undefined
  }
}

function lookUp(sets: Sets, name: string): string | undefined {
  return Object.hasOwn(sets, name) ? sets[name] : undefined
}
