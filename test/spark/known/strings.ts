import { isUtf8 } from 'node:buffer'
import type { Expr } from '../../../src/language/tree/expr.ts'
import { quote } from '../../generators/literals.ts'
import { agree } from '../answers.ts'
import { type Comparison, referenceAnswer } from '../compare.ts'
import {
  answerTo,
  callsOf,
  givesSparksAnswer,
  operandsOf,
  partsOf,
  replacing,
  resultOf,
  sqlOf,
  type Trial,
  typeOf,
} from './evidence.ts'
import type { KnownDifference } from './index.ts'

const REGEX_FUNCTIONS = /^(rlike|regexp(_\w+)?|split)$/
const BACK_REFERENCE = /\\[1-9]/
/** As in `((a)|b)+`, where Java keeps the inner group of an earlier turn. */
const GROUP_IN_REPEATED_GROUP = /\(\([^()]*\)\|[^()]*\)[+*]/

const halved = (text: string) => text.replace(/[\u{10000}-\u{10ffff}]/gu, '??')
const textOf = (trial: Trial, part: Expr) => String(resultOf(trial, `CAST(${sqlOf(part)} AS STRING)`))

/** Whether the call's pattern has an empty match among characters that are no letters. */
function matchesEmpty(trial: Trial, { args: [, pattern] }: Expr): boolean {
  const matches = pattern && resultOf(trial, `regexp_extract_all('??', ${quote(textOf(trial, pattern))}, 0)`)
  return Array.isArray(matches) && matches.includes('')
}

/** Whether we give Spark's answer once each astral character that the call searches is two question marks. */
function splitsCharacters(difference: Comparison, { args: [subject] }: Expr): boolean {
  const text = textOf(difference, subject)
  if (halved(text) === text) return false
  // Cutting the subject to nothing keeps its collation.
  const variant = replacing(difference, subject, `left(${sqlOf(subject)}, 0) || ${quote(halved(text))}`)
  const { spark } = difference
  return givesSparksAnswer(variant, { ...difference, spark: { ...spark, value: spark.value && halved(spark.value) } })
}

function hasUntranslatablePattern(trial: Trial, { args }: Expr): boolean {
  const pattern = args.length > 1 ? textOf(trial, args[1]) : ''
  const ignoresCase = pattern.includes('(?i') || args.some((arg) => typeOf(trial, arg).includes('LCASE'))
  return (ignoresCase && BACK_REFERENCE.test(pattern)) || GROUP_IN_REPEATED_GROUP.test(pattern)
}

/** Whether an operand holds bytes that are no UTF-8, and the part makes the same string of them as of their text. */
function readsBadBytesAsText(trial: Trial, part: Expr): boolean {
  return operandsOf(part).some((operand) => {
    const bytes = resultOf(trial, operand)
    if (!(bytes instanceof Uint8Array) || isUtf8(bytes)) return false
    if (!typeOf(trial, part).startsWith('string')) return false
    const asText = replacing({ ...trial, sql: sqlOf(part) }, operand, `CAST(${sqlOf(operand)} AS STRING)`)
    return agree(referenceAnswer(asText), answerTo(trial, part))
  })
}

export const strings: readonly KnownDifference[] = [
  {
    name: 'empty-match-inside-a-character',
    reason: "Java's empty match falls between the halves of an astral character, which become `?`. We keep it whole.",
    explains: (difference) =>
      difference.ours.value !== undefined &&
      callsOf(difference, REGEX_FUNCTIONS).some(
        (call) => matchesEmpty(difference, call) && splitsCharacters(difference, call),
      ),
  },
  {
    name: 'invalid-utf8',
    reason: 'Spark keeps the bytes of a BINARY that is cast to STRING. We put U+FFFD for those that are no UTF-8.',
    explains: (difference) =>
      !difference.ours.error &&
      difference.ours.type === difference.spark.type &&
      partsOf(difference).some((part) => readsBadBytesAsText(difference, part)),
  },
  {
    name: 'untranslatable-regex',
    reason:
      'JavaScript cannot match a back reference regardless of case, or keep the groups that Java keeps. We refuse.',
    explains: (difference) =>
      difference.ours.error === 'UNSUPPORTED_FEATURE' &&
      callsOf(difference, REGEX_FUNCTIONS).some((call) => hasUntranslatablePattern(difference, call)),
  },
  {
    name: 'java-object-in-format',
    reason: "For bytes and nested values, Spark's format_string shows a Java object, often by its address. We refuse.",
    explains: (difference) =>
      difference.ours.error === 'UNSUPPORTED_FEATURE' &&
      callsOf(difference, /^(format_string|printf)$/).some(
        (call) =>
          answerTo(difference, call).error === 'UNSUPPORTED_FEATURE' &&
          call.args.slice(1).some((arg) => /^(binary|array|map|struct)/.test(typeOf(difference, arg))),
      ),
  },
]
