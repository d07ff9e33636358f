import { indexFinder } from '../../runtime/collections/array-sets.ts'
import { ordering } from '../../runtime/values/ordering.ts'
import { isUntyped } from '../../runtime/values/untyped.ts'
import { commonType } from '../../types/coercion.ts'
import { type DataType, type MapType, mapType, typeSql, VOID } from '../../types/data-type.ts'
import type { MapValue, Value } from '../../types/value.ts'
import type { CallSite } from '../behaviour.ts'
import { anything, mismatch, ordered, typedAs } from '../parameters.ts'
import type { Argument, Computed, FunctionFamily, Lambda, Resolver } from '../spec.ts'
import { SORT } from '../work.ts'
import { builtMapType, ownMapType } from './arguments.ts'
import { looping, predicateType, taking } from './loops.ts'
import { builderFor } from './maps.ts'

/** A function that makes its result from a map and what `(key, value) -> result` gives for each entry. */
function overEntries(
  returns: (map: MapType, result: DataType) => MapType,
  maker: (call: CallSite) => (map: MapValue, results: readonly Value[]) => Value,
  resultType = (_name: string, { type }: Argument): DataType => type,
): Computed {
  return {
    parameters: [...anything('map'), ...typedAs('lambda', 'lambda')],
    lambdaParameters([map], count, { name }) {
      const { key, value } = ownMapType(name, map)
      return taking(name, count, [key, value])
    },
    returns([map, lambda], { name }) {
      const [type, result] = [ownMapType(name, map), resultType(name, lambda)]
      return { parameters: [type, result], returns: returns(type, result) }
    },
    work: SORT,
    implement(call) {
      const make = maker(call)
      return (map: MapValue, compute: Lambda) =>
        looping(call.budget, map.keys.length, () =>
          make(
            map,
            map.keys.map((key, i) => compute(key, map.values[i])),
          ),
        )
    },
  }
}

/** The types of two maps, with their keys widened to one type. */
function withSharedKey(maps: readonly Argument[], { name, settings }: Resolver): MapType[] {
  const types = maps.map((map) => ownMapType(name, map))
  const common = commonType(
    types.map(({ key }) => mapType(key, VOID)),
    settings.ansi,
  ) as MapType | undefined
  if (common) return types.map(({ value }) => mapType(ordered(name, common.key), value))
  const reason = `${name} needs one type for the keys, not ${types.map(({ key }) => typeSql(key)).join(' and ')}.`
  throw mismatch('MAP_ZIP_WITH_DIFF_TYPES', reason)
}

export const mapLambdaFunctions: FunctionFamily = {
  /** The entries for which `(key, value) -> condition` is TRUE. */
  map_filter: overEntries(
    (map) => map,
    () =>
      ({ keys, values }, holds) => ({
        keys: keys.filter((_, i) => holds[i]),
        values: values.filter((_, i) => holds[i]),
      }),
    predicateType,
  ),
  /** The map with the result of `(key, value) -> newKey` for each key. A NULL or repeated key is an error. */
  transform_keys: {
    ...overEntries(
      ({ value }, key) => builtMapType(key, value),
      (call) => {
        const build = builderFor(call)
        return ({ values }, keys) => build(keys, values)
      },
    ),
    raises: true,
  },
  /** The map with the result of `(key, value) -> newValue` for each value. */
  transform_values: overEntries(
    ({ key }, value) => mapType(key, value),
    ({ budget }) =>
      ({ keys }, values) =>
        budget.sized({ keys, values }),
  ),
  /** A map with the keys of both, each with the result of `(key, valueInA, valueInB) -> value`. A missing value is NULL. */
  map_zip_with: {
    parameters: [...anything('a', 'b'), ...typedAs('lambda', 'lambda')],
    lambdaParameters(maps, count, resolver) {
      const [a, b] = withSharedKey(maps, resolver)
      return taking(resolver.name, count, [a.key, a.value, b.value])
    },
    returns([a, b, { type }], resolver) {
      const maps = withSharedKey([a, b], resolver)
      return { parameters: [...maps, type], returns: mapType(maps[0].key, type) }
    },
    raises: ({ returns }) => isUntyped((returns as MapType).key),
    work: SORT,
    implement({ returns, settings, budget }) {
      const order = ordering((returns as MapType).key, settings.timeZone)
      return (a: MapValue, b: MapValue, compute: Lambda) =>
        looping(budget, a.keys.length + b.keys.length, () => {
          const all = a.keys.concat(b.keys)
          const [inAll, inB] = [indexFinder(all, order), indexFinder(b.keys, order)]
          const firsts = [...all.keys()].filter((i) => inAll(all[i]) === i)
          const values = firsts.map((i) => compute(all[i], a.values[i] ?? null, b.values[inB(all[i])] ?? null))
          return budget.sized({ keys: firsts.map((i) => all[i]), values })
        })
    },
  },
}
