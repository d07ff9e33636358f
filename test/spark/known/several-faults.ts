// Spark and we walk an expression in different orders, so each may stop at another of its faults.
import type { Expr } from '../../../src/language/tree/expr.ts'
import { CLASHED_STRING } from '../../generators/literals.ts'
import { referenceAnswer } from '../compare.ts'
import { earlyClashes, isClashError, mixesCollations, withoutCollations } from './collations.ts'
import { answerTo, givesSparksAnswer, isRefusal, operandsOf, partsOf, replacing, type Trial } from './evidence.ts'
import type { KnownDifference } from './index.ts'

/** One of these may be a fault itself where it stands, but hardly all of them. */
const STAND_INS = ['NULL', 'TRUE', 'array(1)', 'map(1, 1)']

/** The parts that we refuse although we accept their operands. */
function faultyParts(trial: Trial): Expr[] {
  const refused = new Set(partsOf(trial).filter((part) => isRefusal(answerTo(trial, part))))
  const holdsRefused = (part: Expr): boolean => operandsOf(part).some((each) => refused.has(each) || holdsRefused(each))
  return [...refused].filter((part) => !holdsRefused(part))
}

const classesOfFaults = (trial: Trial) => faultyParts(trial).map((part) => answerTo(trial, part).error)

/** Whether we find a fault of the class: in some part, or around the faulty parts whatever stands in their place. */
function hasFault(trial: Trial, errorClass: string | undefined): boolean {
  if (classesOfFaults(trial).includes(errorClass)) return true
  const parts = faultyParts(trial)
  const mendedWith = (standIn: string) => parts.reduce((mended, part) => replacing(mended, part, standIn), trial)
  return STAND_INS.every((standIn) => classesOfFaults(mendedWith(standIn)).includes(errorClass))
}

export const severalFaults: readonly KnownDifference[] = [
  {
    name: 'another-fault-first',
    reason: 'Two parts of the expression have a fault each. Spark names one, and we name the other.',
    explains: (difference) =>
      [difference.ours, difference.spark].every((answer) => isRefusal(answer) && hasFault(difference, answer.error)),
  },
  {
    name: 'clash-beside-another-fault',
    reason: 'The collations of some operands clash, and the expression would be refused even without collations.',
    explains(difference) {
      const { ours, spark } = difference
      const [clash, other] = isClashError(ours) ? [ours, spark] : [spark, ours]
      return (
        [ours, spark].every(isRefusal) &&
        isClashError(clash) &&
        partsOf(difference).some(
          (part) => answerTo(difference, part).error === ours.error && mixesCollations(difference, part),
        ) &&
        referenceAnswer(withoutCollations(difference)).error === other.error
      )
    },
  },
  {
    name: 'fault-after-a-clash',
    reason: 'We refuse a call for its clashing collations. Spark lets it pass, and refuses the use of its result.',
    explains: (difference) =>
      [difference.ours, difference.spark].every(isRefusal) &&
      isClashError(difference.ours) &&
      earlyClashes(difference).some((call) =>
        givesSparksAnswer(replacing(difference, call, CLASHED_STRING), difference),
      ),
  },
]
