import { compileRegex, eachMatch, type Match, type Regex } from '../../runtime/regex/compile.ts'
import { regexReplacer } from '../../runtime/regex/replace.ts'
import { splitter } from '../../runtime/strings/split.ts'
import { countCodePoints, skipCodePoints } from '../../runtime/strings/text.ts'
import { arrayType, type DataType, INT, type StringType } from '../../types/data-type.ts'
import { abbreviate, ExpressionError } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import type { CallSite } from '../behaviour.ts'
import { collated, mismatch, optional } from '../parameters.ts'
import { preparer } from '../prepared.ts'
import type { Argument, Computed, FunctionFamily, Parameter } from '../spec.ts'
import { REGEX } from '../work.ts'
import { patternIgnoresCase, patternType } from './arguments.ts'
import { regexOf, SUBJECT_AND_PATTERN, signature } from './rlike.ts'

function matching(
  more: readonly Parameter[],
  result: (text: DataType) => DataType,
  compute: (regex: Regex, text: string, group: number, call: CallSite) => Value,
): Computed {
  return {
    ignoresCollation: true,
    parameters: [...SUBJECT_AND_PATTERN, ...more],
    returns: signature(result),
    raises: true,
    prepares: [1],
    work: REGEX,
    implement(call) {
      const regexFor = preparer(call.constants[1], regexOf(call, compileRegex), call.budget)
      return (text: string, pattern: string, group = 1) => compute(regexFor(pattern), text, group, call)
    },
  }
}

function groupText(match: Match, { groupCount }: Regex, group: number): string {
  if (group >= 0 && group <= groupCount) return match.group(group) ?? ''
  const reason = `The pattern has no group ${group}. Its groups are 0, the whole match, to ${groupCount}.`
  throw new ExpressionError('INVALID_PARAMETER_VALUE.REGEX_GROUP_INDEX', reason)
}

function allMatches(regex: Regex, text: string, group: number): string[] {
  const found: string[] = []
  eachMatch(regex, text, (match) => found.push(groupText(match, regex, group)))
  return found
}

function checkPosition(position: Argument): void {
  const value = position.constant(true)
  if (value === undefined) throw mismatch('NON_FOLDABLE_INPUT', 'The position of regexp_replace must be a constant.')
  if (value !== null && (value as number) < 1) {
    throw mismatch('VALUE_OUT_OF_RANGE', `regexp_replace counts positions from 1, not ${abbreviate(String(value))}.`)
  }
}

const GROUP = [optional('idx', INT)]
const sameType = (text: DataType): DataType => text

export const regexFunctions: FunctionFamily = {
  /** Group `idx` (1 by default, 0 for all) of the first match, or the empty string. */
  regexp_extract: matching(GROUP, sameType, (regex, text, group) => {
    const match = regex.finder(text)(0)
    return match ? groupText(match, regex, group) : ''
  }),
  /** Group `idx` (1 by default, 0 for all) of every match. */
  regexp_extract_all: matching(GROUP, arrayType, (regex, text, group, { budget }) =>
    budget.sized(allMatches(regex, text, group)),
  ),
  /** How many matches the string holds. */
  regexp_count: matching(
    [],
    () => INT,
    (regex, text) => allMatches(regex, text, 0).length,
  ),
  /** The position of the first match, from 1, or 0. `idx` has no effect. */
  regexp_instr: matching(
    GROUP,
    () => INT,
    (regex, text) => {
      const match = regex.finder(text)(0)
      return match ? countCodePoints(text, match.start) + 1 : 0
    },
  ),
  /** The first match; NULL if there is none or it is empty. */
  regexp_substr: {
    ...matching([], sameType, (regex, text) => regex.finder(text)(0)?.group(0) || null),
    nullable: true,
  },
  /** The string with every match from the constant `position` on replaced. In `rep`, `$1` stands for a group. */
  regexp_replace: {
    ignoresCollation: true,
    parameters: [...collated('str', 'regexp', 'rep'), optional('position', INT)],
    returns([text, regex, replacement, position], { name }) {
      patternIgnoresCase(name, (text.type as StringType).collation)
      if (position) checkPosition(position)
      return {
        parameters: [text.type, patternType(name, regex), replacement.type, ...(position ? [INT] : [])],
        returns: text.type,
      }
    },
    raises: true,
    prepares: [1],
    work: { ...REGEX, each: 1 },
    implement(call) {
      const compile = regexOf(call, compileRegex)
      const replacerFor = preparer(
        call.constants[1],
        (pattern) => regexReplacer(compile(pattern), call.budget),
        call.budget,
      )
      return (text: string, pattern: string, replacement: string, position = 1) => {
        const replace = replacerFor(pattern)
        if (position === 1) return replace(text, replacement)
        const start = skipCodePoints(text, position - 1)
        if (start < 0 || start === text.length) return text
        return text.slice(0, start) + replace(text.slice(start), replacement)
      }
    },
  },
  /** The parts of a string between the matches of a Java regular expression, at most `limit` if that is above 0. */
  split: {
    ignoresCollation: true,
    parameters: [...SUBJECT_AND_PATTERN, optional('limit', INT)],
    returns: signature(arrayType),
    raises: true,
    prepares: [1],
    work: { ...REGEX, each: 4 },
    implement({ name, collation, constants, settings, budget }) {
      const ignoresCase = patternIgnoresCase(name, collation)
      const splitterFor = preparer(
        constants[1],
        (pattern) => splitter(pattern, ignoresCase, settings.regexEngine, budget),
        budget,
      )
      return (text: string, pattern: string, limit = -1) => splitterFor(pattern)(text, limit)
    },
  },
}
