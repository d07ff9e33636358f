import * as flechette from '@uwdata/flechette'
import * as arrow from 'apache-arrow'
import { type } from 'arktype'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { compile, schemaFrom } from '../../../src/index.ts'

const object = (properties, more = {}) => ({ type: 'object', properties, ...more })
const typeOf = (schema, more?) => schemaFrom(object({ x: schema }, more)).slice('x '.length)

describe('JSON Schema', () => {
  test.each([
    [{ type: 'integer' }, 'BIGINT'],
    [{ type: ['number', 'null'] }, 'DOUBLE'],
    [{ type: ['integer', 'number'] }, 'DOUBLE'],
    [{ type: 'boolean', nullable: true }, 'BOOLEAN'],
    [{ type: 'string', format: 'date' }, 'DATE'],
    [{ anyOf: [{ type: 'string', format: 'date-time' }, { type: 'null' }] }, 'TIMESTAMP'],
    [{ oneOf: [{ type: 'string', format: 'date' }, { const: 'never' }] }, 'STRING'],
    [{ type: 'string', format: 'uuid' }, 'STRING'],
    [{ enum: ['a', null] }, 'STRING'],
    [{ enum: [1, 2.5] }, 'DOUBLE'],
    [{ type: 'array', items: object({ 'a b': { type: 'string' } }) }, 'ARRAY<STRUCT<`a b`: STRING>>'],
    [{ type: 'array', prefixItems: [{ type: 'integer' }, { type: 'number' }], items: false }, 'ARRAY<DOUBLE>'],
    [{ type: 'object', additionalProperties: { type: 'integer' } }, 'MAP<STRING, BIGINT>'],
    [{ type: 'object', patternProperties: { '^a': { type: 'string' } } }, 'MAP<STRING, STRING>'],
    [
      { oneOf: [object({ a: { const: 1 } }), object({ a: { const: 'x' }, b: { const: true } })] },
      'STRUCT<a: VARIANT, b: BOOLEAN>',
    ],
    [
      { allOf: [object({ a: { const: 1 } }), { required: ['a'] }, object({ b: { const: 1 } })] },
      'STRUCT<a: BIGINT, b: BIGINT>',
    ],
    [{ type: ['string', 'number'] }, 'VARIANT'],
    [{ anyOf: [{ type: 'string' }, {}] }, 'VARIANT'],
    [{ type: 'object' }, 'VARIANT'],
    [{ type: 'array' }, 'ARRAY<VARIANT>'],
    [{ type: 'null' }, 'VARIANT'],
    [true, 'VARIANT'],
  ])('%j is %s', (schema, ddl) => {
    expect(typeOf(schema)).toBe(ddl)
  })

  test('a $ref is followed, and is a VARIANT where it comes back to itself', () => {
    const $defs = { 'a/b c': object({ id: { type: 'integer' }, parent: { $ref: '#/$defs/a~1b%20c' } }) }
    expect(typeOf({ $ref: '#/$defs/a~1b%20c' }, { $defs })).toBe('STRUCT<id: BIGINT, parent: VARIANT>')
    expect(typeOf({ $ref: '#' })).toBe('VARIANT')
  })

  test('one that doubles at each level is refused', () => {
    const level = (i) => object({ a: { $ref: `#/$defs/${i + 1}` }, b: { $ref: `#/$defs/${i + 1}` } })
    const $defs = [...Array.from({ length: 60 }, (_, i) => level(i)), {}]
    expect(() => typeOf({ $ref: '#/$defs/0' }, { $defs })).toThrow('over 200000 parts')
  })

  test('as the text of a file, with any names', () => {
    const text = `\ufeff{"properties": {"from": {"type": "string"}, "a\`b": {"type": "string"}, "__proto__": {"const": 1}}}`
    const schema = schemaFrom(text)
    expect(schema).toBe('from STRING, `a``b` STRING, __proto__ BIGINT')
    expect(compile('`from` = `a``b`', { schema }).test({ from: 'x', 'a`b': 'x' })).toBe(true)
  })
})

test('zod', () => {
  const Order = z.object({
    id: z.bigint(),
    placed: z.date(),
    due: z.iso.date().optional(),
    status: z.enum(['new', 'paid']).nullable(),
    items: z.array(z.object({ price: z.number(), count: z.int().default(1) })),
    labels: z.record(z.string(), z.string()),
    customer: z.union([z.string(), z.object({ id: z.string() })]),
    get parent() {
      return Order.optional()
    },
  })
  const schema = schemaFrom(Order)
  expect(schema).toBe(
    'id BIGINT, placed TIMESTAMP, due DATE, status STRING, items ARRAY<STRUCT<price: DOUBLE, count: BIGINT>>, labels MAP<STRING, STRING>, customer VARIANT, parent VARIANT',
  )
  const given = {
    id: 1n,
    placed: new Date(0),
    status: null,
    items: [{ price: 2.5 }],
    labels: { a: 'b' },
    customer: { id: 'c' },
  }
  const sql =
    "year(placed) = 1970 AND due IS NULL AND items[0].count = 1 AND labels.a = 'b' AND customer:id::string = 'c'"
  expect(compile(sql, { schema }).test(Order.parse(given))).toBe(true)
})

test('ArkType', () => {
  const User = type({ id: 'bigint', seen: 'Date', 'age?': 'number.integer', tags: 'string[]', key: 'string | number' })
  expect(schemaFrom(User).split(', ').sort()).toEqual([
    'age BIGINT',
    'id BIGINT',
    'key VARIANT',
    'seen TIMESTAMP',
    'tags ARRAY<STRING>',
  ])
})

test("Spark's JSON", () => {
  const field = (name, type, metadata = {}) => ({ name, type, nullable: false, metadata })
  const struct = (...fields) => ({ type: 'struct', fields })
  const schema = struct(
    field('id', 'long'),
    field('amount', 'decimal(10,2)'),
    field('wait', 'interval day to second'),
    field(
      'tags',
      { type: 'array', elementType: 'string', containsNull: true },
      { __COLLATIONS: { 'tags.element': 'spark.UTF8_LCASE' } },
    ),
    field('m', { type: 'map', keyType: 'varchar(3)', valueType: struct(field('t', 'timestamp_ntz')) }),
    field('vector', { type: 'udt', sqlType: { type: 'array', elementType: 'float' } }),
  )
  expect(schemaFrom(JSON.stringify(schema))).toBe(
    'id BIGINT, amount DECIMAL(10,2), wait INTERVAL DAY TO SECOND, tags ARRAY<STRING COLLATE UTF8_LCASE>, m MAP<STRING, STRUCT<t: TIMESTAMP_NTZ>>, vector ARRAY<FLOAT>',
  )
})

test('Arrow, from either library', () => {
  const columns = { id: BigInt64Array.of(1n), n: Uint8Array.of(1), city: ['Oslo'] }
  const ddl = 'id BIGINT, n SMALLINT, city STRING'
  const table = arrow.tableFromArrays(columns)
  expect([table, table.schema, flechette.tableFromArrays(columns).schema].map(schemaFrom)).toEqual([ddl, ddl, ddl])
})

test.each([
  [null, 'not null'],
  ['id INT', 'DDL needs no'],
  [{ type: 'string' }, 'an object with named properties'],
  [object({ a: { $ref: 'user.json' } }), 'user.json is no path within the schema'],
  [object({ a: { $ref: '#/constructor' } }), 'is no path'],
  [object({ a: { type: 'text' } }), 'no type "text"'],
  [{ type: 'record', fields: [{ name: 'a', type: 'int' }] }, 'neither an Arrow schema'],
  [{ '~standard': { vendor: 'valibot', version: 1 } }, 'valibot gives no JSON Schema'],
])('%j is refused', (source, reason) => {
  expect(() => schemaFrom(source)).toThrow(
    expect.objectContaining({ code: 'INVALID_ARGUMENT', reason: expect.stringContaining(reason) }),
  )
})

test.each([
  ['JSON Schema', { $schema: 'https://json-schema.org/draft/2020-12/schema', ...object({ a: { type: 'string' } }) }],
  ['zod', z.object({ a: z.string() })],
  ['ArkType', type({ a: 'string' })],
  ['Spark', { type: 'struct', fields: [] }],
  ['Spark as text', '{"type":"struct","fields":[]}'],
  ['Arrow', arrow.tableFromArrays({ a: [1] }).schema],
])('a schema of %s, passed straight to the option, names schemaFrom', (_, schema) => {
  expect(() => compile('a', { schema })).toThrow('schemaFrom')
})
