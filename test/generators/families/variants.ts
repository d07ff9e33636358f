import { STRING, typeSql, VARIANT } from '../../../src/types/data-type.ts'
import { argument } from '../call-argument.ts'
import type { Grower, Production } from '../grower.ts'
import { quote } from '../literals.ts'
import { booleans, type Pool, pool, pools, strings } from '../pools.ts'
import { enclosed, type Tree } from '../tree.ts'
import type { Family } from './family.ts'

const VALUES = [
  { a: 1, b: 'x' },
  { a: { b: [1, 2.5, null], c: true }, b: null },
  { a: ['2', { b: '2024-01-15' }, [3]], 'c d': -0.25 },
  [{ a: 1 }, { a: 'y' }, { b: 3 }],
  [1, '2', true, null, 1.5],
]
const SCALARS = [
  0,
  1,
  -7,
  300,
  2 ** 31,
  2 ** 53 - 1,
  1.5,
  0.001,
  1e-7,
  1e21,
  true,
  false,
  '',
  'a',
  '12',
  ' 1 ',
  'true',
  '1.5',
]

/** Columns that hold JavaScript values. There is no literal of the type, so only `variant` draws on them. */
const columns = pool('raw', VARIANT, VALUES, [
  SCALARS,
  SCALARS.map((a) => ({ a })),
  [{}, [], [[]], { a: {} }, { constructor: 1, length: 2 }],
])
const texts = pool(
  'variantText',
  STRING,
  VALUES.map((value) => JSON.stringify(value)),
  [
    [
      '1.0',
      '100.00',
      '1e2',
      '-0',
      '-0.0',
      '0.00000001',
      '1e999',
      '9223372036854775807',
      '9223372036854775808',
      `0.${'1'.repeat(39)}`,
    ],
    [
      'null',
      '"2024-01-15 10:30:00"',
      '"é😀\\u001f\\""',
      '[1,1.5,1e0]',
      '[[1],["a"],[]]',
      '{"b":1,"__proto__":2,"1":3}',
      '{"a":null}',
    ],
    ['', '{', '{"a":1,"a":2}', "{'a':1}", '{"a":NaN}', '01', '1 x', '[1] x', '"\t"', 'nul'],
  ],
)
const paths = pool(
  'variantPath',
  STRING,
  ['$', '$.a', '$.a', '$.b', '$.a.b', '$.a[0]', '$[0]', '$[1].a', '$.a.b[2]'],
  [
    [
      "$['c d']",
      '$["a"].c',
      '$.c d',
      '$[7]',
      '$.z[2].y',
      '$.a[1].b',
      '$.A',
      '$.length',
      '$.constructor',
      '$.__proto__',
      '$.0',
    ],
    ['', 'a', '$.', '$[*]', '$[-1]', '$[ 0]', '$.a ', '$[2147483648]'],
  ],
)
const COLON_PATHS = [
  'a',
  'b',
  'a.b',
  'a.b[1]',
  'a[0]',
  '[0]',
  '[1].a',
  "['c d']",
  '`c d`',
  'a:b',
  'toString',
  'a.length',
]

function call(name: string, result: Pool, children: Tree[]): Tree {
  return enclosed(result, children, (args) => `${name}(${args.join(', ')})`)
}

/** Spark's optimizer drops the other arguments beside a constant NULL, with their errors. */
const path = (grower: Grower): Tree => (grower.dice.chance(0.6) ? grower.literal(paths) : grower.column(paths))

/** How each function that gives a VARIANT is called. */
const BUILDERS: Record<string, (grower: Grower, depth: number, name: string) => Tree> = {
  ':': (grower, depth) => {
    const spelt = grower.dice.pick(COLON_PATHS)
    return enclosed(columns, [variant(grower, depth)], ([base]) => `(${base}:${spelt})`)
  },
  to_variant_object: (grower, depth, name) => call(name, columns, [grower.subject(grower.dice.pick(nested()), depth)]),
  variant_delete: (grower, depth, name) => call(name, columns, [variant(grower, depth), path(grower), path(grower)]),
  variant_strip_nulls: (grower, depth, name) => call(name, columns, [variant(grower, depth), ...flag(grower)]),
}
for (const prefix of ['', 'try_']) {
  BUILDERS[`${prefix}parse_json`] = (grower, _, name) => call(name, columns, [argument(grower, texts, true, 0)])
  for (const edit of ['set', 'insert', 'array_append']) {
    BUILDERS[`${prefix}variant_${edit}`] = (grower, depth, name) => {
      const value = grower.dice.chance(0.3) ? variant(grower, 0) : grower.leaf(grower.anyPool())
      return call(name, columns, [variant(grower, depth), path(grower), value, ...(edit === 'set' ? flag(grower) : [])])
    }
  }
}

const nested = () => pools.filter(({ parts }) => parts)
const flag = (grower: Grower): Tree[] => (grower.dice.chance(0.4) ? [grower.literal(booleans)] : [])

function variant(grower: Grower, depth: number): Tree {
  const { dice } = grower
  if (depth <= 0 || dice.chance(0.6)) {
    return dice.chance(0.55)
      ? grower.column(columns)
      : call('try_parse_json', columns, [argument(grower, texts, true, 0)])
  }
  if (dice.chance(0.3))
    return enclosed(columns, [grower.leaf(grower.anyPool())], ([value]) => `CAST(${value} AS VARIANT)`)
  const name = dice.chance(0.5) ? ':' : dice.pick(Object.keys(BUILDERS))
  return BUILDERS[name](grower, depth - 1, name)
}

/** No other operator takes a VARIANT, so each is shown as text or cast. */
function observed(grower: Grower, value: Tree, result: Pool): Tree {
  if (result === strings && grower.dice.chance(0.8))
    return call(grower.dice.pick(['to_json', 'to_json', 'schema_of_variant']), result, [value])
  const cast = grower.dice.pick(['CAST', 'TRY_CAST', 'TRY_CAST'])
  return enclosed(result, [value], ([text]) => `${cast}(${text} AS ${typeSql(result.type)})`)
}

const building = Object.entries(BUILDERS).map(
  ([name, build]): Production => ({
    name,
    weight: (result) => (name === ':' ? 4 : result === strings ? 2 : 0),
    grow: (grower, result, depth) => observed(grower, build(grower, depth, name), result),
  }),
)

const getting = ['variant_get', 'try_variant_get'].map(
  (name): Production => ({
    name,
    weight: () => 2,
    grow(grower, result, depth) {
      const type = argument(grower, quote(typeSql(result.type)), false, 0)
      return call(name, result, [variant(grower, depth), path(grower), type])
    },
  }),
)

const describing = (name: string, result: Pool): Production => ({
  name,
  weight: (wanted) => (wanted === result ? 4 : 0),
  grow: (grower, _, depth) => call(name, result, [variant(grower, depth)]),
})

export const variants: Family = {
  shapes: {},
  productions: [
    ...building,
    ...getting,
    describing('is_variant_null', booleans),
    describing('is_valid_variant', booleans),
    describing('schema_of_variant', strings),
  ],
}
