import { ExpressionError } from '../../errors.ts'
import { isUntyped } from '../../runtime/values/untyped.ts'
import { isInferred, sameStructure, tightestType } from '../../types/coercion.ts'
import {
  ANY,
  type ArrayType,
  arrayType,
  containsType,
  type DataType,
  holdsVariant,
  INDETERMINATE,
  type MapType,
  mapLeafTypes,
  mapType,
  STRING,
  typeSql,
  VOID,
} from '../../types/data-type.ts'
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
  if (containsType(key, (part) => part.kind === 'string' && part.collation === INDETERMINATE)) {
    throw new ExpressionError('INDETERMINATE_COLLATION', 'The keys have different collations. Choose one with COLLATE.')
  }
  return mapType(key, value)
}

/** The type that holds both without loss, as Spark wants for the elements that a function compares. */
export function losslessType(args: readonly [Argument, Argument], resolver: Resolver): DataType | undefined {
  const [a, b] = args.map(({ type }) => withoutCollations(type))
  const tightest = tightestType(a, b, false)
  if (!tightest) return undefined
  if (isInferred(a) || isInferred(b)) return resolver.comparableType(args)
  return containsType(tightest, ({ kind }) => kind === 'string') ? resolver.comparableType(args) : tightest
}

/** The type that an array's elements share with a value that is put in or taken out. */
export function elementTypeWith(array: Argument, value: Argument, resolver: Resolver): DataType {
  const isArray = array.type.kind === 'array' || array.type === ANY
  const sides = isArray && ([resolver.elementOf(array), value] as const)
  const element = sides && losslessType(sides, resolver)
  if (element && (resolver.settings.ansi || !sides.some(({ type }) => needsStructCast(type, element)))) return element
  throw mismatch('ARRAY_FUNCTION_DIFF_TYPES', `${typeSql(array.type)} cannot hold ${typeSql(value.type)}.`)
}

/** Without ANSI mode, Spark has no implicit cast of a struct. */
export function needsStructCast(from: DataType, to: DataType): boolean {
  return from.kind === 'struct' && !isUntyped(from) && !sameStructure(withoutCollations(from), withoutCollations(to))
}

export function withoutCollations(type: DataType): DataType {
  return mapLeafTypes(type, (leaf) => (leaf.kind === 'string' ? STRING : leaf))
}
