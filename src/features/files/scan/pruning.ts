// Rules out partitions by their paths alone. No file is opened, so the other columns and their types are unknown.

import { fieldsNamed } from '../../../compiler/analyze/columns.ts'
import { planOfWritten } from '../../../compiler/pipeline.ts'
import type { Expr } from '../../../language/tree/expr.ts'
import { normalize } from '../../../language/tree/normalize.ts'
import type { StructField } from '../../../types/data-type.ts'
import { unlessRaises } from '../../../types/errors.ts'
import type { Constant } from '../sources/partitions.ts'
import type { Query } from './query.ts'

/** False only if no row with these values can match. */
type Test = (row: Readonly<Record<string, unknown>>) => boolean

/** Undefined if the query rules out no partition, whatever its values. */
export function partitionTest(
  query: Query,
  columns: readonly StructField[],
): ((partition: readonly Constant[]) => boolean) | undefined {
  const isPartition = (name: string): boolean => fieldsNamed(columns, name).length > 0
  if (!columns.some(({ name }) => query.mentions(name))) return undefined
  const setup = query.setupFor({ schema: columns })
  const { args } = query.argumentsFor(columns)

  /** What must hold of the partition for the node to be TRUE, or with `isNegated` FALSE. */
  function testFor(node: Expr, isNegated: boolean): Test | undefined {
    const names = query.namesIn(node)
    if (!names.some(isPartition)) return undefined
    const isLogical = node.kind === 'and' || node.kind === 'or' || node.kind === 'not'
    const whole = !isLogical || names.every(isPartition) ? compiled(node, isNegated) : undefined
    if (whole || !isLogical) return whole
    if (node.kind === 'not') return testFor(node.args[0], !isNegated)
    const tests = node.args.map((arg) => testFor(arg, isNegated))
    return (node.kind === 'and') === isNegated ? anyOf(tests) : allOf(tests)
  }

  /** A part that reads another column does not compile. */
  function compiled(node: Expr, isNegated: boolean): Test | undefined {
    const filter = unlessRaises(() => {
      const { limits } = setup.environment.linker.settings
      const written = normalize(isNegated ? { kind: 'not', args: [node] } : node, args, limits)
      const plan = planOfWritten(written, args.values, setup)
      return plan.predicate().volatile ? undefined : query.tools.evaluatorOf(plan)
    })
    if (!filter) return undefined
    // A file whose path lacks a column may have it inside. An error is left for the rows to raise.
    return (row) =>
      !filter.columns.every((name) => Object.hasOwn(row, name)) || unlessRaises(() => filter.test(row)) !== false
  }

  const conditions = query.conditions()
  // A rule that does not parse has no tree, and must be reported.
  if (conditions.length !== (query.request.rules?.length ?? 1)) return undefined
  const test = query.guarded(() => anyOf(conditions.map((condition) => testFor(condition, false))))
  return test && ((partition) => test(Object.fromEntries(partition.map(({ name, inRow }) => [name, inRow]))))
}

function anyOf(tests: readonly (Test | undefined)[]): Test | undefined {
  const known = tests.filter((test) => test !== undefined)
  return known.length < tests.length ? undefined : (row) => known.some((test) => test(row))
}

function allOf(tests: readonly (Test | undefined)[]): Test | undefined {
  const known = tests.filter((test) => test !== undefined)
  return known.length === 0 ? undefined : (row) => known.every((test) => test(row))
}
