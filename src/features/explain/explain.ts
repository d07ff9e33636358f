import type { Plan } from '../../compiler/plan.ts'
import { isOperator } from '../../functions/operators/calls.ts'
import { valueSql } from '../../language/sql/print-value.ts'
import { columnName } from '../../language/tree/paths.ts'
import { ROWS } from '../../language/tree/relations.ts'
import { isNullConstant, type Typed, type TypedOf } from '../../language/tree/typed.ts'
import type { Linker } from '../../link/linker.ts'
import type { Rows } from '../../runtime/relations/tuples.ts'
import { unpackRows } from '../../runtime/sets/packed-rows.ts'
import type { ValueSet } from '../../runtime/sets/value-set.ts'
import { typeSql } from '../../types/data-type.ts'
import { abbreviate, unlessRaises } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'

const SHOWN_ARGS = 20
const SHOWN_VALUES = 8
const NOT_IN_NOTE = [
  '-- This NOT IN is never TRUE, because its list holds a NULL.',
  '-- Keep NULLs out of the list with IS NOT NULL.',
]

export function explainPlan(
  { engine, linker }: Plan,
  root: Typed,
  heading: string,
  batchSteps?: readonly string[],
): string {
  const batch = batchSteps ? [heading, ...batchSteps.map((step) => `  ${step}`)] : []
  return [`Engine: ${engine.description}`, explainTree(root, linker), ...batch].join('\n')
}

/** The tree, a node to a line. */
function explainTree(root: Typed, linker: Linker): string {
  const lines: string[] = []
  const visit = (node: Typed, indent: string): void => {
    lines.push(indent + label(node, linker))
    if (node.kind === 'not' && isNeverFalse(node.args[0], linker))
      lines.push(...NOT_IN_NOTE.map((line) => `${indent}  ${line}`))
    for (const arg of node.args.slice(0, SHOWN_ARGS)) visit(arg, `${indent}  `)
    if (node.args.length > SHOWN_ARGS) lines.push(`${indent}  … and ${node.args.length - SHOWN_ARGS} more`)
  }
  visit(root, '')
  return lines.join('\n')
}

function isNeverFalse(node: Typed, linker: Linker): boolean {
  if (node.kind === 'shared') return isNeverFalse(node.args[0], linker)
  if (node.kind === 'and' && isOperator(node.args[0], 'hasMembers')) {
    return node.args.length === 2 && isNeverFalse(node.args[1], linker)
  }
  if (isOperator(node, 'inLive')) {
    return unlessRaises(() => linker.liveListOf(node.args[1] as TypedOf<'live'>)?.miss()) === null
  }
  if (!isOperator(node, 'inRows')) return node.kind === 'in' && node.args.slice(1).some(isNullConstant)
  const [, rows] = node.args
  return rows.kind === 'constant' && unpackRows(rows.value as Rows).some((row) => row.every((value) => value === null))
}

function label(node: Typed, linker: Linker): string {
  switch (node.kind) {
    case 'constant':
      return node.type === ROWS && node.value ? counted((node.value as Value[]).length, 'row') : shown(node.value, node)
    case 'values':
      return listLabel(node, linker.setOf(node))
    case 'live':
      return `live set of ${counted(linker.liveListOf(node)?.size ?? 0, 'value')}: ${typeSql(node.type)}`
    case 'column':
      return `${columnName(node.readers)}: ${typeSql(node.type)}`
    case 'call':
      return callLabel(node, linker)
    case 'compare':
      return node.operator
    case 'variable':
      return `$${node.id}`
    case 'let':
      return `LET $${node.id}`
    case 'lambda':
      return `(${node.ids.map((id) => `$${id}`).join(', ')}) ->`
    case 'shared':
      return `shared #${node.id}`
    case 'isNull':
      return 'IS NULL'
    case 'in':
      return inLabel(node.args.slice(1), linker)
    default:
      return node.kind.toUpperCase()
  }
}

function callLabel({ operation, type }: TypedOf<'call'>, linker: Linker): string {
  const text = linker.behaviourOf(operation).label?.(operation) ?? `${operation.name}: ${typeSql(type)}`
  return operation.isPerInstant ? `${text}, from the clock, once a call` : text
}

function inLabel(items: readonly Typed[], linker: Linker): string {
  const probed = items.filter((item) => !isNullConstant(item))
  const set = probed.length === 1 && probed[0].kind === 'values' && linker.setOf(probed[0])
  return set ? `InSet (${set.strategy})` : 'IN (scan)'
}

function listLabel(node: TypedOf<'values'>, set: ValueSet | undefined): string {
  const { values } = node
  const listed = set?.strategy === 'chain' ? set.values : values
  const first = Array.from(listed.slice(0, SHOWN_VALUES), (value) => shown(value, node))
  const count = set?.size ?? values.length
  const more = listed.length > SHOWN_VALUES ? ', …' : ''
  return `${set?.strategy ?? 'list'} of ${counted(count, 'value')} [${first.join(', ')}${more}]`
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

function shown(value: Value, { type }: Typed): string {
  return value === null ? 'NULL' : abbreviate(valueSql(value, type), 80)
}
