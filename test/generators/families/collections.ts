import { STRING, TIMESTAMP } from '../../../src/types/data-type.ts'
import { counts, positions, regexes } from '../arguments.ts'
import { argument } from '../call-argument.ts'
import type { Production } from '../grower.ts'
import { quote } from '../literals.ts'
import {
  arrayPools,
  bigints,
  booleans,
  collatedPools,
  ints,
  mapPools,
  type Pool,
  pool,
  strings,
  structPools,
} from '../pools.ts'
import { enclosed } from '../tree.ts'
import { alike, type Family, partsOf, type Shape } from './family.ts'
import { inside } from './inside.ts'

const fieldNames = ({ type }: Pool) => (type.kind === 'struct' ? type.fields.map((field) => quote(field.name)) : [])
const repeated = (pool: Pool, times: number): Shape => [
  pool,
  ...Array.from({ length: times }, () => partsOf(pool)).flat(),
]

const documents = pool(
  'json',
  STRING,
  [
    '{"a":1,"b":"x"}',
    '{"a":{"b":[1,2.50,null]},"b":null}',
    '[{"a":1},{"a":"y"},{"b":3}]',
    '{"a":[{"b":[1,2]},{"b":[3]},{"c":0}]}',
    '{"a":[[1,[2]],[3],"z"]}',
  ],
  [
    [
      '{"a":12345678901234567890,"b":1e3}',
      '{"a":-0,"b":-0.0}',
      '{"a":1e400,"b":[1E-7]}',
      '{"a":01}',
      '{"a":1.}',
      '{"a":NaN}',
      '1',
      '1x',
      'null',
      'true,',
      '"s"',
    ],
    [
      '{"a":"\\u00e9\\n\\/","b":["\\u001f\t😀é\\""]}',
      "{'a':'it\\'s'}",
      '{"a":"\\x"}',
      '{"a b":1,"a.b":2}',
      '{"a":["😀"]}',
      '{"a":null,"a":2,"a":3}',
    ],
    [
      '',
      ' ',
      '{',
      '{"a":1',
      '{"a":1,}',
      '{"a":1} tail',
      '{a:1}',
      '{"a":1,"b":[}',
      '[1,,2]',
      ' { "a" : [ ] , "b" : { } } ',
      '[]',
      '[[]]',
      '[null]',
    ],
  ],
)
const paths = pool(
  'path',
  STRING,
  ['$', '$.a', '$.b', '$.a.b', '$.a[0]', '$[*].a', '$.a[*].b', '$.a[*]', '$[0]'],
  [
    [
      '$.a[*][*]',
      '$.a[*].b[*]',
      '$.a[0][*]',
      '$.a[*].b[0]',
      '$[*]',
      '$[*][*]',
      '$.a.b[2]',
      '$.a[*].c',
      '$.b[*]',
      '$.a[9]',
    ],
    [
      "$['a']",
      "$['a b']",
      "$['a.b']",
      '$.a b',
      '$. a',
      '$.*',
      '$..a',
      'a',
      '',
      '$.',
      '$[a]',
      '$[-1]',
      '$.A',
      '$.a ',
      ' $.a',
      '$[ 0]',
    ],
  ],
)

/** The body is grown over columns. Those of the element's pool then become the parameter, as do INT ones the index. */
function higherOrder(name: string, resultOf: (array: Pool) => Pool, takesIndex: boolean): Production {
  return {
    name,
    weight: (result) => (arrayPools.some((array) => resultOf(array) === result) ? 12 : 0),
    grow(grower, result, depth) {
      const array = name === 'filter' ? result : grower.dice.pick(arrayPools)
      const [element] = partsOf(array)
      const other = grower.expression(element, depth)
      const parameter = grower.column(element)
      const body =
        name === 'transform'
          ? element === partsOf(result)[0] && grower.dice.chance(0.5)
            ? enclosed(element, [parameter, other], (texts) => `coalesce(${texts.join(', ')})`)
            : grower.compound(partsOf(result)[0], depth + 1)
          : grower.dice.chance(0.6)
            ? enclosed(booleans, [parameter, other], ([a, b]) => `${a} >= (${b})`)
            : grower.compound(booleans, depth + 1)
      const index = takesIndex && parameter.column !== 'i1' && grower.dice.chance(0.4)
      const head = index ? `(${parameter.column}, i1)` : parameter.column
      return enclosed(
        result,
        [grower.subject(array, depth), body],
        ([list, text]) => `${name}(${list}, ${head} -> ${text})`,
      )
    },
  }
}

/** A call whose lambda names columns of these pools, so that a body which is grown over columns uses its parameters. */
function withLambda(
  name: string,
  shapes: readonly (readonly [call: Shape, parameters: Pool[], body: Pool])[],
): Production {
  return {
    name,
    weight: (result) => (shapes.some(([[returns]]) => returns === result) ? 12 : 0),
    grow(grower, result, depth) {
      const [[, ...args], pools, gives] = grower.dice.pick(shapes.filter(([[returns]]) => returns === result))
      const parameters = pools.map(
        (each, i) => each.name + pools.slice(0, i + 1).filter((other) => other === each).length,
      )
      const fitting = parameters.filter((_, i) => pools[i] === gives)
      const isPlain = fitting.length > 0 && grower.dice.chance(0.5)
      const body = grower.expression(gives, depth + 1)
      const children = args.map((each, i) => argument(grower, each, i === 0, depth))
      return enclosed(result, [body, ...children], ([text, ...texts]) => {
        const value = isPlain ? `coalesce(${fitting.toReversed().join(', ')}, ${text})` : text
        return `${name}(${texts.join(', ')}, (${parameters.join(', ')}) -> ${value})`
      })
    },
  }
}

/** The comparator must be consistent, or the result depends on the sorting algorithm. */
const sortWithComparator: Production = {
  name: 'array_sort',
  weight: (result) => (arrayPools.includes(result) ? 12 : 0),
  grow(grower, result, depth) {
    const comparator = grower.dice.pick([
      '',
      '',
      ', (l, r) -> CASE WHEN l <=> r THEN 0 WHEN l IS NULL OR l > r THEN -1 ELSE 1 END',
      ', (l, r) -> int(l IS NULL) - int(r IS NULL)',
    ])
    return enclosed(result, [argument(grower, result, true, depth)], ([array]) => `array_sort(${array}${comparator})`)
  },
}

const pairTexts = pool(
  'entries',
  STRING,
  ['a:1,b:2', 'a', 'b:x:y', ''],
  [['a:1,a:2', 'a:1,A:2', ',', ':,a:', 'a b,é:😀']],
)
const nearTimes = pool(
  'near',
  TIMESTAMP,
  ['2024-01-31T10:00:00Z', '2024-03-10T09:30:00Z', '2024-03-12T00:00:00Z'],
  [['2023-11-05T08:30:00Z']],
)
const STEPS = [
  'INTERVAL 1 MONTH',
  'INTERVAL -1 MONTH',
  "INTERVAL '7 1' DAY TO HOUR",
  'INTERVAL -200 HOURS',
  "INTERVAL '1 month 1 day'",
]

const ofArrays = (shape: (array: Pool, element: Pool) => Shape) =>
  arrayPools.map((array) => shape(array, partsOf(array)[0]))
const ofMaps = (shape: (map: Pool, key: Pool, value: Pool) => Shape) =>
  mapPools.map((map) => shape(map, partsOf(map)[0], partsOf(map)[1]))
const arrayOf = (element: Pool) => arrayPools.find((array) => partsOf(array)[0] === element)

const [intArrays, , , , , , timeArrays, grids, pairArrays] = arrayPools

export const collections: Family = {
  shapes: {
    array: arrayPools.flatMap((pool) => [1, 2, 3].map((length) => repeated(pool, length))),
    map: mapPools.flatMap((pool) => [1, 2].map((size) => repeated(pool, size))),
    // `struct` names its fields itself, so that a field of the pool's name is often missing from it.
    struct: structPools.map((pool) => repeated(pool, 1)),
    named_struct: structPools.map((pool) => [
      pool,
      ...fieldNames(pool).flatMap((name, index) => [name, partsOf(pool)[index]]),
    ]),
    array_contains: ofArrays((array, element) => [booleans, array, element]),
    array_position: ofArrays((array, element) => [bigints, array, element]),
    size: [...ofArrays((array) => [ints, array]), ...ofMaps((map) => [ints, map])],
    array_size: ofArrays((array) => [ints, array]),
    ...alike('element_at try_element_at', [
      ...ofArrays((array, element) => [element, array, positions]),
      ...ofArrays((array, element) => [element, array, ints]),
      ...ofMaps((map, key, value) => [value, map, key]),
    ]),
    get: ofArrays((array, element) => [element, array, ints]),
    map_contains_key: ofMaps((map, key) => [booleans, map, key]),
    map_keys: ofMaps((map, key) => [arrayOf(key), map]).filter(([result]) => result),
    map_values: ofMaps((map, _, value) => [arrayOf(value), map]),
    arrays_overlap: ofArrays((array) => [booleans, array, array]),
    ...alike(
      'array_intersect array_union array_except',
      ofArrays((array) => [array, array, array]),
    ),
    array_distinct: ofArrays((array) => [array, array]),
    ...alike(
      'array_min array_max',
      ofArrays((array, element) => [element, array]),
    ),
    array_join: [
      ...ofArrays((array) => [strings, array, strings]),
      ...ofArrays((array) => [strings, array, strings, strings]),
    ],
    array_insert: ofArrays((array, element) => [array, array, counts, element]),
    ...alike(
      'array_append array_prepend array_remove',
      ofArrays((array, element) => [array, array, element]),
    ),
    array_compact: ofArrays((array) => [array, array]),
    array_repeat: ofArrays((array, element) => [array, element, counts]),
    sort_array: [...ofArrays((array) => [array, array]), ...ofArrays((array) => [array, array, 'FALSE'])],
    flatten: [[intArrays, grids]],
    sequence: [
      [intArrays, counts, counts],
      [intArrays, counts, counts, counts],
      [timeArrays, nearTimes, nearTimes],
      ...STEPS.map((step): Shape => [timeArrays, nearTimes, nearTimes, step]),
    ],
    map_concat: [...ofMaps((map) => [map, map]), ...ofMaps((map) => [map, map, map])],
    map_from_arrays: ofMaps((map, key, value) => [map, arrayOf(key), arrayOf(value)]).filter(([, keys]) => keys),
    map_from_entries: [[mapPools[1], pairArrays]],
    slice: ofArrays((array) => [array, array, positions, counts]),
    get_json_object: [[strings, documents, paths]],
  },
  productions: [
    higherOrder('exists', () => booleans, false),
    higherOrder('forall', () => booleans, false),
    higherOrder('filter', (array) => array, true),
    higherOrder('transform', (array) => array, true),
    sortWithComparator,
    ...['aggregate', 'reduce'].map((name) =>
      withLambda(
        name,
        arrayPools.flatMap((array) =>
          [ints, strings, ...partsOf(array)].map((state) => [[state, array, state], [state, ...partsOf(array)], state]),
        ),
      ),
    ),
    withLambda(
      'zip_with',
      arrayPools.map((array) => [[array, array, intArrays], [...partsOf(array), ints], partsOf(array)[0]]),
    ),
    withLambda(
      'map_filter',
      mapPools.map((map) => [[map, map], [...partsOf(map)], booleans]),
    ),
    withLambda(
      'transform_keys',
      mapPools.map((map) => [[map, map], [...partsOf(map)], partsOf(map)[0]]),
    ),
    withLambda(
      'transform_values',
      mapPools.map((map) => [[map, map], [...partsOf(map)], partsOf(map)[1]]),
    ),
    withLambda(
      'map_zip_with',
      mapPools.map((map) => [[map, map, map], [...partsOf(map), partsOf(map)[1]], partsOf(map)[1]]),
    ),
    inside(
      'map_entries',
      ofMaps((map) => [strings, map]),
      (call) => `string(${call})`,
    ),
    inside(
      'arrays_zip',
      ofArrays((array) => [strings, array, intArrays]),
      (call) => `string(${call})`,
    ),
    inside(
      'str_to_map',
      [
        [strings, pairTexts],
        [strings, pairTexts, regexes],
        [strings, strings, regexes, regexes],
        ...collatedPools.map((text): Shape => [strings, text, text, text]),
      ],
      (call) => `string(${call})`,
    ),
  ],
}
