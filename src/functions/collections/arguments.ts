import { isUntyped } from '../../runtime/values/untyped.ts'
import { isInferred, sameStructure, tightestType } from '../../types/coercion.ts'
import {
  ANY,
  type ArrayType,
  arrayType,
  containsType,
  DATE,
  type DataType,
  holdsVariant,
  INDETERMINATE,
  isAnsiInterval,
  type MapType,
  mapLeafTypes,
  mapType,
  STRING,
  sameType,
  TIMESTAMP_NTZ,
  typeSql,
  VOID,
} from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import { holdsMap, mismatch, wrongType } from '../parameters.ts'
import type { Argument, Resolver } from '../spec.ts'

/** The type of an argument that must be an array. A column without a schema is read as one. */
export function ownArrayType(functionName: string, { type }: Pick<Argument, 'type'>): ArrayType {
  if (type.kind === 'array') return type
  if (type === ANY) return arrayType(ANY)
  throw wrongType(functionName, 'an array', type)
}

/** For the few functions that take an untyped NULL for an array. */
export function arrayOrNullType(functionName: string, argument: Argument): ArrayType {
  return argument.type === VOID ? arrayType(VOID) : ownArrayType(functionName, argument)
}

export function ownMapType(functionName: string, { type }: Argument): MapType {
  if (type.kind === 'map') return type
  if (type === ANY) return mapType(ANY, ANY)
  throw wrongType(functionName, 'a map', type)
}

/** For the few functions that take an untyped NULL for a map. */
export function mapOrNullType(functionName: string, argument: Argument): MapType {
  return argument.type === VOID ? mapType(VOID, VOID) : ownMapType(functionName, argument)
}

/** The type of a new map, if its keys can be told apart. */
export function builtMapType(key: DataType, value: DataType): MapType {
  if (holdsMap(key) || holdsVariant(key))
    throw mismatch('INVALID_MAP_KEY_TYPE', "A map's key cannot hold a map or a VARIANT.")
  if (containsType(key, (part) => part.kind === 'string' && part.collation === INDETERMINATE)) refuseClashingKeys()
  return mapType(key, value)
}

export function refuseClashingKeys(): never {
  throw new ExpressionError('INDETERMINATE_COLLATION', 'The keys have different collations. Choose one with COLLATE.')
}

/** The type that holds both without loss, as Spark wants for the elements that a function compares. */
export function losslessType(args: readonly [Argument, Argument], resolver: Resolver): DataType | undefined {
  const [a, b] = args.map(({ type }) => withoutCollations(type))
  const tightest = tightestType(a, b, false)
  if (!tightest) return undefined
  if (isInferred(a) || isInferred(b)) return resolver.comparableType(args)
  return containsType(tightest, ({ kind }) => kind === 'string') ? resolver.comparableType(args) : tightest
}

/** The type that an array's elements share with a value that is sought, put in or taken out. */
export function elementTypeWith(
  array: Argument,
  value: Argument,
  resolver: Resolver,
  typeFor = losslessType,
): DataType {
  const { ansi } = resolver.settings
  const isArray = array.type.kind === 'array' || array.type === ANY
  const element = isArray && typeFor([resolver.elementOf(array), value], resolver)
  if (element && !lacksCast(array.type, arrayType(element), ansi) && !lacksCast(value.type, element, ansi))
    return element
  throw mismatch('ARRAY_FUNCTION_DIFF_TYPES', `${typeSql(array.type)} cannot hold ${typeSql(value.type)}.`)
}

/** Whether Spark finds a type for the argument, but no implicit cast to it. */
export function lacksCast(from: DataType, to: DataType, ansi: boolean): boolean {
  if (from.kind === 'array' && to.kind === 'array') {
    return lacksCast(from.element, to.element, ansi) || (!ansi && from.element === DATE && to.element === TIMESTAMP_NTZ)
  }
  if (isAnsiInterval(from)) return !sameType(from, to)
  const isTypedStruct = from.kind === 'struct' && !isUntyped(from)
  return !ansi && isTypedStruct && !sameStructure(withoutCollations(from), withoutCollations(to))
}

export function withoutCollations(type: DataType): DataType {
  return mapLeafTypes(type, (leaf) => (leaf.kind === 'string' ? STRING : leaf))
}
