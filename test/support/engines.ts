import { expect } from 'vitest'
import {
  type Column,
  compile,
  type Evaluator,
  ExpressionError,
  interpret,
  type Options,
  query,
} from '../../src/index.ts'
import * as interpreter from '../../src/interpreter.ts'

type Expression = string | Column

export const engines: Record<string, (expression: Expression, options?: Options) => Evaluator> = {
  codegen: compile,
  interpreter: interpret,
  reference: (expression, options) => interpret(expression, { ...options, optimize: false }),
}

export const queryEngines: Record<string, typeof query> = {
  codegen: query,
  interpreter: interpreter.query,
}

export const upTo = <T = number>(length: number, item = (i: number) => i as T): T[] =>
  Array.from({ length }, (_, i) => item(i))

/** The value on which all three engines agree. */
export function evaluate(expression: Expression, row: object = {}, options: Options = {}): unknown {
  const [first, ...others] = Object.values(engines).map((engine) => engine(expression, options).evaluate(row))
  for (const other of others) expect(other).toStrictEqual(first)
  return first
}

export function thrownBy(run: () => unknown): ExpressionError {
  let result: unknown
  try {
    result = run()
  } catch (error) {
    if (error instanceof ExpressionError) return error
    throw error
  }
  return expect.fail(`Expected an ExpressionError, got ${String(result)}`)
}

/** The error on which all three engines agree. */
export function failure(expression: Expression, row: object = {}, options: Options = {}): ExpressionError {
  const [first, ...others] = Object.values(engines).map((engine) =>
    thrownBy(() => engine(expression, options).evaluate(row)),
  )
  for (const other of others) expect(other.message).toBe(first.message)
  return first
}
