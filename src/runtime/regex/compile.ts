import { abbreviate, ExpressionError } from '../../types/errors.ts'
import type { RegexEngine } from '../../types/regex-engine.ts'
import type { Budget } from '../evaluation/budget.ts'
import { nextOffset, splitsPair } from '../strings/text.ts'
import { unsupportedPattern } from './reader.ts'
import { translate } from './translate.ts'
import { chargingSearches, chargingTests } from './work.ts'

/** Offsets count UTF-16 units. */
export interface Match {
  readonly start: number
  readonly end: number
  /** The text of one of Java's groups, or undefined if it took no part. Valid until the next match. */
  group(number: number): string | undefined
}

/** A Java regular expression, ready to run. RLIKE needs no more than this. */
export interface RegexTest {
  readonly groupCount: number
  /** The engine may yet find it too large, when it first runs. */
  readonly mayBeRefused: boolean
  /** Whether it matches anywhere in the text. */
  readonly test: (text: string) => boolean
}

export interface Regex extends RegexTest {
  /** Java's number for each named group. */
  readonly names: ReadonlyMap<string, number>
  /** Gives the first match in the text at or after an offset. */
  finder(text: string): (from: number) => Match | null
}

interface OnRegExp extends RegexTest {
  readonly translation: ReturnType<typeof translate>
  prepared(from: number): RegExp
}

interface OnEngine extends RegexTest {
  readonly compiled: ReturnType<RegexEngine['compile']>
}

/** No engine runs out of room for a `RegExp` of up to this length. V8's bounds begin at 32,767 characters. */
const SURE_SOURCE_LENGTH = 4096

/** `ignoresCase` is Java's `(?iu)`, as under UTF8_LCASE. */
export function compileTest(pattern: string, ignoresCase: boolean, engine?: RegexEngine, budget?: Budget): RegexTest {
  const regex = engine ? onEngine(pattern, ignoresCase, engine) : onRegExp(pattern, ignoresCase)
  return budget?.isLimited ? chargingTests(regex, pattern, budget) : regex
}

export function compileRegex(pattern: string, ignoresCase: boolean, engine?: RegexEngine, budget?: Budget): Regex {
  const regex = engine
    ? findingOnEngine(onEngine(pattern, ignoresCase, engine))
    : finding(onRegExp(pattern, ignoresCase), pattern)
  return budget?.isLimited ? chargingSearches(regex, pattern, budget) : regex
}

/** Calls `use` with each match in turn, until it returns false. */
export function eachMatch(regex: Regex, text: string, use: (match: Match) => unknown): void {
  const find = regex.finder(text)
  for (let from = 0; from <= text.length; ) {
    const match = find(from)
    if (!match || use(match) === false) return
    from = match.end > match.start ? match.end : nextOffset(text, match.end)
  }
}

/** The one place where a user's pattern becomes a `RegExp`. */
function onRegExp(pattern: string, ignoresCase: boolean): OnRegExp {
  const translation = translate(pattern, ignoresCase)
  const { source, slots } = translation
  let regExp: RegExp | undefined

  function prepared(from: number): RegExp {
    regExp ??= new RegExp(source, 'gv')
    regExp.lastIndex = from
    return regExp
  }

  return {
    groupCount: slots.length - 1,
    mayBeRefused: source.length > SURE_SOURCE_LENGTH,
    translation,
    prepared,
    test(text) {
      try {
        return prepared(0).test(text)
      } catch {
        throw tooLarge(pattern)
      }
    },
  }
}

/** The engine compiles a pattern when it first runs, so any call may find it too large. */
function tooLarge(pattern: string): Error {
  return unsupportedPattern(pattern, 'more room than the JavaScript engine gives it')
}

function finding(regex: OnRegExp, pattern: string): Regex {
  const { prepared } = regex
  const { slots, names, unreliable } = regex.translation

  function exec(text: string, from: number): RegExpExecArray | null {
    try {
      return prepared(from).exec(text)
    } catch {
      throw tooLarge(pattern)
    }
  }

  function find(text: string, from: number): Match | null {
    const found = exec(text, from)
    if (!found) return null
    const end = found.index + found[0].length
    // V8 may find an empty match between the halves of a character.
    if (end === found.index && splitsPair(text, end)) return find(text, end + 1)
    const group = (number: number): string | undefined => {
      if (unreliable.has(number))
        throw unsupportedPattern(pattern, `what Java keeps in group ${number} after it gives up a try`)
      return found[slots[number]]
    }
    return { start: found.index, end, group }
  }

  return { ...regex, names, finder: (text) => (from) => find(text, from) }
}

function onEngine(pattern: string, ignoresCase: boolean, engine: RegexEngine): OnEngine {
  let compiled: OnEngine['compiled']
  try {
    compiled = engine.compile(ignoresCase ? `(?i)${pattern}` : pattern)
  } catch (cause) {
    const why = cause instanceof Error ? `: ${abbreviate(cause.message, 200)}` : '.'
    const reason = `The regexEngine cannot run '${abbreviate(pattern)}'${why}`
    throw new ExpressionError('INVALID_PARAMETER_VALUE.PATTERN', reason, undefined, { cause })
  }
  return {
    groupCount: compiled.matcher('').groupCount(),
    mayBeRefused: false,
    compiled,
    test: (text) => compiled.matcher(text).find(0),
  }
}

function findingOnEngine(regex: OnEngine): Regex {
  const { compiled } = regex
  return {
    ...regex,
    names: new Map(Object.entries(compiled.namedGroups?.() ?? {})),
    finder(text) {
      const matcher = compiled.matcher(text)
      const group = (number: number): string | undefined =>
        matcher.start(number) < 0 ? undefined : text.slice(matcher.start(number), matcher.end(number))
      return (from) => (matcher.find(from) ? { start: matcher.start(0), end: matcher.end(0), group } : null)
    },
  }
}
