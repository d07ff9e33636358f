import type { Expression, Identifier, Statement } from 'estree'
import { freeVariables, type Typed } from '../language/tree/typed.ts'
import { totalWeight, weightOf } from '../link/weight.ts'
import { cheapFirst } from './cheap-first.ts'
import { emit, readAhead } from './emit.ts'
import { breakTo } from './nodes.ts'
import { boxed, type Emitted, type Exit, nullableVariable, type Scope, variableKey } from './scope.ts'
import { segments, tableLoop } from './tables.ts'
import { js, jsExpr } from './template.ts'

/** One step's nodes: a list item, a term of AND or OR, or a condition with its result. */
export type Term = readonly Typed[]

/** A run of steps that share one state variable, any of which may end the run. */
export interface Chain {
  /** Names its helper functions. */
  readonly stem: string
  readonly state: Identifier
  readonly isFinished: Expression
  /** Other variables that the steps read. */
  readonly captured: readonly Identifier[]
  /** The steps are single terms, whose order does not change the result. */
  readonly isUnordered?: boolean
  step(term: Term, scope: Scope, finish: Exit): Statement[]
}

/** Statements for a scope, given the way to end the run. */
type Steps = (scope: Scope, finish: Exit) => Statement[]

/** How many helpers one function calls before they get a level of their own. */
const CALLS_PER_FUNCTION = 64

export function needsSplit(nodes: readonly Typed[], { unit }: Pick<Scope, 'unit'>): boolean {
  return nodes.length >= unit.tuning.tableRun || totalWeight(nodes) > unit.tuning.helperWeight
}

/** An operand is moved out well before it would fill a function, since its siblings may be as large. */
export function isTooHeavy(node: Typed, { unit }: Scope): boolean {
  return node.args.length > 0 && weightOf(node) > unit.tuning.helperWeight && node.kind !== 'shared'
}

/** The chain's steps in place, or, for a long one, calls to helpers that pass the state along. */
export function emitSteps(chain: Chain, terms: readonly Term[], scope: Scope): Statement[] {
  const label = scope.unit.name('scan')
  const ahead = readAhead(terms[0][0], scope)
  const nodes = terms.flat()
  const steps = needsSplit(nodes, scope)
    ? split(chain, terms, variablesOf(nodes, scope), scope)
    : inSequence(chain, terms)
  return js`${ahead}; ${label}: { ${steps(scope.nested(), breakTo(label))} }`
}

/** A node's value from a function of its own. */
export function emitInHelper(node: Typed, scope: Scope): Emitted {
  const call = helperCall('part', [], variablesOf([node], scope), scope, (inner) => {
    const result = emit(node, inner)
    return js`${result.code}; return ${boxed(result)}`
  })
  const value = scope.unit.name('value')
  return nullableVariable(js`const ${value} = ${call}`, value, node.nullable)
}

function inSequence(chain: Chain, terms: readonly Term[]): Steps {
  if (chain.isUnordered) {
    return (scope, finish) => cheapFirst(terms.flat(), scope, (term, inner) => chain.step([term], inner, finish))
  }
  return (scope, finish) => terms.flatMap((term) => chain.step(term, scope, finish))
}

function split(chain: Chain, terms: readonly Term[], variables: readonly string[], { unit }: Scope): Steps {
  const { state, captured, isFinished } = chain
  const inHelpers =
    (parts: readonly Steps[]): Steps =>
    (scope, finish) =>
      parts.flatMap((part) => {
        const leave = js`return ${state}`
        const call = helperCall(chain.stem, [...captured, state], variables, scope, (inner) => [
          ...part(inner, leave),
          ...leave,
        ])
        return js`${state} = ${call}; if (${isFinished}) ${finish}`
      })

  let parts = segments(terms, unit.tuning).flatMap((segment): Steps[] => {
    if (segment.shapes) return [(scope, finish) => tableLoop(chain, segment, scope, finish)]
    return chunks(segment.terms, totalWeight, unit.tuning.helperWeight).map((chunk) => inSequence(chain, chunk))
  })
  while (parts.length > CALLS_PER_FUNCTION) parts = chunks(parts, () => 1, CALLS_PER_FUNCTION).map(inHelpers)
  return inHelpers(parts)
}

function chunks<Item>(items: readonly Item[], weigh: (item: Item) => number, most: number): Item[][] {
  const result: Item[][] = []
  let weight = Infinity
  for (const item of items) {
    weight += weigh(item)
    if (result.length === 0 || weight > most) {
      result.push([])
      weight = weigh(item)
    }
    result[result.length - 1].push(item)
  }
  return result
}

/** The keys of the variables from outside that the nodes use. */
function variablesOf(nodes: readonly Typed[], scope: Scope): string[] {
  const ids = new Set<number>()
  for (const node of nodes) freeVariables(node, [], ids)
  return Array.from(ids, variableKey).filter((key) => scope.recall(key))
}

/** Declares a helper and returns the call to it. `passed` keep their names inside. */
function helperCall(
  stem: string,
  passed: readonly Identifier[],
  variables: readonly string[],
  scope: Scope,
  body: (scope: Scope) => Statement[],
): Expression {
  const inner = scope.detached()
  const names = variables.map((key) => {
    const name = scope.unit.name('value')
    inner.remember(key, nullableVariable([], name))
    return name
  })
  const shared = [...scope.rows.parameters, ...passed]
  const code = body(inner)
  const helper = scope.unit.helper(stem, [...shared, ...names], [...inner.frame.head, ...inner.frame.prologue, ...code])
  return jsExpr`${helper}(${shared}, ${variables.map((key) => boxed(scope.recall(key) as Emitted))})`
}
