import type { Typed } from '../../language/tree/typed.ts'
import { timeZone } from '../../runtime/datetime/zone.ts'
import { variantJson } from '../../runtime/json/variant-text.ts'
import {
  arrayType,
  containsType,
  type DataType,
  isComplex,
  isDatetime,
  isNumeric,
  mapLeafTypes,
  mapType,
  STRING,
  sameType,
  structType,
  typeSql,
} from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { MapValue, Value } from '../../types/value.ts'
import type { CallSite, Inline, InlineKit } from '../behaviour.ts'
import type { Forms } from '../forms.ts'
import { anything } from '../parameters.ts'
import type { Computed, Expanded } from '../spec.ts'
import { casting } from '../work.ts'
import { fromVariant, toVariant } from './conversions.ts'

const SCALAR_KINDS = ['string', 'boolean', 'binary', 'variant', 'any']

/** Refuses a type that no variant can stand for. CAST to VARIANT takes no struct or map, as it would lose their order. */
export function requireVariantLike(type: DataType, allowsObjects: boolean, from: DataType, to: DataType): void {
  const isForeign = (part: DataType): boolean => {
    if (part.kind === 'map') return !allowsObjects || !['string', 'any'].includes(part.key.kind)
    if (isComplex(part)) return part.kind === 'struct' && !allowsObjects
    if (part.kind === 'time') return from.kind !== 'variant'
    return !isNumeric(part) && !isDatetime(part) && !SCALAR_KINDS.includes(part.kind)
  }
  if (containsType(type, isForeign)) throw noCast(from, to)
}

export function noCast(from: DataType, to: DataType): ExpressionError {
  const remedy = from.kind === 'struct' || from.kind === 'map' ? ' For an object, use to_variant_object.' : ''
  const reason = `${typeSql(from)} cannot be cast to ${typeSql(to)}.${remedy}`
  return new ExpressionError('DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION', reason)
}

/** The type after the parts that go to or from VARIANT are cast. */
function halfway(from: DataType, to: DataType): DataType {
  if (from.kind === 'void' || to.kind === 'any') return from
  if (from.kind === 'variant' || to.kind === 'variant') {
    requireVariantLike(to.kind === 'variant' ? from : to, from.kind === 'variant', from, to)
    return to
  }
  if (to.kind === 'string') return mapLeafTypes(from, (leaf) => (leaf.kind === 'variant' ? STRING : leaf))
  if (from.kind === 'array' && to.kind === 'array') return arrayType(halfway(from.element, to.element))
  if (from.kind === 'map' && to.kind === 'map') return mapType(halfway(from.key, to.key), halfway(from.value, to.value))
  if (from.kind !== 'struct' || to.kind !== 'struct' || from.fields.length !== to.fields.length) return from
  return structType(from.fields.map((field, i) => ({ ...field, type: halfway(field.type, to.fields[i].type) })))
}

type Convert = (value: Value) => Value

/** Takes a value `halfway`. In the text of a complex value, a variant `isQuoted` as JSON. */
function converter(from: DataType, to: DataType, isTry: boolean, call: CallSite, isQuoted = false): Convert {
  const part = (source: DataType, target: (type: never) => DataType): Convert => {
    const isText = to.kind === 'string'
    const convert = converter(source, isText ? to : target(to as never), isTry, call, isText)
    return (value) => (value === null ? null : convert(value))
  }
  if (sameType(halfway(from, to), from)) return (value) => value
  if (to.kind === 'variant') return toVariant(from, call.budget) as Convert
  switch (from.kind) {
    case 'array': {
      const element = part(from.element, (type: typeof from) => type.element)
      return (elements) => (elements as Value[]).map(element)
    }
    case 'map': {
      const key = part(from.key, (type: typeof from) => type.key)
      const entry = part(from.value, (type: typeof from) => type.value)
      return (map) => ({ keys: (map as MapValue).keys.map(key), values: (map as MapValue).values.map(entry) })
    }
    case 'struct': {
      const fields = from.fields.map((field, i) => part(field.type, (type: typeof from) => type.fields[i].type))
      return (values) => fields.map((field, i) => field((values as Value[])[i]))
    }
    default: {
      const zone = timeZone(call.settings.timeZone)
      return isQuoted ? (variant) => variantJson(variant, zone, call.budget) : fromVariant(to, isTry, call)
    }
  }
}

/** A JavaScript value that is what the cast would make of it. */
function inlineCast(
  { parameters: [from], returns }: CallSite,
  { js, args: [value], result }: InlineKit,
): Inline | undefined {
  if (from.kind !== 'variant') return undefined
  switch (returns.kind) {
    case 'string':
      return { value, unless: js`typeof ${result} !== 'string'` }
    case 'boolean':
      return { value, unless: js`typeof ${result} !== 'boolean'` }
    case 'double':
      return { value: js`typeof ${value} === 'number' ? ${value} + 0 : 0 / 0`, unless: js`${result} !== ${result}` }
    case 'int':
    case 'bigint':
      return { value: js`typeof ${value} === 'number' ? ${value} | 0 : 0`, unless: js`${result} !== ${value}` }
    default:
      return undefined
  }
}

/** The second argument is an empty array, which is there for the type of its elements. */
function halfCast(isTry: boolean): Computed {
  const targetOf = (carrier: DataType): DataType => (carrier as ReturnType<typeof arrayType>).element
  return {
    parameters: anything('expr', 'type'),
    returns: ([from, to]) => ({ parameters: [from.type, to.type], returns: halfway(from.type, targetOf(to.type)) }),
    nullable: true,
    raises: true,
    label: ({ returns }) => `${isTry ? 'try_cast' : 'cast'}: ${typeSql(returns)}`,
    work: casting,
    implement: (call) => converter(call.parameters[0], targetOf(call.parameters[1]), isTry, call),
    inline: inlineCast,
    claim: ({ own }) => own('default'),
  }
}

const [strict, lenient] = [/* @__PURE__ */ halfCast(false), /* @__PURE__ */ halfCast(true)]

/** Casts the parts of a value that go to or from VARIANT, and leaves the rest. */
export function castVariants(node: Typed, to: DataType, isTry: boolean, forms: Forms): Typed {
  if (sameType(halfway(node.type, to), node.type)) return node
  return forms.call(isTry ? lenient : strict, node, forms.constant(arrayType(to), []))
}

/** What analyze/variants.ts calls, under the name `cast` or `try_cast`, with a NULL of the type to cast to. */
export const cast: Expanded = {
  parameters: anything('expr', 'type'),
  parts: { strict, lenient },
  expand: ([node, { type }], forms) => castVariants(node, type, forms.name === 'try_cast', forms),
}
