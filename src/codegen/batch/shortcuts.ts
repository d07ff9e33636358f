// Some predicates are answered from a column's storage without reading its value. Each is replaced by a placeholder
// column, so that the emitters need no special case.

import { NO_ARGS } from '../../language/tree/expr.ts'
import {
  bare,
  comparison,
  constant,
  freeVariables,
  predicate,
  type Reader,
  type Typed,
  type TypedOf,
  typed,
  withArgs,
} from '../../language/tree/typed.ts'
import { hasPlainNulls, type Layout } from '../../runtime/batch/layout.ts'
import { BOOLEAN, quoteName } from '../../types/data-type.ts'
import { abbreviate } from '../../types/errors.ts'
import { asInSet } from '../in-list.ts'
import { FALSE } from '../nodes.ts'
import type { Shortcut } from './access.ts'
import { bytePasses, byteShortcut, isStoredAsBytes } from './bytes.ts'
import type { BatchColumns } from './columns.ts'
import { dictionaryShortcut } from './dictionary.ts'
import { isStoredAsInt64, wordShortcut } from './words.ts'

export interface Shortened {
  readonly root: Typed
  readonly shortcuts: ReadonlyMap<Reader, Shortcut>
  /** For `explain()`. */
  readonly steps: readonly string[]
}

/** Each shortcut adds code of its own, so a very long predicate gets only this many. */
const MOST_SHORTCUTS = 64
/** A search of the bytes is not charged to `limits.work`. Under that limit, further ones decode the text and pay. */
const MOST_FREE_PASSES = 4

export function withShortcuts(root: Typed, columns: BatchColumns): Shortened {
  const shortcuts = new Map<Reader, Shortcut>()
  const steps = new Set<string>()
  const soleColumn = soleColumnFinder()
  let freePasses = columns.linker.budget.isLimited ? MOST_FREE_PASSES : Infinity

  function standIn(node: Typed, read: readonly TypedOf<'column'>[], shortcut: Shortcut, step?: string): Typed {
    const reader: Reader = { ...read[0].readers[0], required: false }
    shortcuts.set(reader, shortcut)
    for (const { readers } of step ? read : [])
      steps.add(`JavaScript: ${quoteName(abbreviate(readers[0].name))} ${step}`)
    const column = typed({ kind: 'column', readers: [reader], isInferred: false }, BOOLEAN, NO_ARGS, node.span)
    return { ...column, nullable: node.nullable, raises: node.raises }
  }

  function byEntries(node: Typed): Typed | undefined {
    const column = soleColumn(node)
    if (!column || columns.storageOf(column).layout.encoding !== 'dictionary') return undefined
    if (node.volatile || freeVariables(node).size > 0) return undefined
    return standIn(node, [column], dictionaryShortcut(node, column), 'is tested once for each dictionary entry')
  }

  function byStorage(node: Typed): Typed | undefined {
    const args = node.args.map(bare)
    const operands = args.filter((arg) => arg.kind === 'column')
    const areAll = (test: (layout: Layout) => boolean): boolean =>
      operands.every((column) => columns.asStored(column) && test(columns.storageOf(column).layout))
    const isPlainTest = args.every(({ kind }) => kind === 'column' || kind === 'constant' || kind === 'values')
    if (!isPlainTest || operands.length === 0 || (node.kind !== 'compare' && args[0].kind !== 'column'))
      return undefined

    if (node.kind === 'isNull') {
      const byValidity: Shortcut = (access, scope) => ({
        code: [],
        isNull: FALSE,
        value: access.isNull(operands[0], scope),
      })
      return areAll(hasPlainNulls) ? standIn(node, operands, byValidity) : undefined
    }
    const isText = areAll(isStoredAsBytes)
    if (!isText && !areAll(isStoredAsInt64)) return undefined
    const passes = isText ? bytePasses(node, columns.linker) : 0
    if (passes > freePasses) return undefined
    freePasses -= passes
    const [test, around] = withoutNullRules(node)
    const shortcut = (isText ? byteShortcut : wordShortcut)(test, operands, columns.linker)
    const step = isText ? 'is compared as bytes' : 'is compared as two 32-bit words'
    return shortcut && around(standIn(test, operands, shortcut, step), rewrite)
  }

  function rewrite(node: Typed): Typed {
    const isCandidate = node.type === BOOLEAN && node.kind !== 'lambda' && shortcuts.size < MOST_SHORTCUTS
    const shortened = isCandidate ? (byEntries(node) ?? byStorage(node)) : undefined
    return shortened ?? (node.kind === 'shared' ? node : withArgs(node, node.args.map(rewrite)))
  }

  return { root: rewrite(root), shortcuts, steps: [...steps] }
}

type Around = (test: Typed, rewrite: (node: Typed) => Typed) => Typed

/**
 * A shortcut is NULL exactly where an operand is. `<=>` and a list that holds NULL have other rules, so they are split
 * into a plain test and a function that puts those rules back around it.
 */
function withoutNullRules(node: Typed): [test: Typed, around: Around] {
  if (node.kind === 'in' && asInSet(node)?.hasNull) {
    return [withArgs(node, node.args.slice(0, 2)), (test) => predicate('or', [test, constant(BOOLEAN, null)])]
  }
  if (node.kind !== 'compare' || node.operator !== '<=>') return [node, (test) => test]
  const bothNull = predicate(
    'and',
    node.args.map((arg) => predicate('isNull', [arg])),
  )
  const [left, right] = node.args
  return [
    comparison('=', left, right),
    (test, rewrite) => typed({ kind: 'coalesce' }, BOOLEAN, [test, rewrite(bothNull)]),
  ]
}

/** Finds a read of the one column that a node reads: undefined if it reads none, and null if several. */
function soleColumnFinder(): (node: Typed) => TypedOf<'column'> | undefined | null {
  const known = new Map<Typed, TypedOf<'column'> | undefined | null>()
  const find = (node: Typed): TypedOf<'column'> | undefined | null => {
    if (node.args.length === 0) return node.kind === 'column' ? node : undefined
    if (!known.has(node)) {
      const found = node.args.map(find).filter((column) => column !== undefined)
      const isOne = found.every((column) => column && column.readers[0].name === found[0]?.readers[0].name)
      known.set(node, isOne ? found[0] : null)
    }
    return known.get(node)
  }
  return find
}
