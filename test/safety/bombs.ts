import { type Column, col, compile, interpret, lit, type Options, query } from '../../src/index.ts'

const times = (count: number, item: (i: number) => string, between = ', ') =>
  Array.from({ length: count }, (_, i) => item(i)).join(between)
const wrap = (depth: number, around: (inner: string, i: number) => string, core = 'x') =>
  Array.from({ length: depth }).reduce<string>((inner, _, i) => around(inner, i), core)
const nest = (depth: number, open: string, close: string, core = 'x') => open.repeat(depth) + core + close.repeat(depth)
const grow = (depth: number, step: (column: Column) => Column) =>
  Array.from({ length: depth }).reduce<Column>(step, col('x'))

const ROW = { x: 1, y: 0, s: 'a' }
const run = (expression: () => string | Column, options?: Options) => () => {
  const built = expression()
  const compiled = compile(built, options)
  compiled.explain()
  compiled.toSql()
  return [compiled.evaluate(ROW), interpret(built, options).evaluate(ROW)].join()
}
const hundred = `array(${times(100, String)})`
const LARGE = 2n ** 62n
const largeSequence = (offset: string) => `sequence(${LARGE} + ${offset}, ${LARGE + 3_999_990n})`
const manyAs = "repeat('a', 1000000)"

/** Each gives a result, or the name of the limit that it passes, or an error's code. */
export const bombs: Record<string, readonly [want: string, run: () => unknown]> = {
  'a list of 300,000 numbers': ['true,true', run(() => `x IN (${times(300_000, String)})`)],
  'a list of 300,000 UUIDs': [
    'false,false',
    run(() => `s IN (${times(300_000, (i) => `'${String(i).padStart(36, '0')}'`)})`),
  ],
  'a list of 300,000 dates': [
    'false,false',
    run(() => `DATE '1999-01-01' IN (${times(300_000, (i) => `DATE '${2000 + (i % 7000)}-01-01'`)})`),
  ],
  'a chain of 20,000 terms': ['true,true', run(() => times(20_000, (i) => `x + ${i} = 20000`, ' OR '))],
  'nesting just within the limit': ['1,1', run(() => nest(250, 'coalesce(', ', y)'))],
  'subqueries just within the limit': ['true,true', run(() => nest(60, 'EXISTS (SELECT 1 WHERE ', ')', 'x = 1'))],

  'a long text': ['textLength', run(() => `x${' '.repeat(20_000_000)}`)],
  'a long schema': ['textLength', run(() => 'x', { schema: `x INT${' '.repeat(20_000_000)}` })],
  'a long comment': ['1,1', run(() => `x --${'a'.repeat(15_000_000)}`)],
  'a long string of escapes': ['5000000,5000000', run(() => `length('${'\\n'.repeat(5_000_000)}')`)],
  'a long binary literal': ['7000000,7000000', run(() => `length(X'${'00'.repeat(7_000_000)}')`)],
  'a long number': ['DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION', run(() => '9'.repeat(15_000_000))],
  'a long name': ['codeSize', run(() => 'a'.repeat(15_000_000))],
  'a long path': ['depth', run(() => `a${'.a'.repeat(5_000_000)}`)],
  'a wide schema': ['nodes', run(() => 'x', { schema: `${'a INT,'.repeat(2_500_000)}x INT` })],

  parentheses: ['depth', run(() => nest(1_000_000, '(', ')'))],
  'nested NOT': ['depth', run(() => nest(1_000_000, 'NOT ', ''))],
  'nested signs': ['depth', run(() => nest(1_000_000, '- ', ''))],
  'nested calls': ['depth', run(() => nest(100_000, 'lower(', ')'))],
  'nested subqueries': ['depth', () => query(nest(100_000, 'SELECT * FROM (', ')', 'SELECT 1'))],
  'a long sum': ['depth', run(() => `x${'+1'.repeat(7_000_000)}`)],
  'a long run of casts': ['depth', run(() => `x${'::int'.repeat(3_000_000)}`)],
  'a nested type': ['depth', run(() => 'x', { schema: `x ${nest(100_000, 'ARRAY<', '>', 'INT')}` })],
  'a nested type in the builder': ['depth', run(() => col('x').cast(nest(100_000, 'ARRAY<', '>', 'INT')))],
  'nesting in the builder': ['depth', run(() => grow(100_000, (column) => column.plus(1)))],
  'nesting past the stack': ['depth', run(() => nest(200_000, 'lower(', ')'), { limits: { depth: Infinity } })],

  'millions of columns in a list': ['nodes', run(() => `x IN (${'y,'.repeat(7_000_000)}y)`)],
  'millions of literals of changing type': ['nodes', run(() => `x IN (${"1,'',".repeat(3_000_000)}1)`)],
  'millions of arguments': ['nodes', run(() => `coalesce(${'1,'.repeat(7_000_000)}1)`)],
  'millions of terms': ['nodes', run(() => `${'x OR '.repeat(3_000_000)}x`)],
  'a built tree that doubles': ['nodes', run(() => grow(100, (column) => column.plus(column)))],
  'a built chain that doubles': ['nodes', run(() => grow(100, (column) => column.or(column)))],
  'a value that doubles': [
    'nodes',
    run(() => lit(Array.from({ length: 60 }).reduce((half) => [half, half], 1) as object)),
  ],
  'terms of no common shape': ['codeSize', run(() => times(100_000, (i) => `c${i} = x`, ' OR '))],

  'nested BETWEEN': ['true,true', run(() => nest(100, '(', ' BETWEEN FALSE AND TRUE)', '(x = 1)'))],
  'nested nullif': ['1,1', run(() => nest(100, 'nullif(', ', 5)'))],
  'nested CASE': ['1,1', run(() => nest(100, 'CASE ', ' WHEN 0 THEN 0 WHEN 1 THEN 1 END'))],
  'nested LIKE ANY': ['true,true', run(() => nest(100, '(', " LIKE ANY ('a', 't%'))", 's'))],
  'tables that double': [
    'nodes',
    run(
      () =>
        `EXISTS (WITH t0 AS (SELECT x AS v), ${times(60, (i) => `t${i + 1} AS (SELECT v FROM t${i} WHERE v IN (SELECT v FROM t${i}))`)} SELECT * FROM t60)`,
    ),
  ],
  'a type that doubles': [
    'nodes',
    run(() => wrap(60, (inner) => `transform(${inner}, e -> struct(e, e))`, 'array(x)')),
  ],

  repeat: ['valueSize', run(() => "repeat('ab', 2000000000)")],
  'nested repeat': ['valueSize', run(() => nest(9, 'repeat(', ', 1000)', 's'))],
  padding: ['valueSize', run(() => "lpad(s, 2000000000, 'x')")],
  'nested replace': ['valueSize', run(() => nest(50, 'replace(', ", 'a', 'aaaa')", 's'))],
  'nested hex': ['valueSize', run(() => nest(50, 'hex(', ')', 's'))],
  'bytes that double as they are decoded': [
    'valueSize',
    run(() => nest(8, 'decode(binary(', "), 'ISO-8859-1')", "repeat('é', x + 3000000)")),
  ],
  'letters that triple in upper case, and are translated back': [
    'valueSize',
    run(() => nest(8, 'translate(upper(', "), upper('ΐ'), 'ΐΐΐ')", "repeat('ΐ', x + 3000000)")),
  ],
  'a string that doubles': [
    'valueSize',
    run(() => wrap(50, (inner) => `transform(${inner}, e -> e || e)`, 'array(s)')),
  ],
  'many large constants': [
    'steps',
    run(() => `size(array(${times(2000, (i) => `upper(repeat('é', ${3_000_000 + i}))`)}))`),
  ],
  'many large values in a row': [
    'steps',
    run(() => `size(array(${times(2000, (i) => `upper(repeat('é', x + ${3_000_000 + i}))`)}))`),
  ],
  'nested lambdas': ['steps', run(() => wrap(8, (inner, i) => `exists(${hundred}, e${i} -> ${inner})`, 'e0 + x < 0'))],
  'nested scans': [
    'steps',
    run(() =>
      wrap(
        8,
        (inner, i) =>
          `EXISTS (SELECT 1 FROM VALUES ${times(100, String)} t${i}(e${i}) WHERE e${i} < x + 200 AND ${inner})`,
        `x + ${times(8, (i) => `e${i}`, ' + ')} < 0`,
      ),
    ),
  ],
  'sequences of large BIGINTs': ['steps', run(() => `concat(${times(6, (i) => largeSequence(`${i}`))})`)],
  'the same from a row': ['steps', run(() => `concat(${times(6, (i) => largeSequence(`x + ${i}`))})`)],
  'arrays of large BIGINTs in a lambda': [
    'steps',
    run(
      () =>
        `exists(array(x), y -> size(greatest(${times(9, (i) => `transform(sequence(y, 3999999), e -> e + ${LARGE} + ${i})`)})) > 0)`,
    ),
  ],
  'arrays of many strings': [
    'steps',
    run(() => `greatest(${times(12, (i) => `split(repeat(s || '${i % 10},', ${1_300_000 - i}), ',')`)})`),
  ],
  'a long sequence': ['valueSize', run(() => 'sequence(x, 2000000000)')],
  'a long sequence of times': ['valueSize', run(() => "sequence(TIMESTAMP '0001', TIMESTAMP '200000')")],
  'a value repeated in an array': ['valueSize', run(() => `array_repeat(${manyAs}, 1000000)`)],
  'an insertion far away': ['valueSize', run(() => 'array_insert(array(1), 2000000000, x)')],
  'flattened repeats': ['valueSize', run(() => wrap(5, (inner) => `flatten(array_repeat(${inner}, 100))`, 'array(x)'))],
  'many short arrays zipped with a long one': [
    'valueSize',
    run(() => `arrays_zip(sequence(x, 1000000), ${times(1000, () => 'array(1)')})`),
  ],
  'an aggregate that doubles an array': [
    'valueSize',
    run(() => `aggregate(${hundred}, array(x), (a, e) -> concat(a, a))`),
  ],
  'an aggregate that doubles a text': ['valueSize', run(() => `aggregate(${hundred}, 'a', (a, e) -> a || a)`)],
  'an aggregate that copies its array': [
    'steps',
    run(() => 'aggregate(sequence(1, 1000000), array(1), (a, e) -> array_append(a, e))'),
  ],
  'a large value for each key': [
    'valueSize',
    run(() => `transform_values(map_from_arrays(${hundred}, ${hundred}), (k, v) -> ${manyAs})`),
  ],
  'sorts within sorts': [
    'steps',
    run(
      () =>
        wrap(
          4,
          (inner, i) => `array_sort(${hundred}, (a${i}, b${i}) -> a${i} - b${i} + size(${inner}))`,
          'array(a0, a1, a2, a3)',
        ),
      { limits: { steps: 1_000_000 } },
    ),
  ],
  'a long random text': ['valueSize', run(() => 'randstr(2000000000)')],
  levenshtein: ['steps', run(() => `levenshtein(${manyAs}, repeat('b', 1000000))`)],

  'a decimal exponent': ['DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION', run(() => '1E2000000000BD')],
  'a negative decimal exponent': ['DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION', run(() => '1E-2000000000BD')],
  'a decimal exponent in a cast': [',', run(() => "TRY_CAST('1E2000000000' AS DECIMAL)")],
  'a huge scale': ['0,0', run(() => 'round(1.5D, -2000000000)')],
  'a LIKE pattern that backtracks': ['false,false', run(() => `${manyAs} LIKE '${'%a'.repeat(200)}%b'`)],
  'a LIKE pattern of wildcards that backtracks': [
    'false,false',
    run(() => `repeat('a', 100000) LIKE '${'%a_'.repeat(200)}%b%'`),
  ],
}
