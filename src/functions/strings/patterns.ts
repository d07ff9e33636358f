import { memoize, rememberingLast } from '../../runtime/evaluation/memoize.ts'
import { lowerCaser } from '../../runtime/strings/letter-case.ts'
import {
  likeMatcher,
  likePattern,
  likeSegments,
  type Matcher,
  textsAroundWildcards,
} from '../../runtime/strings/like.ts'
import { BOOLEAN, DEFAULT_COLLATION, STRING, type StringType, sameType } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import type { CallSite } from '../behaviour.ts'
import { PATTERNS_KEPT, prepareConstant } from '../prepared.ts'
import type { Argument, FunctionFamily, FunctionSpec } from '../spec.ts'
import { COMPARE, SEARCH, type Work } from '../work.ts'
import { patternIgnoresCase, patternType } from './arguments.ts'

const DEFAULT_ESCAPE = '\\'

export const patternFunctions = {
  /** Whether the string matches a pattern in which `_` is any character and `%` any text. */
  like: likeFunction('like'),
  /** LIKE on the lower case of both the string and the pattern. */
  ilike: likeFunction('ilike'),
} satisfies FunctionFamily

function likeFunction(name: 'like' | 'ilike'): FunctionSpec {
  function prepare(call: CallSite, pattern: string, escapeChar: string): Matcher {
    const { budget } = call
    const matches = matcherOf(call, pattern, escapeChar)
    // Only a plain text can be searched for quickly. Other patterns are tried at each place, or on a folded copy.
    const isFolded = call.collation !== DEFAULT_COLLATION && /_|.%.|\\/s.test(pattern)
    const rate = (pattern.includes('_') ? pattern.length : 0) + (isFolded ? 8 : 0)
    if (!budget.isLimited || rate === 0) return matches
    return (text) => {
      budget.charge(rate * text.length)
      return matches(text)
    }
  }

  function matcherOf(call: CallSite, pattern: string, escapeChar: string): Matcher {
    const ignoresCase = patternIgnoresCase(name, call.collation)
    if (name === 'like') return likeMatcher(pattern, escapeChar, ignoresCase, call.budget)
    const lowerPattern = lowerCaser((call.parameters[1] as StringType).collation)(pattern)
    const matches = likeMatcher(lowerPattern, escapeChar, ignoresCase, call.budget)
    return (text) => matches(text.toLowerCase())
  }

  function constantMatcher(call: CallSite): Matcher | undefined {
    const { parameters, constants } = call
    const escapeChar = parameters.length > 2 ? constants[2] : DEFAULT_ESCAPE
    if (typeof escapeChar !== 'string') return undefined
    return prepareConstant(constants[1], (pattern) => prepare(call, pattern, escapeChar))
  }

  return {
    ignoresCollation: true,
    // The string's collation alone decides, whatever the pattern's is.
    parameters: [
      { name: 'str', type: 'collated' },
      { name: 'pattern', type: STRING },
      { name: 'escapeChar', type: 'anything', optional: true },
    ],
    returns([text, pattern, escapeChar]) {
      patternIgnoresCase(name, (text.type as StringType).collation)
      if (escapeChar) checkEscape(name, escapeChar)
      return { parameters: [text.type, patternType(name, pattern), ...(escapeChar ? [STRING] : [])], returns: BOOLEAN }
    },
    raises: (call) => !constantMatcher(call),
    prepares: [1, 2],
    textPattern: ([pattern, escapeChar = DEFAULT_ESCAPE]) =>
      name === 'like' ? textsAroundWildcards(pattern, escapeChar) : undefined,
    asLike: {
      lowersText: name === 'ilike',
      pattern([written, escapeChar = DEFAULT_ESCAPE]) {
        const pattern = name === 'ilike' ? written.toLowerCase() : written
        return escapeChar === DEFAULT_ESCAPE ? pattern : likePattern(likeSegments(pattern, escapeChar))
      },
    },
    work: ({ constants: [, pattern], parameters }) =>
      name === 'like' && parameters.length === 2 && isAffix(pattern) ? COMPARE : WILDCARDS,
    implement(call) {
      const constant = constantMatcher(call)
      if (constant) return constant
      // Calls with different escape characters may share this implementation.
      const matchersFor = memoize(PATTERNS_KEPT, (escapeChar) =>
        memoize(PATTERNS_KEPT, (pattern) => prepare(call, pattern, escapeChar)),
      )
      const matcherFor = rememberingLast(matchersFor)
      return (text: string, pattern: string, escapeChar = DEFAULT_ESCAPE) => {
        call.budget.charge(preparingWork(pattern))
        return matcherFor(escapeChar)(pattern)(text)
      }
    },
  }
}

const preparingWork = (pattern: string): number => 16 * pattern.length
const WILDCARDS: Work = { ...SEARCH, each: 2, prepare: preparingWork }

/** Whether the pattern has no wildcard but one `%`, so that only the ends of a text are read. */
const isAffix = (pattern: Value | undefined): boolean =>
  typeof pattern === 'string' && /^[^%_\\]*(%[^%_\\]*)?$/.test(pattern)

function checkEscape(functionName: string, argument: Argument): void {
  const value = sameType(argument.type, STRING) ? argument.constant() : undefined
  if (typeof value === 'string' && value.length === 1) return
  throw new ExpressionError(
    'INVALID_ESCAPE_CHAR',
    `The third argument of ${functionName} must be a string literal of one character, such as '/'.`,
  )
}
