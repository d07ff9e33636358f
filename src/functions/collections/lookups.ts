import type { Signature } from '../../language/tree/operation.ts'
import { mapLookup, refuseIndexZero } from '../../runtime/collections/extraction.ts'
import { buildSet } from '../../runtime/sets/value-set.ts'
import { describeValue, isList, isRecord } from '../../runtime/values/js-values.ts'
import { misfit } from '../../runtime/values/misfits.ts'
import { type Ordering, ordering } from '../../runtime/values/ordering.ts'
import { entriesOf } from '../../runtime/values/rows.ts'
import { isUntyped } from '../../runtime/values/untyped.ts'
import { unwrappedValue } from '../../runtime/values/value-objects.ts'
import {
  ANY,
  arrayType,
  BIGINT,
  BOOLEAN,
  containsType,
  type DataType,
  INDETERMINATE,
  INT,
  isInt32,
  type MapType,
  mapType,
  STRING,
  sameType,
  typeSql,
} from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { MapValue, Value } from '../../types/value.ts'
import type { CallSite } from '../behaviour.ts'
import { anything, integers, mismatch, ordered, wrongType } from '../parameters.ts'
import type { Argument, Computed, FunctionFamily, Resolver } from '../spec.ts'
import { FIXED, SCAN, SEEK } from '../work.ts'
import {
  arrayOrNullType,
  elementTypeWith,
  lacksCast,
  losslessType,
  mapOrNullType,
  ownArrayType,
  ownMapType,
} from './arguments.ts'

type Elements = readonly Value[]

const soughtOrder = ({ parameters, settings }: CallSite): Ordering => ordering(parameters[1], settings.timeZone)
const comparesUntyped = ({ parameters }: CallSite): boolean => isUntyped(parameters[1])

function indexOf(elements: Elements, sought: Value, { equal }: Ordering): number {
  for (let i = 0; i < elements.length; i++) if (elements[i] !== null && equal(elements[i], sought)) return i
  return -1
}

function searchOf(returns: DataType, typeFor: typeof losslessType): Computed['returns'] {
  return ([array, sought], resolver) => {
    const { name } = resolver
    const isNullRefused = returns === BOOLEAN || !['array', 'any'].includes(array.type.kind)
    if (isNullRefused && (array.type.kind === 'void' || sought.type.kind === 'void'))
      throw mismatch('NULL_TYPE', `${name} takes no untyped NULL.`)
    ownArrayType(name, array)
    const element = elementTypeWith(array, sought, resolver, typeFor)
    return { parameters: [arrayType(ordered(name, element)), element], returns }
  }
}

const widerType: typeof losslessType = (args, resolver) => resolver.comparableType(args)

/** Spark settles no collations in a map lookup, so to it keys that clash are merely of two types. */
function differInClashingCollations(keys: readonly Argument[], resolver: Resolver): boolean {
  const isClashed = (part: DataType): boolean => part.kind === 'string' && part.collation === INDETERMINATE
  return !sameType(keys[0].type, keys[1].type) && containsType(resolver.collatedType(keys), isClashed)
}

function keyedBy([map, key]: readonly Argument[], resolver: Resolver, typeFor: typeof losslessType): Signature {
  const { key: own, value } = ownMapType(resolver.name, map)
  const keys = [resolver.elementOf(map), key] as const
  const type = differInClashingCollations(keys, resolver) ? undefined : typeFor(keys, resolver)
  const { ansi } = resolver.settings
  if (!type || lacksCast(arrayType(own), arrayType(type), ansi) || lacksCast(key.type, type, ansi))
    throw mismatch('MAP_FUNCTION_DIFF_TYPES', `${typeSql(map.type)} has no keys of type ${typeSql(key.type)}.`)
  return { parameters: [mapType(ordered(resolver.name, type), value), type], returns: value }
}

function elementAt(isTry: boolean): Computed {
  return {
    parameters: anything('arrayOrMap', 'indexOrKey'),
    returns([collection, key], resolver) {
      const isIndex = isInt32(key.type) || key.type.kind === 'any' || key.type.kind === 'number'
      const { kind } = collection.type
      if (kind === 'map' || (kind === 'any' && !isIndex)) return keyedBy([collection, key], resolver, losslessType)
      const type = ownArrayType(resolver.name, collection)
      if (!isIndex) throw wrongType(resolver.name, 'an INT', key.type)
      return { parameters: [type, INT], returns: type.element }
    },
    nullable: true,
    raises: (call) => call.parameters[0].kind === 'array' || comparesUntyped(call),
    work: ({ parameters }) => (parameters[0].kind === 'map' ? SCAN : FIXED),
    implement(call) {
      if (call.parameters[0].kind === 'map') return mapLookup(soughtOrder(call))
      const isStrict = call.settings.ansi && !isTry
      return (elements: Elements, index: number) => {
        if (index === 0) refuseIndexZero()
        if (Math.abs(index) <= elements.length) return elements[index > 0 ? index - 1 : elements.length + index]
        if (!isStrict) return null
        const reason = `The index ${index} lies outside an array of ${elements.length}. Use try_element_at to get NULL.`
        throw new ExpressionError('INVALID_ARRAY_INDEX_IN_ELEMENT_AT', reason)
      }
    },
    claim: ({ call, claims }) => (call.parameters[0].kind === 'map' ? (claims()[0] as MapType).value : undefined),
  }
}

function untypedSize(value: unknown, isLenient: boolean): number | undefined {
  if (isList(value)) return value.length
  if (isRecord(value) && unwrappedValue(value) === undefined) return entriesOf(value).length
  if (isLenient) return undefined
  throw misfit(`size takes an array or a map, not ${describeValue(value)}.`)
}

function mapPart(part: keyof MapValue): Computed {
  return {
    parameters: anything('map'),
    returns([map], { name }) {
      const type = mapOrNullType(name, map)
      return { parameters: [type], returns: arrayType(part === 'keys' ? type.key : type.value) }
    },
    work: FIXED,
    implement: () => (map: MapValue) => map[part],
  }
}

export const lookupFunctions: FunctionFamily = {
  /** How many elements an array has, or entries a map. With ANSI mode off, NULL has -1. */
  size: {
    aliases: ['cardinality'],
    parameters: anything('arrayOrMap'),
    returns([{ type }], { name }) {
      if (['array', 'map', 'any', 'void'].includes(type.kind)) return { parameters: [type], returns: INT }
      throw wrongType(name, 'an array or a map', type)
    },
    acceptsNull: true,
    nullable: ({ settings }) => settings.ansi,
    raises: ({ parameters }) => parameters[0] === ANY,
    work: ({ parameters }) => (parameters[0] === ANY ? { call: 0, each: 0 } : FIXED),
    implement({ parameters: [type], settings, budget }) {
      const ofNull = settings.ansi ? null : -1
      if (type.kind === 'map') return (map: MapValue | null) => map?.keys.length ?? ofNull
      if (type !== ANY) return (value: Elements | null) => value?.length ?? ofNull
      return (value: Value) => {
        // An object's keys have to be counted.
        if (budget.isLimited && !Array.isArray(value)) budget.charge(4 * budget.weigh(value, 8))
        return value === null ? ofNull : (untypedSize(value, settings.lenient) ?? ofNull)
      }
    },
  },
  /** How many elements an array has. */
  array_size: {
    parameters: anything('array'),
    returns: ([array], { name }) => ({ parameters: [arrayOrNullType(name, array)], returns: INT }),
    work: FIXED,
    implement: () => (elements: Elements) => elements.length,
  },
  /** An array's element, counted from 1 or, if negative, from the end; or a map's value. ANSI mode refuses an index outside. */
  element_at: elementAt(false),
  /** Like `element_at`, with NULL for an index outside the array. */
  try_element_at: elementAt(true),
  /** An array's element, counted from 0; NULL for an index outside it. */
  get: {
    parameters: [...anything('array'), ...integers('index')],
    returns([array], { name }) {
      const type = ownArrayType(name, array)
      return { parameters: [type, INT], returns: type.element }
    },
    nullable: true,
    work: FIXED,
    implement: () => (elements: Elements, index: number) =>
      index >= 0 && index < elements.length ? elements[index] : null,
  },
  /** Whether the array holds the value; NULL if it does not but holds a NULL. */
  array_contains: {
    parameters: anything('array', 'value'),
    returns: searchOf(BOOLEAN, widerType),
    nullable: true,
    raises: comparesUntyped,
    seeks: 'value',
    prepares: [0],
    work: ({ constants }) => (constants[0] ? { ...SCAN, prepare: 8 } : SEEK),
    implement(call) {
      const order = soughtOrder(call)
      const [constant] = call.constants
      if (!constant && (sameType(call.parameters[1], STRING) || isInt32(call.parameters[1]))) {
        return (elements: Elements, sought: Value) => {
          let result: Value = false
          for (let i = 0; i < elements.length; i++) {
            if (elements[i] === sought) return true
            if (elements[i] === null) result = null
          }
          return result
        }
      }
      if (!constant || comparesUntyped(call)) {
        return (elements: Elements, sought: Value) =>
          indexOf(elements, sought, order) >= 0 || (elements.includes(null) ? null : false)
      }
      const present = (constant as Elements).filter((element) => element !== null)
      const { has } = buildSet(call.parameters[1], present)
      const ifAbsent = present.length < (constant as Elements).length ? null : false
      return (_: Elements, sought: Value) => has(sought) || ifAbsent
    },
  },
  /** The position, from 1, of the first element that equals the value, or 0. */
  array_position: {
    parameters: anything('array', 'value'),
    returns: searchOf(BIGINT, losslessType),
    raises: comparesUntyped,
    work: SEEK,
    implement(call) {
      const order = soughtOrder(call)
      return (elements: Elements, sought: Value) => indexOf(elements, sought, order) + 1
    },
  },
  /** Whether the map has the key. */
  map_contains_key: {
    parameters: anything('map', 'key'),
    returns(args, resolver) {
      if (args[1].type.kind === 'void') throw mismatch('NULL_TYPE', 'map_contains_key takes no untyped NULL.')
      if (args[0].type.kind !== 'map' && args[0].type !== ANY) {
        throw mismatch('MAP_FUNCTION_DIFF_TYPES', `map_contains_key takes a map, not ${typeSql(args[0].type)}.`)
      }
      return { ...keyedBy(args, resolver, widerType), returns: BOOLEAN }
    },
    raises: comparesUntyped,
    work: SCAN,
    implement(call) {
      const order = soughtOrder(call)
      return (map: MapValue, key: Value) => indexOf(map.keys, key, order) >= 0
    },
  },
  /** A map's keys, as an array. */
  map_keys: mapPart('keys'),
  /** A map's values, as an array. */
  map_values: mapPart('values'),
}
