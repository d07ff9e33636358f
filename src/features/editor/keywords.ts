// The keywords that are offered in each place.

const words = (text: string): readonly string[] => text.split(', ')

/** Where a value starts. */
export const OPENING = words('NOT, NULL, TRUE, FALSE, CASE, CAST, DATE, TIMESTAMP, INTERVAL, EXISTS, SELECT, WHEN')
/** After a value. */
export const JOINING = words(
  'AND, OR, IN, NOT, IS, BETWEEN, LIKE, ILIKE, RLIKE, THEN, WHEN, ELSE, END, AS, FROM, WHERE, COLLATE, DIV, ESCAPE',
)
export const AFTER_NOT = words('IN, BETWEEN, LIKE, ILIKE, RLIKE')
export const AFTER_IS = words('NULL, NOT, TRUE, FALSE, DISTINCT FROM')
export const UNITS = words('DAYS, HOURS, MINUTES, SECONDS, WEEKS, MONTHS, YEARS')
export const TYPES = words(
  'STRING, INT, BIGINT, DOUBLE, DECIMAL, BOOLEAN, DATE, TIMESTAMP, TIMESTAMP_NTZ, BINARY, VARIANT',
)

/** A value follows each of these. */
export const BEFORE_A_VALUE = new Set(
  words(
    'AND, OR, NOT, IN, BETWEEN, LIKE, ILIKE, RLIKE, REGEXP, CASE, WHEN, THEN, ELSE, SELECT, DISTINCT, FROM, WHERE, DIV',
  ),
)

/** DATE and TIMESTAMP are left out, since they more often name a column. */
export const HIGHLIGHTED = new Set([...BEFORE_A_VALUE, ...JOINING, ...words('CAST, TRY_CAST, INTERVAL, EXISTS')])
