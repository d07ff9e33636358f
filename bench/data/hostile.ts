// The slowest expressions and rows that are known under `untrusted`. The suite `untrusted` times them, and
// test/safety/hostile.long.test.ts checks how each ends.

export interface Hostile {
  readonly sql: () => string
  readonly schema?: string
  /** Up to about 1 MB as JSON. */
  readonly row?: () => object
  readonly timeZone?: string
  readonly lenient?: boolean
}

const MB = 1_000_000

const times = (count: number, item: (i: number) => string, between = ' OR '): string =>
  Array.from({ length: count }, (_, i) => item(i)).join(between)
const nest = (depth: number, around: (inner: string, i: number) => string, core: string): string =>
  Array.from({ length: depth }).reduce<string>((inner, _, i) => around(inner, i), core)

/** Runs a call until the work is spent. `$s` is the column `s`, in a form that no round can share with another. */
const looping = (call: string): (() => string) => {
  const body = call.replaceAll('$s', 'if(j > 0, s, NULL)')
  return () => `exists(sequence(1, 2000), i -> exists(sequence(i, i + 999), j -> if((${body}) IS NULL, j < 0, j < -1)))`
}

/** As a parser makes it: flat, and not a rope of its pieces. */
const parsed = <Row>(row: Row): Row => JSON.parse(JSON.stringify(row))
const text = (piece: string, length: number, start = '', end = ''): string =>
  start + piece.repeat(length / piece.length) + end
const onText = (call: string, s: () => string, t = () => '', type = 'STRING'): Hostile => ({
  sql: looping(call),
  schema: `s ${type}, t ${type}`,
  row: () => parsed({ s: s(), t: t() }),
})
const onList = (call: string, type: string | undefined, length: number, element: (i: number) => unknown): Hostile => ({
  sql: looping(call),
  ...(type && { schema: `s ARRAY<${type}>` }),
  row: () => parsed({ s: Array.from({ length }, (_, i) => element((i * 7919) % length)) }),
})
const wide = (): object => Object.fromEntries(Array.from({ length: 80_000 }, (_, i) => [`k${i}`, 1]))
const MARKS = '\u0301\u0316'
const ICU = 'STRING COLLATE UNICODE'
const LCASE = 'STRING COLLATE UTF8_LCASE'

export const hostileRows: Record<string, Hostile> = {
  'a checksum in two loops': {
    sql: () => 'exists(sequence(1,150), i -> exists(sequence(1,150), j -> crc32(body) + i + j < 0))',
    row: () => ({ body: text('x', 65_000) }),
  },
  'empty loops': { sql: looping('j + x'), schema: 'x INT' },
  'large BIGINTs': {
    sql: () => `size(concat(${times(6, (i) => `sequence(x + ${i}, x + 200000)`, ', ')})) < 0`,
    schema: 'x BIGINT',
    row: () => ({ x: '4611686018427387904' }),
  },
  'errors that are caught': onText('try_to_time($s)', () => 'x'),
  'a bad pattern that is caught': onText(`try_add(int($s LIKE '${text('a_', 50_000)}\\\\'), '1')`, () => 'x'),
  'a search that nearly matches': onText("contains($s, 'aaaaab')", () => text('a', MB)),
  'a long needle': onText(
    'contains($s, t)',
    () => text('a', 100_000),
    () => text('a', 500, 'ab'),
  ),
  'LIKE with wildcards': onText(`$s LIKE '%${text('a_', 60)}b%'`, () => text('a', 100_000)),
  'LIKE with underscores': onText("$s LIKE '%_b%'", () => text('a', MB)),
  'LIKE in lower case': onText("$s LIKE '%_b%'", () => text('İ', 50_000), undefined, LCASE),
  'many patterns at once': onText(
    times(60, (i) => `$s LIKE '%${text('a', i + 1)}_b%'`),
    () => text('a', 1000),
  ),
  'many substrings at once': onText(
    times(200, (i) => `contains($s, '${text('a', i + 1)}b')`),
    () => text('a', 5000),
  ),
  'lower case of dotted capitals': onText('lower($s)', () => text('İΣ', 500_000)),
  'a search in lower case': onText(
    'instr($s, t, -1)',
    () => text('İ', 50_000),
    () => text('İ', 60, '', 'b'),
    LCASE,
  ),
  'replace in lower case': onText("replace($s, 'a', 'b')", () => text('A', 200_000), undefined, LCASE),
  'replace of each character': onText("replace($s, 'a', 'b')", () => text('a', MB)),
  'a split at each character': onText("split($s, '')", () => text('😀', 500_000)),
  'the last of many parts': onText("split_part($s, ',', -1)", () => text('ab,', MB)),
  find_in_set: onText("find_in_set('b', $s)", () => text(',', 500_000)),
  'accents under ICU': onText("contains($s, '\u0300')", () => text(MARKS, 20_000), undefined, ICU),
  'accents that ICU sorts': onText(
    '$s < t',
    () => text(MARKS, 30_000, 'a'),
    () => text(MARKS, 30_000, 'A'),
    'STRING COLLATE vi',
  ),
  'accents that are compared': onText(
    '$s < t',
    () => text(MARKS, 30_000, 'a'),
    () => text(MARKS, 30_000, 'A'),
    ICU,
  ),
  'a search under ICU': onText("contains($s, 'aab')", () => text('a', 100_000), undefined, ICU),
  'flags under ICU': onText("replace($s, '🇦🇦', '')", () => text('🇦', 100_000), undefined, ICU),
  'edit distance': onText(
    'levenshtein($s, t)',
    () => text('😀', 3000),
    () => text('ab', 3000),
  ),
  'JSON of empty arrays': onText("get_json_object($s, '$[*]')", () => text('[],', MB, '[', '1]')),
  'JSON of numbers': onText("get_json_object($s, '$')", () => text('1e9,', MB, '[', '1]')),
  'a VARIANT of objects': onText('parse_json($s)', () => text('{},', MB, '[', '1]')),
  'a VARIANT of decimals': onText('schema_of_variant(parse_json($s))', () => text('0.1,', 200_000, '[', '1]')),
  'a VARIANT of many shapes': onText(
    'schema_of_variant(parse_json($s))',
    () => `[${times(2000, (i) => `{"a${i}":1}`, ',')}]`,
  ),
  'JSON of timestamps': onText(
    "from_json($s, 'ARRAY<TIMESTAMP>')",
    () => `[${times(30_000, (i) => `"2024-01-15 1:2:3 A${i}"`, ',')}]`,
  ),
  'JSON of wide structs': onText(`from_json($s, 'ARRAY<STRUCT<${times(300, (i) => `a${i}: INT`, ',')}>>')`, () =>
    text('{},', 27_000, '[', '{}]'),
  ),
  'CSV of many fields': onText("from_csv($s, 'a INT')", () => text(',', MB)),
  'a long path': onText("variant_set(parse_json('{}'), $s, 1)", () => text('.a', 900, '$')),
  'a far index': onText("variant_set(parse_json('[]'), $s, 1)", () => '$[100000]'),
  'a long number': onText('try_cast($s AS DECIMAL(38, 9))', () => text('3', 300_000, '0.')),
  'a long numeral, read often': {
    sql: () => times(450, (i) => `s > ${i}.5 AND t = ${i}`),
    schema: 's DOUBLE, t INT',
    row: () => parsed({ s: text('0', MB, '', '1'), t: -1 }),
  },
  'zones by name': onText('try_to_timestamp(concat($s, j))', () => '2024-01-15 1:2:3 A'),
  'years in a zone': {
    sql: looping('hour(timestamp_seconds(j * 30000001L - x))'),
    row: () => ({ x: 5e9 }),
    timeZone: 'Europe/Paris',
  },
  'names of zones': {
    ...onText('date_format(timestamp_seconds(j * 30000001L), $s)', () => text('VVXXX ', 500)),
    timeZone: 'Europe/Paris',
  },
  'optional parts of a date': onText(
    'try_to_timestamp($s, t)',
    () => text('1', 500),
    () => text('[-]', 3000, '', 'X'),
  ),
  'many places': onText('format_string($s, 1e308)', () => text('%1$.999f', 800)),
  'a regular expression with many states': onText("$s RLIKE '[ab]*a[ab]{20}[cd]'", () => text('abbabaaab', 50_000)),
  'a regular expression with few states': onText("$s RLIKE '\\\\ba+\\\\d'", () => text('a', 500_000)),
  'a regular expression that reads on': onText("regexp_count($s, 'a*b|a')", () => text('a', 5000)),
  'a match at each character': onText("regexp_replace($s, '[ab]', 'c')", () => text('a', 100_000)),
  'a new pattern in each round': onText("'a' RLIKE concat($s, j)", () => '(?i)\\pL[B-ӿ]'),
  'a sort': onList('sort_array($s)', 'DOUBLE', 100_000, (i) => i + 0.5),
  'distinct texts with one start': onList('array_distinct($s)', 'STRING', 10_000, (i) => text('a', 90) + i),
  'distinct texts under ICU': onList('array_distinct($s)', ICU, 200, (i) => text(MARKS, 20) + i),
  'distinct objects without a schema': onList('array_distinct($s)', undefined, 500, (i) => ({ a: [i] })),
  'timestamps as text': onList('string($s)', 'TIMESTAMP', 4000, (i) => new Date(i * 1e9)),
  'JSON of objects without a schema': onList('to_json($s)', undefined, 3000, (i) => ({ a: i })),
  'a hash of each element': onList('xxhash64($s)', 'DECIMAL(38, 0)', 20_000, (i) => i),
  'missing columns of a wide row': { sql: () => times(1200, (i) => `m${i} = 1`), row: wide },
  'missing fields of a wide object': { sql: looping("$s[concat('m', j)]"), row: () => ({ s: wide() }) },
  'the size of a wide object': { sql: looping('size($s)'), row: () => ({ s: wide() }) },
  'a wide VARIANT': {
    sql: looping('($s):k1::int + int(is_variant_null($s))'),
    schema: 's VARIANT',
    row: () => ({ s: wide() }),
  },
  'a wide map': { sql: looping("$s['m']"), schema: 's MAP<STRING, INT>', row: () => ({ s: wide() }) },
  misfits: { ...onList('greatest($s[0], $s[1])', undefined, 2, (i) => (i ? {} : 1)), lenient: true },
  'a join of lists': {
    sql: () =>
      nest(
        4,
        (inner, i) =>
          `EXISTS (SELECT 1 FROM VALUES ${times(100, (n) => `(${n})`, ', ')} t${i}(v${i}) WHERE v${i} + x >= 0 AND ${inner})`,
        'v0 + v1 + v2 + v3 < x',
      ),
    row: () => ({ x: 0 }),
  },
}

const ZONES = Intl.supportedValuesOf('timeZone')

/** These are slow before any row is seen. */
export const hostileTexts: Record<string, Hostile> = {
  'accents in a constant': { sql: () => `contains(repeat('${MARKS}', 200) COLLATE UNICODE, '\u0300')` },
  'a loop in a constant': { sql: looping("crc32(repeat('x', j))") },
  'many costly constants': { sql: () => times(400, (i) => `length(upper(repeat('é', ${MB + i}))) = x`) },
  'many failing constants': { sql: () => times(600, (i) => `${i} / 0 = x`) },
  'the most comparisons': { sql: () => times(1200, (i) => `c${i} > ${i}`) },
  'the most calls': { sql: () => times(450, (i) => `substr(c${i}, ${i}) LIKE 'a%${i}'`) },
  'the most casts': { sql: () => times(700, (i) => `x + ${i}.5 > '1'`), schema: 'x INT' },
  'the most expansions': { sql: () => times(180, (i) => `elt(x, 'a', c${i}, 'b') = nullif(y, '${i}')`) },
  'the most lambdas': { sql: () => times(290, (i) => `exists(a, e -> e = ${i})`) },
  'the most subqueries': { sql: () => times(90, (i) => `x IN (SELECT v + ${i} FROM VALUES (1) t(v))`) },
  'the most zones': { sql: () => times(ZONES.length, (i) => `hour(from_utc_timestamp(t, '${ZONES[i]}')) = 25`) },
  'the most zones in literals': {
    sql: () =>
      `t IN (${times(2400, (i) => `TIMESTAMP '${1900 + (i % 200)}-01-01 0:0:0 ${ZONES[i % ZONES.length]}'`, ',')})`,
  },
  'the most collations': {
    sql: () => times(600, (i) => `contains(s COLLATE ${['de', 'sv', 'ja', 'zh'][i % 4]}_CI, '${i}')`),
  },
  'the most patterns': { sql: () => times(300, (i) => `s RLIKE '(a|b){9}${i}'`) },
  'the most unknown names': { sql: () => times(1000, (i) => `${text('substring', 200)}${i}(x)`) },
  'the most small sets': {
    sql: () =>
      times(300, (i) => `c${i} IN (${times(20, (j) => `'${text('ab', 30)}${(i * j * 7919) % 1000}x${j}'`, ',')})`),
  },
  'a list of digits': { sql: () => `x IN (${times(120_000, (i) => `${i % 10}`, ',')})` },
  'a list of decimals': { sql: () => `x IN (${times(30_000, (i) => `${i}.5`, ',')})`, schema: 'x DOUBLE' },
  'a list of dates as text': {
    sql: () => `x IN (${times(10_000, (i) => `'2024-01-15 1:2:3 A${i}'`, ',')})`,
    schema: 'x TIMESTAMP',
  },
  'a list of texts': { sql: () => `s IN (${times(30_000, (i) => `'${(i * 7919) % 30_000}'`, ',')})` },
  'a list under ICU': {
    sql: () => `s IN (${times(8000, (i) => `'${text(MARKS, 20)}${(i * 7919) % 8000}'`, ',')})`,
    schema: `s ${ICU}`,
  },
  'a list of tuples': { sql: () => `(x, y) IN (${times(1200, (i) => `(${i}, ${i})`, ',')})` },
  'many patterns in one search': { sql: () => times(1000, (i) => `s LIKE '%${i}${text('ab', 200)}%'`) },
  'a deep sum of wide sums': {
    sql: () => `${nest(19, (inner) => `coalesce(${inner}, ${times(40, (i) => `x + ${i}`, ', ')})`, 'x')} > 0`,
  },
  'operands that double': { sql: () => `${nest(28, (inner) => `nullif(${inner}, x)`, 'x')} BETWEEN 1 AND 2` },
  'types that double': {
    sql: () => `${nest(20, (inner, i) => `transform(${inner}, v${i} -> struct(v${i}, v${i}))`, 'array(x)')} IS NULL`,
  },
  'a wide type, used often': {
    sql: () =>
      `exists(array(from_json(s, '${times(1500, (i) => `a${i} INT`, ',')}')), v -> ${times(600, (i) => `if(x = ${i}, v, v) = v`)})`,
  },
  'a long name, used often': { sql: () => times(950, (i) => `${text('a', 190)}.b > ${i}`) },
  'alternatives that multiply': { sql: () => times(300, (i) => `(a${i} = 1 OR b${i} = 2)`, ' AND ') },
  'a long interval': { sql: () => `x > INTERVAL '${text('1 day ', 240_000)}'` },
  'a long comment': { sql: () => `x ${text('/*', 120_000)}${text('*/', 120_000)} > 0` },
  'parentheses that may be queries': { sql: () => times(40, () => `${text('(', 58)}x${text(')', 58)} > 0`) },
}
