import { getOrCreate } from '../../runtime/evaluation/memoize.ts'
import { isList } from '../../runtime/values/js-values.ts'
import { structType, typeSql } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import { type Literal, type LiteralRun, NO_ARGS } from '../tree/expr.ts'
import type { ItemList } from '../tree/item-list.ts'
import { itemOf, literalOf } from '../tree/js-literal.ts'

/**
 * Adds the items of a list in which a tuple with these field names is sought. Arrays of plain values are data: those
 * whose values have the same types become one run of structs.
 */
export function addTuples(list: ItemList, items: Iterable<unknown>, names: readonly string[]): void {
  const runs = new Map<string, Value[]>()
  let last: { readonly fields: readonly Literal[]; readonly run: Value[] } | undefined
  const runFor = (fields: readonly Literal[]): Value[] =>
    getOrCreate(runs, fields.map(({ type }) => typeSql(type)).join(), () => {
      const type = structType(fields.map(({ type }, i) => ({ name: names[i], type })))
      const run: LiteralRun = { kind: 'literals', args: NO_ARGS, type, values: [] }
      list.add(run)
      return run.values as Value[]
    })

  for (const item of items) {
    if (!isList(item)) {
      list.add(itemOf(item))
      continue
    }
    if (item.length !== names.length) {
      const reason = `The left of IN has ${names.length} values, but an array in the list has ${item.length}.`
      throw new ExpressionError('DATATYPE_MISMATCH.DATA_DIFF_TYPES', reason)
    }
    const fields = names.map((_, i) => literalOf(item[i]))
    if (fields.every((field) => field.kind === 'literal')) {
      if (!last?.fields.every(({ type }, i) => type === fields[i].type)) last = { fields, run: runFor(fields) }
      last.run.push(fields.map(({ value }) => value))
    } else
      list.add({ kind: 'call', name: 'named_struct', args: names.flatMap((name, i) => [literalOf(name), fields[i]]) })
  }
}
