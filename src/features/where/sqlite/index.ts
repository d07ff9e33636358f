import { likeSegments } from '../../../runtime/strings/like.ts'
import { STRING } from '../../../types/data-type.ts'
import type { Calendar, Dialect, Text } from '../dialect.ts'
import { remembered, type Sql, sql } from '../sql.ts'
import { textParameter } from '../text.ts'
import { bareText, columns, daysOf } from './columns.ts'
import { numbers } from './numbers.ts'
import { encoder, holds, isAmong, select, typed } from './values.ts'

/** A GLOB pattern may have 50,000 bytes. */
const LONGEST_PATTERN = 16_000

/** In this order, they turn a valid LIKE pattern into GLOB's. */
const TO_GLOB = [
  ['[', '[[]'],
  ['*', '[*]'],
  ['?', '[?]'],
  ['\\\\', '[\\]'],
  ['%', '*'],
  ['_', '?'],
  ['\\*', '%'],
  ['\\?', '_'],
]

function globOf(pattern: string): string {
  const quoted = (text: string): string => text.replace(/[[*?]/g, '[$&]')
  return likeSegments(pattern, '\\')
    .map((segment) => segment.map(quoted).join('?'))
    .join('*')
}

// SQLite's LIKE ignores the case of ASCII, and GLOB does not.
const text: Text = {
  position: 'instr',
  of: (value) => sql`CAST(${value} AS TEXT)`,
  like(subject, pattern, node, translator) {
    const get = remembered((binding) => globOf(pattern(binding)))
    if (translator.ask((binding) => get(binding).length > LONGEST_PATTERN))
      translator.refuse(node, 'the pattern is too long')
    if (translator.ask((binding) => /[\ufffd-\uffff]/.test(get(binding)))) {
      translator.refuse(node, 'its patterns do not tell U+FFFD, U+FFFE and U+FFFF apart')
    }
    return sql`(${subject} GLOB ${translator.parameter({ type: STRING, get })})`
  },
  likeTerm(subject, pattern, translator) {
    const replaced = (before: Sql, [from, to]: string[]): Sql =>
      sql`replace(${before}, ${textParameter(from, translator)}, ${textParameter(to, translator)})`
    return sql`(${subject} GLOB ${TO_GLOB.reduce(replaced, pattern)})`
  },
  against: bareText,
}

const FORMATS = { year: '%Y', month: '%m', day: '%d', dayofyear: '%j' }

const calendar: Calendar = {
  field: (name, days) => sql`CAST(strftime('${FORMATS[name]}', ${days} * 86400, 'unixepoch') AS INTEGER)`,
  // SQLite would carry the days that a month lacks into the next.
  addMonths: (days, months, translator) =>
    translator.both(days, months, (d, m) => {
      const start = (later: Sql): Sql => daysOf(sql`${d} * 86400, 'unixepoch', 'start of month', ${later} || ' months'`)
      return sql`(min(${start(m)} + ${calendar.field('day', d)}, ${start(sql`(${m} + 1)`)}) - 1)`
    }),
}

export const sqlite: Dialect = {
  name: 'SQLite',
  true: '1',
  false: '0',
  placeholder: () => '?',
  // A name in double quotes that no column has would be read as text.
  quote: (name) => `\`${name.replaceAll('`', '``')}\``,
  fence: '',
  holds,
  encoder,
  typed,
  isAmong,
  select,
  columns,
  numbers,
  text,
  calendar,
  rules: {},
}
