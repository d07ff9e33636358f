import { quoteName } from '../../types/data-type.ts'

/** Words that, in some place where a name may stand, the parser takes for syntax. */
const KEYWORDS = new Set(
  `ALL AND ANY AS BETWEEN BOTH CASE CAST COLLATE CURRENT_DATE CURRENT_TIMESTAMP DISTINCT DIV ELSE END ESCAPE FALSE FOR FROM
  ILIKE IN INTERVAL IS LEADING LIKE LIMIT NOT NULL OR PLACING RECURSIVE REGEXP RLIKE SELECT SOME THEN TRAILING TRUE TRY_CAST
  VALUES WHEN WHERE WITH`.split(/\s+/),
)

/** The name as a person would write it: in backticks only if it needs them. */
export function nameSql(name: string): string {
  return KEYWORDS.has(name.toUpperCase()) ? quoteName(name) : fieldNameSql(name)
}

/** Like `nameSql`, after a dot or a colon, where no word is a keyword. */
export function fieldNameSql(name: string): string {
  return /^[a-z_]\w*$/i.test(name) ? name : quoteName(name)
}

export function pathSql([first, ...fields]: readonly string[]): string {
  return [nameSql(first), ...fields.map(fieldNameSql)].join('.')
}

/** DDL from `typeSql`, without the backticks that its fields do not need. */
export function withBareFields(ddl: string): string {
  return ddl.replace(/`((?:[^`]|``)*)`/g, (quoted, name) => (fieldNameSql(name) === name ? name : quoted))
}
