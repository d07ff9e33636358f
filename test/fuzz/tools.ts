import { check, compile, type Evaluator, type Reason } from '../../src/index.ts'
import { isBadValue } from './bad-values.ts'
import { expectSame, type FuzzCase, NOW, outcome } from './engines.ts'

/** Throws unless `check` reports what `compile` refuses, and all that it says of the rows is so. */
export function checkCheck({ sql, schema, rows, options: given }: FuzzCase): void {
  const options = { clock: () => NOW, ...given, schema }
  const { problems, dataType } = check(sql, options)
  const codes = problems.map(({ code }) => code)
  const built = outcome(() => compile(sql, options))
  if ('error' in built) {
    // `check` runs no subquery.
    const isReported = codes.includes(built.error) || /SELECT|VALUES/.test(sql)
    if (!isReported) throw new Error(`compile gave ${built.error}, and check ${codes}`)
    return
  }
  const evaluator = built.value as Evaluator
  expectSame('dataType', { value: String(dataType) }, { value: String(evaluator.dataType) })
  const impossible = codes.includes('NEVER_TRUE') ? true : codes.includes('ALWAYS_TRUE') ? false : undefined
  for (const row of rows) {
    const answer = outcome(() => evaluator.evaluate(row))
    if ('value' in answer && answer.value === impossible) throw new Error(`${codes}, but a row gave ${impossible}`)
  }
}

/** Throws unless `why` gives the value or the error of `evaluate`, with parts that fit it. */
export function checkWhy({ sql, schema, rows, options: given }: FuzzCase): void {
  const options = { clock: () => NOW, ...given, schema }
  if ('error' in outcome(() => compile(sql, options))) return
  // Each has its own sequence of random numbers.
  const [{ why }, { evaluate }] = [compile(sql, options), compile(sql, options)]
  for (const row of rows) {
    const [reason, wanted] = [outcome(() => why(row)), outcome(() => evaluate(row))]
    if (isBadValue(reason) && 'error' in wanted) continue
    expectSame('why', 'value' in reason ? { value: (reason.value as Reason).value } : reason, wanted)
    if ('value' in reason) checkParts(reason.value as Reason, sql)
  }
}

function checkParts({ sql, position, parts, reached, item, value }: Reason, text: string): void {
  expectSame('the text at its position', { value: text.slice(position?.start, position?.end) }, { value: sql })
  if (!reached && parts.some((part) => part.reached)) throw new Error(`${sql} was not reached, but a part of it was`)
  if (item) expectSame(`the item of ${sql} is NULL`, { value: item.value === null }, { value: value === null })
  for (const part of parts) checkParts(part, text)
}
