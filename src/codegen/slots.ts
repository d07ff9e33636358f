import type { Expression, Identifier } from 'estree'
import type { TypedOf } from '../language/tree/typed.ts'
import { getOrCreate } from '../runtime/evaluation/memoize.ts'
import { type DataType, isInt32 } from '../types/data-type.ts'
import { comparison, type Operand } from './comparisons.ts'
import { scanOfList } from './in-set.ts'
import { identifier, literal, logical, member } from './nodes.ts'
import type { Scope } from './scope.ts'
import { js, jsExpr } from './template.ts'
import type { Generated, Unit } from './unit.ts'

/** The array through which shared code gets the values of one binding. */
export const SLOTS = identifier('slots')

/** A variable for something in the slots. It is read once, at the top of the function. */
export function fromSlots(key: string, stem: string, read: Expression, { unit, frame }: Scope): Identifier {
  return getOrCreate(frame.fromSlots, key, () => {
    const name = unit.name(stem)
    frame.head.push(...js`const ${name} = ${read}`)
    return name
  })
}

export function slot(id: number): Expression {
  return jsExpr`${SLOTS}[${literal(id)}]`
}

export function slotValue({ id, type }: TypedOf<'slot'>, scope: Scope): Identifier {
  return fromSlots(`${id}`, 'parameter', withKind(slot(id), type), scope)
}

/** Whether a value that is not NULL is in a slot's list. */
export function slotListProbe(list: TypedOf<'slotList'>, sought: Operand, scope: Scope): Expression {
  const { id, type, width, isSet } = list
  if (isSet) return jsExpr`${fromSlots(`${id}`, 'set', slot(id), scope)}.has(${sought.value})`
  if (width === undefined) return scanOfList(type, fromSlots(`${id}`, 'list', slot(id), scope), sought.value, scope)
  // The list may be one item shorter than its width. Its last item is then compared twice.
  const item = (i: number): Expression => {
    const index = i < width - 1 || width <= 2 ? literal(i) : jsExpr`${slot(id)}.length - 1`
    return fromSlots(`${id} ${i}`, 'item', withKind(jsExpr`${slot(id)}[${index}]`, type), scope)
  }
  return logical(
    '||',
    Array.from({ length: width }, (_, i) => comparison('=', type, sought, { value: item(i) }, scope)),
  )
}

/** Tells V8 that a value is an integer, so that the loop does not check it for each row. */
function withKind(value: Expression, type: DataType): Expression {
  return isInt32(type) || type.kind === 'date' ? jsExpr`${value} | 0` : value
}

/** With the names in the source, V8 reads each property at a known place, where it would otherwise look it up. */
export function generatePicker(names: readonly string[], unit: Unit): Generated {
  const params = unit.name('params')
  const inherited = unit.reference(Object.prototype, 'inherited')
  const prototypeOf = unit.reference(Object.getPrototypeOf, 'prototypeOf')
  const reads = names.map(
    (name) =>
      jsExpr`${literal(name)} in ${inherited} ? ${unit.reference(ownValue, 'ownValue')}(${params}, ${literal(name)}) : ${member(params, name, false)}`,
  )
  return unit.finish(jsExpr`function (${params}) {
    if (${params}?.constructor === ${unit.reference(Object, 'object')} && ${prototypeOf}(${params}) === ${inherited}) return [${reads}]
  }`)
}

function ownValue(params: Readonly<Record<string, unknown>>, name: string): unknown {
  return Object.hasOwn(params, name) ? params[name] : undefined
}
