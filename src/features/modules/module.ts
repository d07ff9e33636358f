// From an expression to the generated code of a module.

import type { Expression } from 'estree'
import { rowFunction } from '../../codegen/row-functions.ts'
import { js, jsExpr } from '../../codegen/template.ts'
import { DEFAULT_TUNING, type Tuning } from '../../codegen/tuning.ts'
import { Context } from '../../compiler/analyze/context.ts'
import { asFilter } from '../../compiler/analyze/filters.ts'
import { metered } from '../../compiler/meter.ts'
import { optimize } from '../../compiler/optimize/optimize.ts'
import { slotRules } from '../../compiler/optimize/slots.ts'
import type { Options } from '../../compiler/options/options.ts'
import { setupOf } from '../../compiler/options/setup.ts'
import { parse } from '../../compiler/pipeline.ts'
import type { Edition, Setup } from '../../compiler/seam.ts'
import { interpreterEngine } from '../../interp/engine.ts'
import { Arguments, type Params } from '../../language/parameters/arguments.ts'
import { printSql } from '../../language/sql/print.ts'
import { type ParameterSource, type Use, usesIn } from '../../language/tree/normalize.ts'
import type { Typed } from '../../language/tree/typed.ts'
import { fillWritten } from '../../link/fill-slots.ts'
import { needsIsolation } from '../../link/linker.ts'
import { isolated } from '../../runtime/evaluation/isolation.ts'
import { resultConverter } from '../../runtime/values/results.ts'
import { BOOLEAN } from '../../types/data-type.ts'
import { ExpressionError, spanOf, unlessRaises } from '../../types/errors.ts'
import { withinStack } from '../../types/limits.ts'
import { describeTaken, type Interface } from './declarations.ts'
import { withJoinedLists } from './joined-lists.ts'
import { ModuleLinker } from './module-linker.ts'
import { ModuleUnit } from './module-unit.ts'
import { OpenParameters } from './open-parameters.ts'
import { type Binding, binder, type Parameter, type Source } from './runtime/bind.ts'
import { converting, countWith, failing, filterWith } from './runtime/methods.ts'
import { givenList, givenLists, givenTuples, givenValue, picker } from './runtime/parameter-values.ts'
import type { Export } from './runtime-exports.ts'
import { StandIns } from './stand-ins.ts'
import { Trials } from './trials.ts'

/** A module can hold no function of the caller's. */
export type ModuleOptions = Omit<Options, 'functions' | 'regexEngine' | 'clock'>

export interface Compiled extends Interface {
  readonly sql: string
  /** The body of a function that returns `bind`, or an object of the four methods. */
  readonly body: string
  /** What the body needs of the runtime. */
  readonly used: readonly Export[]
}

export function compileModule(
  expression: unknown,
  options: ModuleOptions,
  edition: Edition,
  tuning: Partial<Tuning> = {},
): Compiled {
  return withinStack(options.limits, () => {
    const usual = setupOf(options, edition)
    const linker = new ModuleLinker(usual.environment.linker)
    const environment = { ...usual.environment, linker }
    const setup: Setup = { ...usual, environment, engine: interpreterEngine(linker, 'interpreter') }
    const unit = new ModuleUnit(linker, { ...DEFAULT_TUNING, ...tuning })
    return linker.budget.within(() => write(expression, options.params ?? {}, setup, unit))
  })
}

function write(expression: unknown, params: Params, setup: Setup, unit: ModuleUnit): Compiled {
  const { environment } = setup
  const { linker } = unit
  const context = new Context(environment, [])
  const { lenient } = linker.settings
  const parsed = parse(expression, linker.settings)
  const isOpen = (name: string): boolean => !Object.hasOwn(params, name)
  const { limits } = linker.settings
  const { uses } = usesIn(parsed, limits)
  const { joined, parts } = withJoinedLists(parsed, isOpen, limits)
  const open = usesIn(joined, limits).uses.filter(({ node }) => isOpen(node.name))
  const standIns = new StandIns(open.length, context, linker)
  const { tree, terms, taken } = new OpenParameters(
    joined,
    new Trials(open, asLiterals(new Arguments(params, linker.settings)), context, setup),
    standIns,
  )

  // The charges for `limits.work` depend on which nodes are slots, so they come after the stand-ins have gone.
  const finished = (complete: Typed): Typed =>
    metered(standIns.reveal(optimize(complete, linker, context.slots, slotRules)), linker)
  const root = finished(tree)
  const isPredicate = declareFilters(() => (root.type === BOOLEAN ? root : finished(asFilter(tree, context))), unit)
  declareEvaluate(root, unit)
  const methods = methodsOf(root, unit)

  const sourceOf = ({ node: { name, span }, path }: Use): Source => ({
    name: [name, ...path].join('.'),
    key: name,
    span,
    pick: path.length > 0 || lenient ? unit.make(picker, path, lenient, span) : undefined,
  })
  const readerOf = ({ node, isList, tuple }: Use): Parameter['read'] => {
    if (tuple) return unit.make(givenTuples, tuple.length)
    return parts.has(node.name) ? givenLists : isList ? givenList : givenValue
  }
  const binding: Binding = {
    parameters: open.map((use, i) => ({
      ...sourceOf(use),
      parts: parts.get(use.node.name)?.map(sourceOf),
      read: readerOf(use),
      takes: describeTaken(taken[i], use.isList),
    })),
    terms,
    fixed: [...new Set(uses.map(({ node }) => node.name))].filter((name) => !isOpen(name)),
    slotCount: standIns.slotCount,
  }
  const exported =
    open.length === 0
      ? methods
      : jsExpr`${unit.reference(binder, 'binder')}(${unit.reference(binding, 'binding')}, ${methods})`
  return {
    ...unit.finishModule(exported),
    sql: typeof expression === 'string' ? expression : (unlessRaises(() => printSql(parsed, linker.settings)) ?? ''),
    isLenient: lenient,
    columns: environment.schema?.filter(({ name }) => context.columns.has(name)),
    parameters: open.flatMap((use, i) =>
      (parts.get(use.node.name) ?? [use]).map(({ node, path, isList }) => ({
        name: node.name,
        path,
        isList,
        taken: taken[i],
      })),
    ),
    dataType: root.type,
    isPredicate,
  }
}

function asLiterals(args: Arguments): ParameterSource {
  return {
    read(use) {
      const items = args.read(use)
      if (items.every(({ kind }) => kind !== 'liveSlot')) return items.map((item) => fillWritten(item, args.values))
      throw new ExpressionError('UNSUPPORTED_FEATURE.MODULE', 'A module cannot hold a live set.', use.node.span)
    },
  }
}

/** Declares `test`, `filter` and `count`. For an expression that is no predicate, they fail when they are called. */
function declareFilters(predicate: () => Typed, unit: ModuleUnit): boolean {
  let condition: Typed
  try {
    condition = predicate()
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error
    const fail = unit.reference(unit.make(failing, error.code, error.reason, spanOf(error)), 'notAFilter')
    unit.keep(js`const test = ${fail}, filter = ${fail}, count = ${fail}`)
    return false
  }
  unit.keep(js`
    const test = ${rowFunction('test', condition, unit)}
    const filter = ${unit.reference(filterWith, 'filterWith')}(${rowFunction('filter', condition, unit)}, test)
    const count = ${unit.reference(countWith, 'countWith')}(${rowFunction('count', condition, unit)}, test)`)
  return true
}

function declareEvaluate(root: Typed, unit: ModuleUnit): void {
  const evaluate = rowFunction('evaluate', root, unit)
  const convert = unit.make(resultConverter, root.type)
  const converted =
    convert && jsExpr`${unit.reference(converting, 'converting')}(${evaluate}, ${unit.reference(convert, 'toResult')})`
  unit.keep(js`const evaluate = ${converted ?? evaluate}`)
}

function methodsOf(root: Typed, unit: ModuleUnit): Expression {
  if (!needsIsolation(root)) return jsExpr`{ test, filter, count, evaluate }`
  const { budget, clock } = unit.linker
  const state = [unit.reference(budget, 'budget'), unit.reference(clock, 'clock')]
  const isolate = unit.reference(isolated, 'isolated')
  return jsExpr`{
    test: ${isolate}(test, ${state}),
    filter: ${isolate}(filter, ${state}),
    count: ${isolate}(count, ${state}),
    evaluate: ${isolate}(evaluate, ${state}),
  }`
}
