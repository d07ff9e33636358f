// V8 takes seconds to optimize the hundreds of helpers of a huge list. The list's terms nearly always come in a few
// shapes that differ only in their constants, so each shape is emitted once, in a loop over tables of the constants.

import type { Expression, Statement } from 'estree'
import { isConstantItem, type Typed, variable } from '../language/tree/typed.ts'
import { totalWeight } from '../link/weight.ts'
import { typeKey } from '../types/coercion.ts'
import { isInt32 } from '../types/data-type.ts'
import { FALSE, literal, switchOn } from './nodes.ts'
import { type Exit, keyOf, type Scope, variableKey } from './scope.ts'
import type { Chain, Term } from './split.ts'
import { js, jsExpr } from './template.ts'
import type { Tuning } from './tuning.ts'

/** Adjacent terms. With `shapes`, the number of each term's shape, they are worth a loop. */
export interface Segment {
  readonly terms: readonly Term[]
  readonly shapes?: readonly number[] | undefined
}

/** A loop pays only if its shapes repeat about this often. */
const TERMS_PER_SHAPE = 4

/** Cuts the terms wherever their shapes would no longer fit in one function. */
export function segments(terms: readonly Term[], { tableRun, helperWeight }: Tuning): Segment[] {
  if (terms.length < tableRun) return [{ terms }]
  const shapeOf = shapeNamer()
  const found: Segment[] = []
  let numbers = new Map<string, number>()
  let shapes: number[] = []
  let weight = 0
  const cut = (end: number): void => {
    const isWorthIt = shapes.length >= TERMS_PER_SHAPE * numbers.size && weight <= helperWeight
    found.push({ terms: terms.slice(end - shapes.length, end), shapes: isWorthIt ? shapes : undefined })
    numbers = new Map()
    shapes = []
    weight = 0
  }
  for (const [i, term] of terms.entries()) {
    const shape = term.map(shapeOf).join()
    if (!numbers.has(shape)) {
      if (shapes.length > 0 && weight + totalWeight(term) > helperWeight) cut(i)
      numbers.set(shape, numbers.size)
      weight += totalWeight(term)
    }
    shapes.push(numbers.get(shape) as number)
  }
  cut(terms.length)
  return found
}

/** Gives two nodes the same key exactly when their code differs only in constants. */
function shapeNamer(): (node: Typed) => string {
  const numbers = new Map<unknown, number>()
  const number = (key: unknown): number => {
    if (!numbers.has(key)) numbers.set(key, numbers.size)
    return numbers.get(key) as number
  }
  const shapeOf = (node: Typed): string => {
    if (node.kind === 'constant') return `${node.value === null ? 'null' : 'constant'} ${number(typeKey(node.type))}`
    if (keyOf(node) !== undefined) return `read ${number(keyOf(node))}`
    if (node.kind === 'live') return `live ${node.id}`
    if (isConstantItem(node) || bindsVariables(node)) return `only ${number(node)}`
    const detail =
      node.kind === 'call'
        ? `${number(node.operation)} ${Boolean(node.span)}`
        : node.kind === 'compare'
          ? node.operator
          : ''
    return `${node.kind} ${detail}(${node.args.map(shapeOf)})`
  }
  return shapeOf
}

function bindsVariables({ kind }: Typed): boolean {
  return kind === 'let' || kind === 'lambda'
}

export function tableLoop(chain: Chain, { terms, shapes = [] }: Segment, scope: Scope, finish: Exit): Statement[] {
  const { unit } = scope
  const groups: Term[][] = []
  const positions = Int32Array.from(terms, (term, i) => {
    groups[shapes[i]] ??= []
    return groups[shapes[i]].push(term) - 1
  })
  const [index, position] = [unit.name('i'), unit.name('at')]
  const bodies = groups.map((group) => {
    const inner = scope.nested()
    const reads: Statement[] = []
    const generalized = group[0].map((_, i) =>
      generalize(
        group.map((term) => term[i]),
        groups.length === 1 ? index : position,
        inner,
        reads,
      ),
    )
    return [...reads, ...chain.step(generalized, inner, finish)]
  })
  const body =
    groups.length === 1
      ? bodies[0]
      : js`
        const ${position} = ${unit.reference(positions, 'positions')}[${index}]
        ${switchOn(jsExpr`${unit.reference(Int32Array.from(shapes), 'shapes')}[${index}]`, bodies)}`
  return js`for (let ${index} = 0; ${index} < ${literal(terms.length)}; ${index}++) { ${body} }`
}

/** One node that stands for all of these, reading from tables whatever differs among them. */
function generalize(nodes: readonly Typed[], position: Expression, scope: Scope, reads: Statement[]): Typed {
  const { unit, frame } = scope
  const [first] = nodes
  if (first.kind === 'constant') {
    const values = nodes.map((node) => (node as typeof first).value)
    if (values.every((value) => Object.is(value, first.value))) return first
    const table = unit.reference(isInt32(first.type) ? Int32Array.from(values as number[]) : values, 'table')
    const name = unit.name('value')
    reads.push(...js`const ${name} = ${table}[${position}]`)
    const id = unit.newVariableId()
    scope.remember(variableKey(id), { isNull: FALSE, value: name })
    return variable(id, first.type, false)
  }
  if (first.args.length === 0 || first.kind === 'shared' || bindsVariables(first)) return first
  const args = first.args.map((_, i) =>
    generalize(
      nodes.map((node) => node.args[i]),
      position,
      scope,
      reads,
    ),
  )
  const general = { ...first, args }
  if (first.kind === 'call' && first.operation.raises) {
    const places = nodes.map((node) => node.span)
    frame.places.set(general, jsExpr`${unit.reference(places, 'places')}[${position}]`)
  }
  return general
}
