// An engine may skip a column that cannot change the result, and so miss a bad value in it that the reference meets.
// Its answer must then be the one that the reference gives whichever good value stands in the bad one's place.
import { isDeepStrictEqual } from 'node:util'
import type { Outcome } from './engines.ts'

type Row = Record<string, unknown>
type Reference = (row: Row) => Outcome

export const isBadValue = (outcome: Outcome): boolean => 'error' in outcome && outcome.error === 'INVALID_ROW_VALUE'

/** The reference stops at a bad value, so the column that it read last is the one that holds it. */
function lastColumnRead(reference: Reference, row: Row): string {
  let last = ''
  const get = (target: Row, name: string) => {
    if (Object.hasOwn(target, name)) last = name
    return target[name]
  }
  reference(new Proxy(row, { get }))
  return last
}

/** The reference's answer once each bad value is replaced by the donor's, or else by NULL. None if that does not help. */
function answerWhenMended(reference: Reference, row: Row, donor: Row): Outcome | undefined {
  const answer = reference(row)
  if (!isBadValue(answer)) return answer
  const column = lastColumnRead(reference, row)
  if ((row[column] ?? null) === null) return undefined
  const { [column]: replacement = null, ...unused } = donor
  return answerWhenMended(reference, { ...row, [column]: replacement }, unused)
}

/** Whether the row's bad values cannot matter to the answer. The donors supply values to try in their place. */
export function isJustified(answer: Outcome, reference: Reference, row: Row, donors: readonly Row[]): boolean {
  const mended = [{}, ...donors].flatMap((donor) => answerWhenMended(reference, row, donor) ?? [])
  return mended.length > 0 && mended.every((each) => isDeepStrictEqual(each, answer))
}
