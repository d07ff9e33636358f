// Single characters and character classes. Java can ignore case in part of a pattern, and by rules of its own, so the
// cases are listed and JavaScript's `i` flag is never used.

import { simpleFold, simpleUpper } from '../strings/letter-case.ts'
import { allExcept, readNamedSet } from './properties.ts'
import { codeOf, type Reader } from './reader.ts'

const CONTROLS: Readonly<Record<string, string>> = { a: '\x07', e: '\x1b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }
const LAST_CASED = 0x1e943

/** Reads what follows a backslash as one character. */
export function readEscapedChar(reader: Reader): string {
  const pair = reader.match(/u(d[89ab][\da-f]{2})\\u(d[c-f][\da-f]{2})/iy)
  if (pair) return String.fromCharCode(Number.parseInt(pair[1], 16), Number.parseInt(pair[2], 16))
  const hex = reader.match(/x(\p{AHex}{2})|x\{(\p{AHex}+)\}|u(\p{AHex}{4})/uy)
  if (hex) {
    const code = Number.parseInt(hex[1] ?? hex[2] ?? hex[3], 16)
    if (code > 0x10ffff) throw reader.invalid('a code point is above 10FFFF')
    return String.fromCodePoint(code)
  }
  const octal = reader.match(/0(?:[0-3][0-7]{2}|[0-7]{1,2})/y)
  if (octal) return String.fromCharCode(Number.parseInt(octal[0], 8))
  const char = reader.char()
  if (char === 'c') return String.fromCodePoint(codeOf(reader.char()) ^ 0x40)
  if (char === 'N') throw reader.unsupported('a character by name')
  if (!/[a-zA-Z\d]/.test(char)) return char
  if (!CONTROLS[char]) throw reader.invalid(`the escape \\${char} is unknown, incomplete or out of place`)
  return CONTROLS[char]
}

/** Matches the character, in every case that the flags allow. */
export function literal(reader: Reader, char: string): string {
  if (!reader.has('i')) return spell(char)
  const { byFold } = casesFor(reader)
  const cases = byFold.get(simpleFold(char))
  return cases?.includes(char) ? `[${cases.map(spell).join('')}]` : spell(char)
}

/** Reads a class from after its `[`. */
export function readClass(reader: Reader): string {
  const isNegated = reader.match(/\^/y)
  const operands = ['']
  // A `]` that comes first is a member.
  do {
    const isMisread = reader.at('&&') ? reader.at('&&&') : reader.at('&') && (operands.length > 1 || reader.has('x'))
    // Java drops such an & or lets it end the intersection.
    if (isMisread) throw reader.unsupported('a stray & in a class')
    if (reader.accept('&&')) operands.push('')
    else operands[operands.length - 1] += readMember(reader)
  } while (!reader.accept(']'))
  if (operands.includes('')) throw reader.unsupported('an && with nothing on one side')
  const set = operands.length > 1 ? operands.map((operand) => `[${operand}]`).join('&&') : operands[0]
  return isNegated ? allExcept(set) : `[${set}]`
}

function readMember(reader: Reader): string {
  if (reader.accept('[')) return reader.nested(() => readClass(reader))
  const isEscape = reader.accept('\\')
  // At either end of a range, `\v` is the vertical tab alone.
  const set = isEscape && !reader.at('v-') ? readNamedSet(reader) : undefined
  if (set) return set
  const first = isEscape ? readEscapedChar(reader) : reader.char()
  if (!reader.at('-') || !reader.match(/-(?![[\]])/y)) return literal(reader, first)
  const last = reader.accept('\\') ? readEscapedChar(reader) : reader.char()
  if (codeOf(last) < codeOf(first)) throw reader.invalid(`the range ${first}-${last} runs backwards`)
  const range = `${spell(first)}-${spell(last)}`
  if (!reader.has('i')) return range
  const holds = (char: string): boolean => codeOf(char) >= codeOf(first) && codeOf(char) <= codeOf(last)
  const otherCases = casesFor(reader).all.filter(
    (char) => !holds(char) && (holds(simpleUpper(char)) || holds(simpleFold(char))),
  )
  return range + otherCases.map(spell).join('')
}

/** Nothing but letters and code point escapes reaches the translation, so no character can act as syntax. */
function spell(char: string): string {
  return /[a-zA-Z]/.test(char) ? char : `\\u{${codeOf(char).toString(16)}}`
}

interface Cases {
  readonly all: readonly string[]
  readonly byFold: ReadonlyMap<string, readonly string[]>
}

// Fixed tables, which are made when first needed because the one for Unicode takes long.
let asciiCases: Cases | undefined
let unicodeCases: Cases | undefined

function casesFor(reader: Reader): Cases {
  if (reader.has('u')) {
    unicodeCases ??= casesUpTo(LAST_CASED)
    return unicodeCases
  }
  asciiCases ??= casesUpTo(0x7f)
  return asciiCases
}

function casesUpTo(lastCode: number): Cases {
  const byFold = new Map<string, string[]>()
  for (let code = 0; code <= lastCode; code++) {
    const char = String.fromCodePoint(code)
    if (!/\p{Changes_When_Casemapped}/u.test(char)) continue
    const fold = simpleFold(char)
    byFold.set(fold, [...(byFold.get(fold) ?? []), char])
  }
  return { all: [...byFold.values()].flat(), byFold }
}
