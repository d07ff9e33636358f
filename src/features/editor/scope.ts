// What is in scope at a place in unfinished text. Types come from the real analyzer, which is given a small expression
// made of the enclosing lambdas and the value in question.

import { analyze } from '../../compiler/analyze/analyze.ts'
import { Context, type Environment, type Observer } from '../../compiler/analyze/context.ts'
import { parse } from '../../compiler/pipeline.ts'
import { type Expr, literal } from '../../language/tree/expr.ts'
import { normalize, type ParameterSource } from '../../language/tree/normalize.ts'
import { type DataType, VOID } from '../../types/data-type.ts'
import { unlessRaises } from '../../types/errors.ts'
import { withinStack } from '../../types/limits.ts'
import { BEFORE_A_VALUE } from './keywords.ts'
import { isName, keyOf, nameOf, type Token } from './tokens.ts'

/** A bracket that is open. */
export interface Bracket {
  /** The word before it, in upper case. */
  readonly callee: string
  readonly start: number
  /** If the argument that is being written is a lambda: its variables, and where its body starts. */
  lambda?: { readonly variables: readonly string[]; readonly bodyStart: number } | undefined
}

/** The brackets that are open after these tokens, outermost first. */
export function openBrackets(tokens: readonly Token[]): Bracket[] {
  const open: Bracket[] = []
  for (const [i, token] of tokens.entries()) {
    const key = keyOf(token)
    const innermost = open.at(-1)
    if (key === '(' || key === '[') open.push({ callee: keyOf(tokens[i - 1]), start: (tokens[i - 1] ?? token).from })
    else if (key === ')' || key === ']') open.pop()
    else if (innermost && key === ',') innermost.lambda = undefined
    else if (innermost && key === '->') {
      const variables = tokens
        .slice(startOfGroup(tokens, i - 1), i)
        .filter(isName)
        .map(nameOf)
      innermost.lambda = { variables, bodyStart: token.to }
    }
  }
  return open
}

/** For a closing bracket, the index of the one that opens it. For any other token, its own. */
function startOfGroup(tokens: readonly Token[], last: number): number {
  let depth = 0
  for (let i = last; i > 0; i--) {
    const key = keyOf(tokens[i])
    depth += key === ')' || key === ']' ? 1 : key === '(' || key === '[' ? -1 : 0
    if (depth <= 0) return i
  }
  return 0
}

/** The tokens of the value that ends with the last of these, such as `a.b[0]`, `f(x).y` or `:user.team`. */
export function lastValue(tokens: readonly Token[]): Token[] {
  let first = startOfGroup(tokens, tokens.length - 1)
  while (first > 0) {
    const [before, key] = [tokens[first - 1], keyOf(tokens[first])]
    const isCall = key === '(' && isName(before) && !BEFORE_A_VALUE.has(keyOf(before))
    if (!isCall && key !== '[' && key !== '.' && keyOf(before) !== '.') break
    first = startOfGroup(tokens, first - 1)
  }
  return tokens.slice(keyOf(tokens[first - 1]) === ':' ? first - 1 : first)
}

/** The type that `value` has inside the open brackets, if it can be told. */
export function typeOf(
  value: string,
  text: string,
  open: readonly Bracket[],
  environment: Environment,
): DataType | undefined {
  const heads = open.flatMap(({ start, lambda }) => (lambda ? `${text.slice(start, lambda.bodyStart)} ` : []))
  const start = heads.join('').length
  const probe = heads.join('') + value + ')'.repeat(heads.length)
  const { settings } = environment.linker
  const isValue = ({ span }: Expr): boolean =>
    span !== undefined &&
    /^\(*$/.test(probe.slice(start, span.start)) &&
    span.start >= start &&
    /^\)*$/.test(probe.slice(span.end))
  let type: DataType | undefined
  // The calls around the value mostly fail, since it is not their lambda's whole body. By then it has been seen.
  const observer: Observer = {
    analyzed(node, result) {
      if (isValue(node)) type = result.type
      return result
    },
    failed(_node, error) {
      throw error
    },
  }
  const asNulls: ParameterSource = { read: () => [literal(VOID, null)] }
  const run = (): unknown =>
    analyze(normalize(parse(probe, settings), asNulls, settings.limits), new Context(environment, [], observer))
  unlessRaises(() => withinStack(settings.limits, run))
  return type
}

/** The tables that the text's FROM clauses name, by each name that they go by there, in lower case. */
export function tablesIn(tokens: readonly Token[], { tables }: Environment): Map<string, Environment['schema']> {
  const found = new Map<string, Environment['schema']>()
  for (const [i, token] of tokens.entries()) {
    const name = keyOf(tokens[i - 1]) === 'FROM' ? nameOf(token).toLowerCase() : ''
    const table = tables.get(name)
    if (!table) continue
    const alias = tokens[keyOf(tokens[i + 1]) === 'AS' ? i + 2 : i + 1]
    const hasAlias = isName(alias) && !/^(WHERE|LIMIT)$/.test(keyOf(alias))
    found.set(hasAlias ? nameOf(alias).toLowerCase() : name, table.schema)
  }
  return found
}
