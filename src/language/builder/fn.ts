import { builtInNames } from '../family-of.ts'
import { type Expr, NO_ARGS } from '../tree/expr.ts'
import { rewrite } from '../tree/rewrite.ts'
import { type Column, callOf, columnOf, type Operand, textArgument, treeOf } from './column.ts'
import type { BuiltInFunctions } from './signatures/index.ts'

/** A lambda for `fn.exists` and the like. It is called once, with a `Column` for each parameter that it declares. */
export type LambdaOperand = (first: Column, second: Column, third: Column) => Operand

/** Every SQL function, by its Spark name. */
export interface Functions extends BuiltInFunctions {
  /** Calls a function by name, such as one from the `functions` option. */
  call_function(name: string, ...args: Operand[]): Column
}

const PARAMETER_LEVEL = /^_lambda(\d+)_/

/**
 * A lambda's parameters must not be shadowed by those of a lambda inside it. So they are named once the body is built,
 * with a level above every level in the body.
 */
function lambdaOf(build: (...parameters: Column[]) => Operand): Column {
  const variable = (name: string): Expr => ({ kind: 'column', path: [name], args: NO_ARGS })
  const unnamed = Array.from({ length: Math.max(1, build.length) }, () => variable('_lambda'))
  const body = treeOf(build(...unnamed.map(columnOf)))
  const level = highestLevel(body) + 1
  const parameters = unnamed.map((_, i) => `_lambda${level}_${i + 1}`)
  const named = rewrite(body, (node) => (unnamed.includes(node) ? variable(parameters[unnamed.indexOf(node)]) : node))
  return columnOf({ kind: 'lambda', parameters, args: [named] })
}

function highestLevel(body: Expr): number {
  let highest = 0
  // A Set's loop also visits what is added to it, each node once.
  const nodes = new Set([body])
  for (const node of nodes) {
    if (node.kind === 'lambda') highest = Math.max(highest, Number(PARAMETER_LEVEL.exec(node.parameters[0])?.[1] ?? 0))
    for (const arg of node.args) nodes.add(arg)
  }
  return highest
}

function caller(name: string): (...args: Operand[]) => Column {
  return (...args) =>
    callOf(
      name,
      args.map((arg) => (typeof arg === 'function' ? lambdaOf(arg as () => Operand) : arg)),
    )
}

function allFunctions(): Functions {
  // Made without a prototype, the object starts as a dictionary, and V8 builds no shape for each added name.
  const functions = Object.create(null)
  for (const name of builtInNames()) if (/^\w+$/.test(name)) functions[name] = caller(name)
  functions.call_function = (name: string, ...args: Operand[]): Column =>
    caller(textArgument(name, 'A function name').toLowerCase())(...args)
  return Object.freeze(Object.setPrototypeOf(functions, Object.prototype))
}

/** Every SQL function, by its Spark name: `fn.lower(col('status'))`. A string argument is a literal. */
export const fn: Functions = /* @__PURE__ */ allFunctions()
