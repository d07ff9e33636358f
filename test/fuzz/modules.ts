// Builds a module for each case. Each module must give what the reference gives, and so must its `bind`, unless
// that refuses the values.

import { runInThisContext } from 'node:vm'
import fc from 'fast-check'
import { compiling } from '../../src/api/compiling.ts'
import { type Compiled, compileModule } from '../../src/features/modules/module.ts'
import { runtimeFor } from '../../src/features/modules/runtime-exports.ts'
import { type Evaluator, interpret } from '../../src/index.ts'
import { isBadValue } from './bad-values.ts'
import { checkMethods, expectSame, type FuzzCase, NOW, outcome } from './engines.ts'
import { pickerOf, withParameters } from './parameters.ts'

const TUNINGS = [{}, {}, { helperWeight: 6, tableRun: Infinity }, { helperWeight: 60, tableRun: 4 }]

/** What each module exports: its methods, or `bind`. Each has only the runtime that it reaches. */
function loadAll(modules: readonly Compiled[]) {
  return modules.map(({ used, body }) =>
    runInThisContext(`(() => { 'use strict'; ${runtimeFor(used)} return (() => { ${body} })() })()`),
  )
}

/** A module has its own copy of each class, such as `Decimal`. */
function withoutClasses(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || value instanceof Date || value instanceof Uint8Array) return value
  if (Array.isArray(value)) return value.map(withoutClasses)
  if (value instanceof Map) return new Map(withoutClasses([...value]) as [])
  if (Object.getPrototypeOf(value) === Object.prototype)
    return Object.fromEntries(withoutClasses(Object.entries(value)) as [])
  return { ...value, text: String(value) }
}

function checkModule(
  name: string,
  methods: Evaluator,
  { dataType, parameters }: Compiled,
  reference: Evaluator,
  { rows }: FuzzCase,
) {
  const comparable = ({ test, filter, count, evaluate }: Evaluator, type: unknown) =>
    ({ test, filter, count, dataType: type, evaluate: (row) => withoutClasses(evaluate(row)) }) as Evaluator
  // Where a parameter is NULL, `prepare` may have no type for the result.
  // A module counts an integer parameter with the most digits, which changes only the precision.
  const shape = (type: unknown) => String(type).replace(parameters.length > 0 ? /^decimal\(\d+/ : /^$/, '')
  const isAlike = String(reference.dataType) === 'void' || shape(reference.dataType) === shape(dataType)
  const type = isAlike ? reference.dataType : dataType
  checkMethods(name, comparable(methods, type), comparable(reference, reference.dataType), rows)
  if (String(reference.dataType) === 'boolean' || rows.length === 0) return
  const [got, wanted] = [methods, reference].map(({ test }) => outcome(() => test(rows[0])))
  if (wanted.error !== 'INVALID_ROW_VALUE') expectSame(`${name}: test`, got, wanted)
}

/** A module has no `clock` option. */
function atFixedTime<Result>(work: () => Result): Result {
  const { now } = Date
  Date.now = () => NOW
  try {
    return work()
  } finally {
    Date.now = now
  }
}

const optionsOf = ({ schema, options: { clock, ...options } }: FuzzCase) => ({ ...options, schema })
const suitsModule = ({ options }: FuzzCase) => !options.functions && !options.regexEngine

export function checkModules(cases: readonly FuzzCase[], stream: Iterator<number>): void {
  const pick = pickerOf(stream)
  atFixedTime(() => {
    const built = cases.filter(suitsModule).flatMap((drawn) => {
      const reference = outcome(() => interpret(drawn.sql, { ...optionsOf(drawn), optimize: false }))
      const module = outcome(() => compileModule(drawn.sql, optionsOf(drawn), compiling(), pick(TUNINGS)))
      if ('value' in module && 'value' in reference) return { drawn, module: module.value, reference: reference.value }
      expectSame(`building ${drawn.sql}`, module, reference)
      return []
    })
    const loaded = loadAll(built.map(({ module }) => module))
    for (const [i, { drawn, module, reference }] of built.entries()) {
      checkModule(`the module for ${drawn.sql}`, loaded[i], module, reference, drawn)
    }
  })
}

/** Counts the bindings that the reference takes, and how many of them the modules took. */
export function checkModulesWithBind(cases: readonly FuzzCase[], stream: Iterator<number>) {
  const pick = pickerOf(stream)
  const counts = { valid: 0, taken: 0 }
  atFixedTime(() => {
    const built = cases.filter(suitsModule).flatMap((drawn) => {
      const parameterized = withParameters(drawn, pick)
      if (!parameterized || Object.keys(parameterized.bindings[0]).length === 0) return []
      const module = outcome(() =>
        compileModule(parameterized.expression, optionsOf(drawn), compiling(), pick(TUNINGS)),
      )
      return { drawn, ...parameterized, module: module.value }
    })
    const modules = built.flatMap(({ module }) => module ?? [])
    const binds = loadAll(modules)
    for (const { drawn, expression, bindings, module } of built) {
      for (const params of bindings.slice(1)) {
        const what = `the module for ${drawn.sql} with ${fc.stringify(params)}`
        const options = { ...optionsOf(drawn), params: { ...drawn.options.params, ...params }, optimize: false }
        const reference = outcome(() => interpret(expression, options))
        if ('value' in reference) counts.valid++
        const bound = module && outcome(() => binds[modules.indexOf(module)](params))
        if (!bound || bound.error === 'UNSUPPORTED_FEATURE.PARAMETER_VALUE') continue
        if ('error' in bound || 'error' in reference) expectSame(what, bound, reference)
        else {
          // A term with several variants seems costlier, so it may be skipped where it would have met a bad value.
          const rows = drawn.rows.filter((row) => !isBadValue(outcome(() => reference.value.evaluate(row))))
          checkModule(what, bound.value, module, reference.value, { ...drawn, rows })
        }
        counts.taken++
      }
    }
  })
  return counts
}
