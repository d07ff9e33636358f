import { expect, test } from 'vitest'
import { col, compile } from '../../src/index.ts'
import { failure, thrownBy, upTo } from '../support/engines.ts'

const schema = 'status INT, name STRING, tags ARRAY<STRING>'

test.each([
  ['status IN (1,', 'PARSE_SYNTAX_ERROR', ''],
  ['status = = 1', 'PARSE_SYNTAX_ERROR', '='],
  ['status > 1 AND OR name', 'PARSE_SYNTAX_ERROR', 'OR'],
  ["name = 'open", 'PARSE_SYNTAX_ERROR', "'"],
  ['status # 1', 'PARSE_SYNTAX_ERROR', '#'],
  ['status NOT 1', 'PARSE_SYNTAX_ERROR', '1'],
  ['1 /* open', 'UNCLOSED_BRACKETED_COMMENT', '/*'],
  ['status > 128Y', 'INVALID_NUMERIC_LITERAL_RANGE', '128Y'],
  ['CAST(status AS TEXT)', 'UNSUPPORTED_DATATYPE', 'TEXT'],
  ['1 + stauts', 'UNRESOLVED_COLUMN.WITH_SUGGESTION', 'stauts'],
  ['lowr(name)', 'UNRESOLVED_ROUTINE', 'lowr(name)'],
  ['lower(name, 1)', 'WRONG_NUM_ARGS.WITHOUT_SUGGESTION', 'lower(name, 1)'],
  ['lower(tags)', 'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE', 'tags'],
  ['true AND status = true', 'DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES', 'status = true'],
  ['status IN (1, true)', 'DATATYPE_MISMATCH.DATA_DIFF_TYPES', 'status IN (1, true)'],
  ['1 + 5 / (status - 1)', 'DIVIDE_BY_ZERO', '5 / (status - 1)'],
  ['0 < status + 2147483647', 'ARITHMETIC_OVERFLOW', 'status + 2147483647'],
  ['status > 0 AND name = 1', 'CAST_INVALID_INPUT', 'name'],
])('%s gives %s', (sql, code, place) => {
  const { code: got, position } = failure(sql, { status: 1, name: 'x' }, { schema })
  expect([got, sql.slice(position.start, position.end)]).toEqual([code, place])
})

test.each([
  ['name = ANY(tags)', 'array_contains(', 'UNRESOLVED_ROUTINE'],
  ['name <> ALL(tags)', 'forall(', 'UNRESOLVED_ROUTINE'],
  ['status = 1 && status = 2', 'Write AND for &&'],
  ['name = ‘a’', 'straight quotes'],
  ['name = “a”', 'straight quotes'],
  ["name = 'a’", 'curly quote'],
  ['status ≥ 1', '>='],
  ['status > –1', 'minus sign'],
  ['status\u200b > 1', 'invisible'],
  ['\n where status = 1', 'Leave out WHERE'],
  ['SELECT * FROM t WHERE status = 1', '`query`'],
  ['status = 1; ', 'semicolon'],
  ['status = 1 ORDER BY name', 'only the condition'],
  ['status = 1 || status = 2', 'write OR', 'DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES'],
  ['status === 1', 'Write = for'],
  ['status !== 1', 'Write <> for'],
  ["exists(tags, t => t = 'a')", 'x -> x', 'NAMED_PARAMETERS_NOT_SUPPORTED'],
  ['status =< 1', 'Write <='],
  ['status ** 2', 'pow('],
  ['status > 1 // why', 'with --'],
  ['name RLIKE /a/', 'as a string'],
  ['status ?? 0', 'coalesce('],
  ['name?.first', 'Write a.b'],
  ['status > 1 ? 1 : 0', 'if(a, b, c)'],
  ['status = ?', ':name'],
  ['status = $1', ':name'],
  ['status = @least', ':name'],
  ['status = %s', ':name'],
  ["tags.includes('a')", 'array_contains('],
  ["name.match('a')", 'RLIKE'],
  ['tags.some(t -> true)', 'exists('],
  ["name.toLowerCase() = 'a'", 'lower(a)'],
  ['status IN [1, 2]', 'IN (1, 2)'],
  ['status IN :list', 'IN (:list)'],
  ["tags = ['a']", 'array(1, 2)'],
  ['status = ANY(ARRAY[1, 2])', 'array(1, 2)'],
  ['tags::int[]', 'ARRAY<INT>'],
  ['CAST(tags AS int[])', 'ARRAY<INT>'],
  ['status = ANY (SELECT id FROM t)', 'a IN (SELECT'],
  ['status <> ALL (SELECT id FROM t)', 'NOT IN (SELECT'],
  ['tags @> tags', 'array_contains('],
  ['tags <@ tags', 'array_contains('],
  ['name = $$a$$', 'single quotes'],
  ["name ~~ 'a%'", 'Write LIKE'],
  ["name !~* 'a'", 'NOT RLIKE'],
  ["name SIMILAR TO 'a'", 'RLIKE'],
  ["name->>'a' = 'b'", 'get_json_object('],
  ['name NOTNULL', 'IS NOT NULL'],
  ["name AT TIME ZONE 'UTC'", 'from_utc_timestamp('],
  ['status::double precision > 1', 'Write DOUBLE'],
  ['name::timestamp with time zone', 'Write TIMESTAMP'],
  ['name::timestamp(3)', 'Write TIMESTAMP', 'INVALID_TIMESTAMP_PRECISION'],
  ['"user"."name" = 1', 'doubleQuotedIdentifiers'],
  ['status::text', 'Write STRING', 'UNSUPPORTED_DATATYPE'],
  ['CAST(status AS int8)', 'Write BIGINT', 'UNSUPPORTED_DATATYPE'],
  ['name::timestamptz', 'Write TIMESTAMP', 'UNSUPPORTED_DATATYPE'],
  ['status::varchar', 'Write STRING', 'DATATYPE_MISSING_SIZE'],
  ["name = E'a'", 'Leave out the E', 'UNSUPPORTED_TYPED_LITERAL'],
  ["name > timestamptz '2024-01-15'", 'AS TIMESTAMP', 'UNSUPPORTED_TYPED_LITERAL'],
])('%s names its remedy', (sql, remedy, code = 'PARSE_SYNTAX_ERROR') => {
  expect(failure(sql, {}, { schema })).toMatchObject({ code, reason: expect.stringContaining(remedy) })
})

test.each(['status = = 1', 'status = 1 AND WHERE', `status =${' '.repeat(100)}WHERE`, "name 'a'"])(
  '%s gets no remedy for another fault',
  (sql) => expect(failure(sql, {}, { schema }).reason).not.toMatch(/Write|Leave out/),
)

test('the message shows the line with a caret, and near names', () => {
  expect(failure("name = '😀'\n  AND stauts IN (1)", {}, { schema }).message).toBe(
    [
      '[UNRESOLVED_COLUMN.WITH_SUGGESTION] There is no column `stauts`. Did you mean `status`? (line 2, column 7)',
      '    AND stauts IN (1)',
      '        ^^^^^^',
    ].join('\n'),
  )
})

test.each([
  ['dat', []],
  ['q', []],
  ['di', ['id']],
  ['Titel', ['Title']],
  ['rating', ['IMDB Rating']],
  ['director_name', ['Director']],
])('for %s, only a name that resembles it is offered', (name, offered) => {
  const { reason } = failure(name, {}, { schema: 'id INT, x INT, Title STRING, Director STRING, `IMDB Rating` DOUBLE' })
  expect(Array.from(reason.matchAll(/(?:mean|or) `(.*?)`/g), (match) => match[1])).toEqual(offered)
})

test('a huge text gives a short message', () => {
  expect(failure(`status IN (${upTo(50_000)},, ${upTo(50_000)})`).message.length).toBeLessThan(300)
})

test.each([500, 5000])('the failing item of a list of %i is the one shown', (length) => {
  const sql = `-1 IN (${upTo(length, (i) => `status + ${i}`)})`
  const { position } = failure(sql, { status: 2 ** 31 - 400 }, { schema })
  expect(sql.slice(position.start, position.end)).toBe('status + 400')
})

test('an error in the schema points into the schema', () => {
  expect(thrownBy(() => compile('1', { schema: 'a INT, b STRNG' })).message).toContain(
    'a INT, b STRNG\n           ^^^^^',
  )
})

test('a built expression has no position', () => {
  const error = failure(col('status').divide(0), { status: 1 }, { schema })
  expect([error.code, error.position]).toEqual(['DIVIDE_BY_ZERO', undefined])
})

test.each([5, null, {}])('%o is no expression', (given) =>
  expect(thrownBy(() => compile(given)).code).toBe('INVALID_ARGUMENT'),
)
