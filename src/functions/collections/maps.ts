// Maps made from arrays, text and other maps, and arrays made from maps.

import { collatedSplitter } from '../../runtime/collections/collated-split.ts'
import { mapBuilder } from '../../runtime/collections/maps.ts'
import { totalLength } from '../../runtime/strings/slicing.ts'
import { type Splitter, splitter } from '../../runtime/strings/split.ts'
import { commonType } from '../../types/coercion.ts'
import {
  ANY,
  type ArrayType,
  arrayType,
  DEFAULT_COLLATION,
  INDETERMINATE,
  type MapType,
  mapType,
  STRING,
  type StringType,
  structType,
  typeSql,
} from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { MapValue, Value } from '../../types/value.ts'
import type { CallSite } from '../behaviour.ts'
import { anything, mismatch, optional, repeated, wrongType } from '../parameters.ts'
import { preparer } from '../prepared.ts'
import type { FunctionFamily } from '../spec.ts'
import { onlyStringType, patternType, searchCollation } from '../strings/arguments.ts'
import { REGEX, SCAN, SORT } from '../work.ts'
import { arrayOrNullType, builtMapType, mapOrNullType, ownArrayType, refuseClashingKeys } from './arguments.ts'

type Elements = readonly Value[]

/** Builds the map that the call returns. */
export function builderFor({ returns, settings, budget }: CallSite): (keys: Elements, values: Elements) => MapValue {
  const build = mapBuilder((returns as MapType).key, settings.timeZone)
  return (keys, values) => budget.sized(build(keys, values))
}

const entriesType = ({ key, value }: MapType): ArrayType =>
  arrayType(
    structType([
      { name: 'key', type: key },
      { name: 'value', type: value },
    ]),
  )

export const mapFunctions: FunctionFamily = {
  /** A map's entries, as an array of structs with the fields `key` and `value`. */
  map_entries: {
    parameters: anything('map'),
    returns([map], { name }) {
      const type = mapOrNullType(name, map)
      return { parameters: [type], returns: entriesType(type) }
    },
    work: SCAN,
    implement:
      ({ budget }) =>
      ({ keys, values }: MapValue) => {
        budget.spend(keys.length)
        return keys.map((key, i) => [key, values[i]])
      },
    claim: ({ claims }) => {
      const [claim] = claims()
      return claim.kind === 'map' ? entriesType(claim) : undefined
    },
  },
  /** A map from an array of structs, each a key and its value; NULL if one of them is. */
  map_from_entries: {
    parameters: anything('entries'),
    returns([entries], { name }) {
      const given = ownArrayType(name, entries)
      const { element } = given.element === ANY ? entriesType(mapType(ANY, ANY)) : given
      if (element.kind !== 'struct' || element.fields.length !== 2)
        throw wrongType(name, 'an array of structs with two fields', entries.type)
      return { parameters: [arrayType(element)], returns: builtMapType(element.fields[0].type, element.fields[1].type) }
    },
    nullable: true,
    raises: true,
    work: SORT,
    implement(call) {
      const build = builderFor(call)
      return (entries: readonly (Elements | null)[]) => {
        const column = (field: number): Elements => entries.map((entry) => (entry as Elements)[field])
        return entries.includes(null) ? null : build(column(0), column(1))
      }
    },
  },
  /** A map from an array of keys and one of values, which must be equally long. */
  map_from_arrays: {
    parameters: anything('keys', 'values'),
    returns(args, { name }) {
      const parameters = args.map((arg) => arrayOrNullType(name, arg))
      return { parameters, returns: builtMapType(parameters[0].element, parameters[1].element) }
    },
    raises: true,
    work: SORT,
    implement(call) {
      const build = builderFor(call)
      return (keys: Elements, values: Elements) => {
        if (keys.length === values.length) return build(keys, values)
        const reason = `A map needs a value for each key, not ${values.length} for ${keys.length}.`
        throw new ExpressionError('_LEGACY_ERROR_TEMP_2128', reason)
      }
    },
  },
  /** The entries of all the maps. A repeated key is an error. */
  map_concat: {
    parameters: [repeated('map', 'anything')],
    returns(maps, { settings }) {
      const odd = maps.find(({ type }) => type.kind !== 'map' && type !== ANY)
      if (odd) throw mismatch('MAP_CONCAT_DIFF_TYPES', `map_concat takes maps, not ${typeSql(odd.type)}.`)
      const common =
        maps.length === 0
          ? mapType(STRING, STRING)
          : commonType(
              maps.map(({ type }) => type),
              settings.ansi,
            )
      if (!common) throw mismatch('DATA_DIFF_TYPES', 'map_concat needs one type, and one collation, for all its maps.')
      const returns = common.kind === 'map' ? builtMapType(common.key, common.value) : mapType(ANY, ANY)
      return { parameters: maps.map(() => returns), returns }
    },
    // Spark evaluates every map before it looks for a NULL.
    acceptsNull: true,
    nullable: true,
    raises: true,
    work: SORT,
    implement(call) {
      const build = builderFor(call)
      return (...maps: (MapValue | null)[]) => {
        if (maps.includes(null)) return null
        const [keys, values] = (['keys', 'values'] as const).map((part) => (maps as MapValue[]).map((map) => map[part]))
        call.budget.reserve(2 * totalLength(keys))
        return build(keys.flat(), values.flat())
      }
    },
  },
  /** A map from text such as `a:1,b:2`. The delimiters are regular expressions, but plain text under a collation. */
  str_to_map: {
    parameters: [...anything('text'), optional('pairDelim', 'anything'), optional('keyValueDelim', 'anything')],
    returns(args, { name, collatedType }) {
      for (const arg of args) onlyStringType(name, arg)
      const strings = args.filter(({ type }) => type.kind === 'string')
      const type = strings.length > 0 ? collatedType(strings) : STRING
      patternType(name, { ...args[0], type })
      return { parameters: args.map(() => type), returns: mapType(type, type) }
    },
    raises: true,
    prepares: [1, 2],
    regexArguments: [1, 2],
    work: { ...REGEX, each: 48, pairs: 1 / 16 },
    implement(call) {
      const { name, parameters, constants, settings, budget } = call
      const { collation } = parameters[0] as StringType
      // Spark finds a clash only when it first splits a text.
      if (collation === INDETERMINATE) return refuseClashingKeys
      const rules = searchCollation(name, collation, budget)
      const prepare = (delimiter: string): Splitter =>
        collation === DEFAULT_COLLATION
          ? splitter(delimiter, false, settings.regexEngine, budget)
          : collatedSplitter(delimiter, rules)
      const [pairSplitter, keySplitter] = [1, 2].map((i) => preparer(constants[i], prepare, budget))
      const build = builderFor(call)
      return (text: string, pairDelimiter = ',', keyDelimiter = ':') => {
        const pairs = pairSplitter(pairDelimiter)(text, -1)
        const split = keySplitter(keyDelimiter)
        const entries = pairs.map((pair) => split(pair, 2))
        return build(
          entries.map(([key]) => key),
          entries.map(([, value]) => value ?? null),
        )
      }
    },
  },
}
