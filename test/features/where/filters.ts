// Random filters on the table. A grammar lists the forms of each type, and `<type>` in a form is another expression.

import { liveSet } from '../../../src/index.ts'
import type { Dice } from '../../generators/dice.ts'
import { quote } from '../../generators/literals.ts'
import { BIGINTS, DATES, DECIMALS, type DialectName, DOUBLES, INTS, MOODS, TEXTS, TIMES, UUIDS } from './table.ts'

interface Kind {
  readonly columns: string
  readonly forms: readonly string[]
  /** Columns and forms that only Postgres can translate. */
  readonly postgres?: readonly string[]
  readonly value: (dice: Dice) => unknown
  readonly literal: (value: never) => string
  /** The type of a live set. Absent if a parameter cannot have this type. */
  readonly member?: string
}

const lines = (text: string): string[] => text.trim().split(/\s*[;\n]\s*/)
const from = (pool: readonly unknown[]) => (dice: Dice) => dice.pick(pool)
const arithmetic = (kind: string, operators: string): string[] =>
  operators
    .split(' ')
    .flatMap((operator) => [`<${kind}> ${operator} <${kind}>`, `<${kind}> ${operator} <${kind} value>`])

const KINDS: Record<string, Kind> = {
  int: {
    columns: 'i j h',
    forms: [
      ...arithmetic('int', '+ - * % & |'),
      ...lines(`h + h; -<int>; abs(<int>); pmod(<int>, 3); try_add(i, <int value>); try_subtract(i, j); try_multiply(i, j)
        length(<text>); instr(<text>, <text>); locate(<text>, <text>); int(<bigint>); try_cast(<int> AS TINYINT); int(<boolean>); datediff(<date>, <date>)
        year(<date>); month(<date>); day(<date>); quarter(<date>); dayofyear(<date>); dayofweek(<date>); weekday(<date>)
        hour(<timestamp>); minute(<timestamp>); second(<wall>); year(<timestamp>)`),
    ],
    postgres: lines(`meta.n; size(<texts>); array_size(nums); nums[<int>]; get(nums, <int>); attrs.a; attrs[<text>]
      <variant>::int; try_cast(<variant> AS INT)`),
    value: from([...INTS, 12, 23, 31, 2024]),
    literal: (value: number) => `int(${value})`,
    member: 'INT',
  },
  bigint: {
    columns: 'b',
    forms: [
      ...arithmetic('bigint', '+ - * % div'),
      ...lines('-<bigint>; abs(b); bigint(<int>); <int> div <int>; try_add(b, b); unix_timestamp(<timestamp>)'),
    ],
    postgres: lines('meta.big; <variant>::bigint; try_cast(<variant> AS BIGINT); m div <decimal value>'),
    value: (dice) => BigInt(dice.pick(BIGINTS)),
    literal: (value: bigint) => `bigint('${value}')`,
    member: 'BIGINT',
  },
  double: {
    columns: 'd e',
    forms: [
      ...arithmetic('double', '+ - * /'),
      ...lines(`d * e; d * i; d / e; <double value> * d; <double value> / d; <double value> - d; <int> / <int>; <bigint> / <int>; i / j * 100; -<double>; abs(<double>); double(<int>)
        double(<decimal>); try_divide(<int>, <int>)`),
    ],
    postgres: lines('f; double(f) * i; meta.real; <variant>::double; try_cast(<variant> AS DOUBLE)'),
    value: from(DOUBLES),
    literal: (value: number) => `double('${value}')`,
    member: 'DOUBLE',
  },
  decimal: {
    columns: 'i h',
    forms: [...arithmetic('decimal', '+ - * / %'), ...lines('h / 2.5; i * 1.5; -(h * 0.5); abs(i - 0.25); h div 0.7')],
    postgres:
      lines(`m; wide; m; wide; meta.money; round(m, 1); round(wide); floor(m); ceil(wide); CAST(<decimal> AS DECIMAL(5,1))
      try_cast(<variant> AS DECIMAL(6,1)); wide * wide; m / m`),
    value: from(DECIMALS),
    literal: (value: string) => `(${value}BD)`,
  },
  text: {
    columns: 's t s t code u mood',
    forms:
      lines(`<text> || <text>; trim(<text>); ltrim(<text>); rtrim(<text>); trim(BOTH <text> FROM <text>); string(<int>)
      substr(<text>, <small>); substr(<text>, <small>, <small>); left(<text>, <small>); right(<text>, <small>)
      replace(<text>, <text>, <text>)`),
    postgres: lines('meta.text; meta.inner.text; tags[0]'),
    value: from([
      ...TEXTS,
      ...TEXTS,
      ...MOODS,
      ...UUIDS,
      UUIDS[1].toUpperCase(),
      '1.5',
      'true',
      '1e-7',
      '1e+21',
      '0.00001',
    ]),
    literal: quote,
    member: 'STRING',
  },
  date: {
    columns: 'dt due',
    forms:
      lines(`<date> + <int>; <date> - <int>; date_add(<date>, <small>); date_sub(dt, j); add_months(<date>, <int>); date(<timestamp>)
      trunc(<date>, <period>); trunc(dt, <period>); date(ts); date(wall); <date> + INTERVAL 1 MONTH; <date> - INTERVAL 2 DAYS; current_date() - <small>`),
    value: from(DATES),
    literal: (value: string) => `DATE '${value}'`,
  },
  timestamp: {
    columns: 'ts seen',
    forms:
      lines(`<timestamp> + <interval>; <timestamp> - <interval>; <timestamp> + <int> * INTERVAL 1 MONTH; ts - INTERVAL 1 YEAR
      ts + make_interval(0, 1, 0, 1, 1); timestamp(<date>); timestamp(dt); timestamp(<wall>); now() - <interval value>; timestamp_seconds(<int>)
      timestamp_millis(<bigint>); date_trunc(<period>, <timestamp>); date_trunc(<unit>, <timestamp>); date_trunc(<unit>, ts)`),
    value: (dice) => `${dice.pick(TIMES)}Z`,
    literal: (value: string) => `TIMESTAMP '${value}'`,
  },
  wall: {
    columns: 'wall',
    forms: lines(
      '<wall> + <interval>; wall + INTERVAL 1 MONTH; CAST(<timestamp> AS TIMESTAMP_NTZ); CAST(dt AS TIMESTAMP_NTZ)',
    ),
    value: from(TIMES),
    literal: (value: string) => `TIMESTAMP_NTZ '${value}'`,
  },
  interval: {
    columns: '(ts-seen) (dt-due)',
    forms: lines('<timestamp> - <timestamp>; <int> * INTERVAL 1 DAY; <date> - <date>'),
    value: from(['1 DAY', '-1 DAY', '25 HOURS', '30 MINUTES', '0 SECONDS', '238 DAYS', '0.000001 SECONDS']),
    literal: (value: string) => `INTERVAL ${value}`,
  },
}

const ORDERED = [
  'int',
  'int',
  'bigint',
  'double',
  'double',
  'decimal',
  'text',
  'text',
  'date',
  'timestamp',
  'timestamp',
  'wall',
  'interval',
]

/** Each `@` is one kind, and `~` a comparison. */
const PREDICATES = lines(`
  <@> ~ <@ value>; <@> ~ <@ value>; <@> ~ <@ value>; <@ column> ~ <@ value>; <@ value> ~ <@>; <@> ~ <@>; <@> ~ <@>; <@> ~ <@ column>
  <@ value> IN (<@ column>, <@ value>, <@>); <@> IS NULL; <@ column> IS NOT NULL; <@> BETWEEN <@ value> AND <@>; <@> NOT BETWEEN NULL AND NULL
  <@> IN (<@ list>); <@> NOT IN (<@ list>); <@ column> IN (<@ list>); <@> IN (<@ value>, <@>, <@ value>); array_contains(array(<@ value>, <@ value>), <@>)
  (<@ column>, s) IN (VALUES (<@ value>, <text value>), (<@ value>, <text value>)); (<int>, d) NOT IN (VALUES (1, <double value>), (<int value>, 0.5D))
  (i, <text>) IN ((1, 'a'), (<int value>, string(<text value>)), (int(NULL), 'b'), (int(NULL), string(NULL))); (i, s) = (j, t); (i, j) <=> (int(<int value>), 1)
  ok; <boolean> IS TRUE; <boolean> IS NOT FALSE; <boolean> ~ <boolean>; ok ~ true; ok IN (true, NULL); boolean(<int>); isnan(<double>)
  i ~ <double value>; b ~ <double value>; i ~ <decimal value>; bin ~ x'01ff'; bin IS NULL; j <> 0 AND i / j > 1; j = 0 OR i % j = 1
  date(<timestamp column>) ~ <date value>; dt ~ <timestamp value>; d * e ~ 0; try_divide(i + j, h) ~ 1; i / 3.0 ~ 0.666667; u = <uuid>; u NOT IN (<uuid>, <uuid>); mood ~ <mood>; mood IN (<mood>, <mood>)
  <text> LIKE <pattern>; s NOT LIKE <pattern>; <text> ILIKE <pattern>; <text> LIKE <text>; s LIKE 'a!%%' ESCAPE '!'; s LIKE ANY (<patterns>); t ILIKE ANY (<patterns>)
  startswith(<text>, <text>); endswith(<text>, <text>); contains(<text>, <text>); startswith(s, <text value>); endswith(s, <text value>); contains(t, <text value>)
  lower(<text>) = <text value>; upper(<text>) IN (<text list>); contains(lower(s), <text value>); upper(t) LIKE <pattern>
  <int> IN (SELECT n FROM listed); (b, <text>) NOT IN (SELECT n, word FROM listed); (<int>, s) IN (SELECT x, word FROM listed WHERE word > '')
  <double> IN (SELECT x FROM listed); <double> ~ (SELECT max(n) FROM listed); <text> ~ (SELECT min(word) FROM listed); i * 1.5 IN (SELECT x FROM listed)
  s RLIKE 'a'; hash(i) > 0; lower(s) = lower(t)`)

const POSTGRES_PREDICATES = lines(`
  array_contains(<texts>, <text>); array_contains(<texts>, 'a'); array_contains(owners, <uuid>); array_contains(nums, <bigint>); array_contains(nums, <small>)
  arrays_overlap(<texts>, <texts>); arrays_overlap(<texts>, array('a', <text value>)); arrays_overlap(array(<uuid>), owners); <texts> IS NULL
  exists(<texts>, x -> x ~ <text value>); forall(nums, x -> x ~ j); f ~ <double value>; m ~ <double value>; wide ~ 0.05D; f IN (float(0.1), float('NaN'))
  <variant> IS NULL; v IS NULL; meta.sure IS NULL; meta.sure > 0 OR ok; is_variant_null(<variant>); <variant>::string = <text value>; <variant>::string IN ('7', '1.5', '0.00001', 'a'); <variant>::string LIKE 'a%'
  <variant>::boolean; try_cast(<variant> AS BOOLEAN); meta.flag; meta.inner IS NULL; meta IS NOT NULL; map_contains_key(attrs, <text>); meta.text IN ('1e-7', '1e+21', '1.5e+300', '0.00001', 'true')`)

const LOGIC =
  lines(`<boolean> AND <boolean>; <boolean> OR <boolean>; <boolean> OR <boolean> OR <boolean>; NOT <boolean>; NOT <boolean>
  <boolean> IS NULL; CASE WHEN <boolean> THEN <boolean> ELSE <boolean> END`)

const CHOICES =
  lines(`coalesce(<@>, <@>); nullif(<@>, <@ value>); CASE WHEN <boolean> THEN <@> END; if(<boolean>, <@>, <@>)
  least(<@>, <@>); greatest(<@>, <@>, <@ value>); CASE <int> WHEN 1 THEN <@> WHEN j THEN <@ value> END`)

const PATTERN_PARTS = ['%', '%', '_', 'a', 'a', 'b', 'A', 'k', 'é', 's', 'i', '\\%', '\\_', '\\\\', '*', '[', '?', '😀']

/** It has no schema. */
export const TABLES = {
  listed: [
    { n: 1, x: 1.5, word: 'a' },
    { n: 7, x: 3, word: 'B' },
    { n: 2, x: 0, word: null },
    { n: 0, x: 1, word: 'b' },
  ],
}

export interface Filter {
  readonly sql: string
  /** Gives other values for the parameters each time. */
  params(): Record<string, unknown>
}

/** A predicate for each form of the grammar, so that none is left to chance. */
export function everyForm(dialect: DialectName): string[] {
  const isPostgres = dialect === 'postgres'
  const compared = Object.entries(KINDS).flatMap(([name, { forms, postgres = [] }]) =>
    [...forms, ...(isPostgres ? postgres : [])].map((form) => `(${form}) ~ <${name} value>`),
  )
  return [...compared, ...PREDICATES, ...(isPostgres ? POSTGRES_PREDICATES : [])]
}

export function randomFilter(dice: Dice, dialect: DialectName, start?: string): Filter {
  const parameters: (() => unknown)[] = []
  const parameter = (make: () => unknown): string => `:p${parameters.push(make) - 1}`
  const text = (make: () => string): string => (dice.chance(0.4) ? parameter(make) : quote(make()))
  const pattern = (): string => dice.several(0, 3, () => dice.pick(PATTERN_PARTS)).join('')
  const isPostgres = dialect === 'postgres'

  const value = ({ value: pick, literal, member }: Kind): string => {
    if (dice.chance(0.04)) return 'NULL'
    return member && dice.chance(0.4)
      ? parameter(() => (dice.chance(0.05) ? null : pick(dice)))
      : literal(pick(dice) as never)
  }
  const list = (kind: Kind): string => {
    const { member } = kind
    if (!member || dice.chance(0.4)) return dice.several(1, dice.pick([3, 12]), () => value(kind)).join(', ')
    const members = () =>
      dice.several(0, dice.pick([1, 1, 4, 4, 4, 40, 40, 2000]), () => (dice.chance(0.03) ? null : kind.value(dice)))
    return parameter(dice.chance(0.3) ? () => liveSet(member, members()) : members)
  }
  const special: Record<string, () => string> = {
    small: () => (dice.chance(0.3) ? parameter(() => dice.between(-3, 3)) : `${dice.between(-3, 3)}`),
    period: () => text(() => dice.pick(['year', 'QUARTER', 'month', 'week'])),
    unit: () => text(() => dice.pick(['day', 'hour', 'minute', 'second'])),
    pattern: () => text(pattern),
    patterns: () => dice.several(2, 20, () => quote(`${pattern()}b`)).join(', '),
    uuid: () => text(() => dice.pick([...UUIDS, UUIDS[1].toUpperCase(), 'a'])),
    mood: () => text(() => dice.pick([...MOODS, 'happy'])),
    texts: () => dice.pick(['tags', 'tags', 'labels', 'meta.tags', 'array(s, t)']),
    variant: () => `(${dice.pick(['v', 'v:a', 'v:a', 'v:b', 'v:a.b', 'v:[0]', 'v:a[0]', "v:['0']"])})`,
  }

  const expand = (form: string, depth: number): string =>
    form
      .replaceAll('~', () => dice.pick(['=', '=', '<>', '<', '<=', '>', '>=', '<=>']))
      .replace(/<([a-z]+)(?: (value|list|column))?>/g, (_, name: string, part?: string) => {
        if (special[name]) return special[name]()
        if (name === 'boolean') return `(${predicate(depth - 1)})`
        const kind = KINDS[name]
        if (part)
          return part === 'column' ? dice.pick(kind.columns.split(' ')) : part === 'list' ? list(kind) : value(kind)
        if (dice.chance(0.1)) return value(kind)
        if (depth <= 0 || dice.chance(0.3)) return dice.pick(kind.columns.split(' '))
        const forms = dice.chance(0.12) ? CHOICES : [...kind.forms, ...((isPostgres && kind.postgres) || [])]
        return `(${expand(dice.pick(forms).replaceAll('@', name), depth - dice.between(1, 2))})`
      })

  const predicate = (depth: number): string => {
    if (depth > 0 && dice.chance(0.4)) return expand(dice.pick(LOGIC), depth)
    const forms =
      isPostgres && dice.chance(0.2) ? POSTGRES_PREDICATES : dice.chance(0.35) ? PREDICATES.slice(0, 8) : PREDICATES
    return expand(dice.pick(forms).replaceAll('@', dice.pick(ORDERED)), Math.max(depth, dice.between(0, 1)))
  }

  const sql = start ? expand(start.replaceAll('@', dice.pick(ORDERED)), dice.between(0, 1)) : predicate(2)
  return { sql, params: () => Object.fromEntries(parameters.map((make, i) => [`p${i}`, make()])) }
}
