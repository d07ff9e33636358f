// Enforces `limits.work`. The charges are part of the tree, so every engine counts the same work.

import { operatorCallee } from '../functions/operators/calls.ts'
import type { Computed } from '../functions/spec.ts'
import { CATCH, COMPARE, CONVERT, SEARCH, type Work } from '../functions/work.ts'
import type { Expr } from '../language/tree/expr.ts'
import type { Callee, Charge } from '../language/tree/operation.ts'
import {
  call,
  constant,
  isConstantItem,
  lastReader,
  type Reader,
  type Typed,
  type TypedOf,
  typed,
  withArgs,
} from '../language/tree/typed.ts'
import type { Linker } from '../link/linker.ts'
import { ELEMENT_SIZE } from '../runtime/evaluation/budget.ts'
import { getOrCreate } from '../runtime/evaluation/memoize.ts'
import { isUntypedVsText, UNTYPED_VS_TIMESTAMP } from '../types/coercion.ts'
import { ANY, BOOLEAN, containsType, type DataType, isComplex, typeSql } from '../types/data-type.ts'
import type { ValueList } from '../types/value.ts'

/** To analyze and optimize one written node, and to generate its code. A call counts as several. */
const NODE_WORK = 2000
/** To read, cast and hash a list's values or a column's name, for each unit of its size. */
const LIST_WORK = 16
/** To run a node that has no charge of its own. */
const STEP_WORK = 3
/** To call a lambda, and to keep its result. */
const ROUND_WORK = 12
/** A fixed cost up to this needs no charge outside a loop, since compiling the node has cost more. */
const SMALL_WORK = 200
/** A column may be read this many times outside a loop before its reads are shared. */
const FREE_READS = 8
/** A value without a schema has its type worked out for each part. */
const UNTYPED_ELEMENT_SIZE = 64

export function chargeNode(node: Expr, { budget }: Linker): void {
  if (!budget.isLimited) return
  const data = node.kind === 'literals' ? node.values : node.kind === 'column' ? node.path : undefined
  // A lambda is not analyzed as a node of its own.
  const lambdas = node.args.filter(({ kind }) => kind === 'lambda').length
  const nodes = node.kind === 'call' && !node.isOperator ? 3 + 8 * lambdas : 1
  budget.charge(NODE_WORK * nodes + LIST_WORK * budget.weigh(data, ELEMENT_SIZE))
}

/** Later stages walk all that is under a node, and its type, which may be a wide struct. */
export function chargeAnalyzed({ type, size }: Typed, { budget }: Linker): void {
  if (budget.isLimited) budget.charge(100 * size + (isComplex(type) ? 4 * typeSql(type).length : 0))
}

/** The work of building the set of an IN list. A string table first samples its members. */
export function chargeSet(type: DataType, values: ValueList, { budget }: Linker): void {
  if (!budget.isLimited || !isSized(type)) return
  budget.charge(slowness([type]) * 8 * budget.weigh(values, ELEMENT_SIZE) + 1000 * Math.min(values.length, 512))
}

/** For the work that a call does once on its constants. */
export function chargePreparation(callee: Callee, linker: Linker): void {
  const { budget } = linker
  if (!budget.isLimited) return
  const { prepare = 1 } = linker.workOf(callee)
  if (typeof prepare === 'number') {
    budget.charge(prepare * slowness(callee.parameters) * budget.weigh(callee.constants, ELEMENT_SIZE))
  } else for (const text of callee.constants) if (typeof text === 'string') budget.charge(prepare(text))
}

/**
 * Adds a charge to each node whose work is not bounded by the size of the tree. A tree with no such node is unchanged.
 * With `repeats`, the whole tree is charged like the body of a loop.
 */
export function charged(root: Typed, linker: Linker, repeats = false): Typed {
  const { budget } = linker
  if (!budget.isLimited) return root
  /** The work of the nodes without a charge in the loop body that is being visited. */
  let round = 0
  const reads = new Map<Reader, { readonly id: number; count: number }>()
  let lastId = firstFreeId(root)

  function chargeOf(
    work: Work,
    args: readonly Typed[],
    isPrepared?: (position: number) => boolean | undefined,
    mostSlowness = Infinity,
  ): Charge {
    const types = args.map(({ type }) => type)
    const factor = Math.min(slowness(types), mostSlowness)
    const isUntyped = types.some((type) => containsType(type, ({ kind }) => kind === 'any'))
    // A read leaves the elements without a schema as they are.
    const isFlat = (type: DataType): boolean => isPlain(type) || (work === READING && type === ANY)
    const isShallow = work.isShallow && types.every((type) => isFlat(type.kind === 'array' ? type.element : type))
    const element = isShallow ? 0 : Math.max(work.element ?? ELEMENT_SIZE, isUntyped ? UNTYPED_ELEMENT_SIZE : 0)
    const each = [work.each ?? 0].flat()
    let fixed = work.call * (work.each ? factor : 1) + (isUntyped ? UNTYPED_ELEMENT_SIZE : 0)
    const rates = args.map((arg, i) => {
      const prepared = work.prepare === undefined ? undefined : isPrepared?.(i)
      if (prepared || !isSized(arg.type) || arg.kind === 'lambda' || arg.kind === 'live') return 0
      const rate =
        factor *
        (each[Math.min(i, each.length - 1)] +
          (prepared === false && typeof work.prepare === 'number' ? work.prepare : 0))
      if (arg.kind !== 'constant') return rate
      if (rate) fixed += rate * budget.weigh(arg.value, element)
      return 0
    })
    return { fixed, rates, pairs: factor * (work.pairs ?? 0), element }
  }

  /** Wraps the node in an identity call that charges for its value. */
  function withCharge(node: Typed, work: Work): Typed {
    const operation = linker.describe(operatorCallee('unchanged', [node], node.type))
    return call({ ...operation, charge: chargeOf(work, [node]) }, node.type, [node], node.span)
  }

  function loopBody(body: Typed): Typed {
    const outer = round
    round = ROUND_WORK
    const visited = visit(body, true)
    const work = round
    round = outer
    const { type } = body
    return typed({ kind: 'case' }, type, [
      withCharge(constant(BOOLEAN, true), { call: work }),
      visited,
      constant(type, null),
    ])
  }

  /** Whether a constant bounds the comparison. Outside a loop, any constant has been paid for when it was made. */
  function isBounded([first, ...others]: readonly Typed[], isInLoop: boolean): boolean {
    const isShort = (node: Typed): boolean =>
      isInLoop ? node.kind === 'constant' && budget.weigh(node.value, 0) < 32 : isConstantItem(node)
    return isPlain(first.type) && (isShort(first) || others.every(isShort))
  }

  function comparison(node: Typed, isInLoop: boolean): Typed {
    const [subject, ...others] = node.args
    const count = others.reduce((sum, other) => sum + comparisonsFor(other), 0)
    round += count * (subject.type.kind === 'any' ? UNTYPED_ELEMENT_SIZE / 2 : 1)
    if (!isSized(subject.type) || isBounded(node.args, isInLoop)) return node
    const work = { call: 10 * count, each: count }
    // Plain text is read only as far as the shorter side goes.
    const isWeighed = (arg: Typed, i: number): boolean =>
      i === 0 || !(isPlain(arg.type) || arg.kind === 'values' || arg.kind === 'slotList')
    return withArgs(
      node,
      node.args.map((arg, i) => (isWeighed(arg, i) ? withCharge(arg, i === 0 ? work : COMPARE) : arg)),
    )
  }

  function chargedCall(node: TypedOf<'call'>, isInLoop: boolean): Typed {
    const { operation, args } = node
    if (operation.keepsValue) return node
    let work = linker.workOf(operation)
    const isSmall = work === COMPARE ? isBounded(args, isInLoop) : work.each === undefined && work.call <= SMALL_WORK
    if (isSmall) {
      round += work.call
      return node
    }
    // A function, unlike an operator, throws on a misfit, and `lenient` has to catch that.
    if (linker.hidesMisfits(operation) && operation.entry.includes('.') && work.each)
      work = { ...work, call: CATCH.call }
    // A search charges for its own comparisons.
    const comparesNothing = work === SEARCH || (linker.behaviourOf(operation) as Computed).ignoresCollation
    const isPrepared = (i: number): boolean | undefined =>
      linker.behaviourOf(operation).prepares?.includes(i)
        ? operation.constants[i] !== undefined || (operation.preparedIn !== undefined && isConstantItem(args[i]))
        : undefined
    return {
      ...node,
      operation: { ...operation, charge: chargeOf(work, args, isPrepared, comparesNothing ? 4 : Infinity) },
    }
  }

  /** A read may convert a long text or every element, so a column that is read often is read once. */
  function column(node: TypedOf<'column'>, isInLoop: boolean): Typed {
    const reader = lastReader(node)
    const read = getOrCreate(reads, reader, () => ({ id: lastId++, count: 0 }))
    const isLarge = isComplex(node.type)
    if (node.readers[0].origin) round += SMALL_WORK
    if (!isLarge && !isInLoop && (++read.count <= FREE_READS || node.type.kind === 'string')) return node
    return typed({ kind: 'shared', id: read.id }, node.type, [isLarge ? withCharge(node, READING) : node], node.span)
  }

  function visit(given: Typed, isInLoop: boolean): Typed {
    round += STEP_WORK
    if (given.kind === 'lambda') return withArgs(given, [loopBody(given.args[0])])
    const node = withArgs(
      given,
      given.args.map((arg) => visit(arg, isInLoop)),
    )
    if (node.kind === 'call') return chargedCall(node, isInLoop)
    if (node.kind === 'compare' || node.kind === 'in') return comparison(node, isInLoop)
    return node.kind === 'column' ? column(node, isInLoop) : node
  }

  if (repeats) return loopBody(root)
  const visited = visit(root, false)
  // The result is converted for the caller.
  return isComplex(root.type) ? withCharge(visited, CONVERT) : visited
}

const READING: Work = { call: 10, each: 2, isShallow: true }

function firstFreeId(node: Typed): number {
  return node.args.reduce((id, arg) => Math.max(id, firstFreeId(arg)), node.kind === 'shared' ? node.id + 1 : 0)
}

/** How many comparisons an item of IN, or the other side of a comparison, takes. A sorted set is binary-searched. */
function comparisonsFor(item: Typed): number {
  if (item.kind !== 'values' && item.kind !== 'slotList') return 1
  if (item.isSet) return slowness([item.type]) > 4 ? 16 : 1
  return item.kind === 'values' ? item.values.length : (item.width ?? 10_000)
}

function isSized(type: DataType): boolean {
  return isComplex(type) || /string|binary|any|variant/.test(type.kind)
}

/** Whether two values of this type are compared directly, without a conversion or a collation. */
function isPlain(type: DataType): boolean {
  return type.kind === 'string'
    ? slowness([type]) === 1
    : !isSized(type) || (isUntypedVsText(type) && type !== UNTYPED_VS_TIMESTAMP)
}

/** How many times slower the collations in these types make text. */
function slowness(types: readonly DataType[]): number {
  const holds = (names: RegExp): boolean =>
    types.some((type) => containsType(type, (part) => part.kind === 'string' && names.test(part.collation)))
  return holds(/^(?!UTF8_)/) ? 128 : holds(/LCASE|RTRIM/) ? 4 : 1
}
