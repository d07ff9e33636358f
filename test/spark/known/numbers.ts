import type { Expr } from '../../../src/language/tree/expr.ts'
import { agree } from '../answers.ts'
import { type Comparison, referenceAnswer } from '../compare.ts'
import { callsOf, givesSparksAnswer, partsOf, replacing, resultOf, sqlOf, type Trial, typeOf } from './evidence.ts'
import type { KnownDifference } from './index.ts'

const TRANSCENDENTAL = /^(a?(sin|cos|tan)h?|atan2|cot|sec|csc|exp|expm1|ln|log(10|2|1p)?|pow(er)?|cbrt|hypot)$/
/** How far Java's result may be from ours, in doubles. */
const NUDGES = [0, 1, -1, 2, -2, 3, -3, 4, -4]
/** Each call multiplies the variants to try by nine. */
const MOST_CALLS_NUDGED = 4
const SCIENTIFIC = /(\d\.\d+E-?\d+)/

function nudged(value: number, doubles: number): number {
  const holder = Float64Array.of(value)
  new BigInt64Array(holder.buffer)[0] += BigInt(doubles)
  return holder[0]
}

const isOrdinary = (value: unknown): value is number => Number.isFinite(value) && value !== 0

/** Whether we give Spark's answer once the results of the transcendental calls move by a few doubles. */
function agreesWhenNudged(variant: Trial, difference: Comparison, callsLeft = MOST_CALLS_NUDGED): boolean {
  const call = callsOf(variant, TRANSCENDENTAL).find((each) => isOrdinary(resultOf(variant, each)))
  if (!call || callsLeft === 0) return givesSparksAnswer(variant, difference)
  const value = resultOf(variant, call) as number
  return NUDGES.some((doubles) =>
    agreesWhenNudged(replacing(variant, call, `${nudged(value, doubles)}D`), difference, callsLeft - 1),
  )
}

/** Whether the longer numeral reads back as the same DOUBLE or FLOAT. */
function hasSpareDigits(short: string, long: string): boolean {
  const isSameFloat = long.indexOf('E') <= 10 && Math.fround(Number(short)) === Math.fround(Number(long))
  return long.length > short.length && (Number(short) === Number(long) || isSameFloat)
}

function differInSpareDigits(ours: string, spark: string): boolean {
  const ourParts = ours.split(SCIENTIFIC)
  const sparkParts = spark.split(SCIENTIFIC)
  const isNumeral = (index: number) => index % 2 === 1
  return (
    ourParts.length === sparkParts.length &&
    ourParts.every(
      (part, index) => part === sparkParts[index] || (isNumeral(index) && hasSpareDigits(part, sparkParts[index])),
    )
  )
}

const LONG_NUMERAL = /(\d[\d,.]{15,})/

/** Whether two formatted texts differ only in long numerals that read back as the same DOUBLE. */
function spellSameDoubles(ours: string, spark: string): boolean {
  const read = (text: string) =>
    text.split(LONG_NUMERAL).map((part, i) => (i % 2 === 1 ? Number(part.replaceAll(',', '')) : part))
  const sparkParts = read(spark)
  return ours.length === spark.length && read(ours).every((part, i) => part === sparkParts[i])
}

/** Java 17's text for the FLOATs of the generators that it prints with a spare digit. */
const JAVA_FLOAT_TEXTS = new Map([
  [2 ** 31, '2.14748365E9'],
  [-(2 ** 31), '-2.14748365E9'],
  [2 ** 53, '9.0071993E15'],
  [-(2 ** 53), '-9.0071993E15'],
])

function agreesWithJavasText(difference: Comparison, part: Expr): boolean {
  const text = JAVA_FLOAT_TEXTS.get(resultOf(difference, part) as number)
  if (!text || typeOf(difference, part) !== 'float') return false
  const isUsedAsText = agree(
    referenceAnswer(replacing(difference, part, `CAST(${sqlOf(part)} AS STRING)`)),
    difference.ours,
  )
  return isUsedAsText && givesSparksAnswer(replacing(difference, part, `'${text}'`), difference)
}

export const numbers: readonly KnownDifference[] = [
  {
    name: 'last-digit-of-transcendental',
    reason: 'Neither Java nor JavaScript rounds these functions exactly. Their results may be four doubles apart.',
    explains: (difference) =>
      difference.ours.type === difference.spark.type &&
      callsOf(difference, TRANSCENDENTAL).length > 0 &&
      agreesWhenNudged(difference, difference),
  },
  {
    name: 'java-17-spare-digits',
    reason: 'Java 17 prints some numbers with more digits than identify them. We print the fewest.',
    explains: ({ ours, spark }) =>
      ours.type === spark.type &&
      /string/.test(spark.type ?? '') &&
      ours.value !== undefined &&
      spark.value !== undefined &&
      differInSpareDigits(ours.value, spark.value),
  },
  {
    name: 'java-17-spare-digits-inside',
    reason: 'The same, where the text of such a FLOAT goes into a function.',
    explains: (difference) =>
      difference.ours.type === difference.spark.type &&
      partsOf(difference).some((part) => agreesWithJavasText(difference, part)),
  },
  {
    name: 'java-17-spare-digits-formatted',
    reason: 'The same, where a format writes out a large FLOAT or DOUBLE.',
    explains: (difference) =>
      difference.ours.type === difference.spark.type &&
      callsOf(difference, /^(format_number|format_string|printf)$/).some(({ args }) =>
        args.some((arg) => /^(float|double)$/.test(typeOf(difference, arg))),
      ) &&
      spellSameDoubles(difference.ours.value ?? 'ours', difference.spark.value ?? 'Spark'),
  },
]
