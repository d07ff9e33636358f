import { MICROS_PER_SECOND } from './convert.ts'
import { MICROS_PER_DAY } from './shifts.ts'

/** So many months, or else microseconds. */
export interface TimeUnit {
  readonly months?: number
  readonly micros: number
}

export const TIME_UNITS: ReadonlyMap<string, TimeUnit> = new Map(
  Object.entries({
    YEAR: { months: 12, micros: 0 },
    QUARTER: { months: 3, micros: 0 },
    MONTH: { months: 1, micros: 0 },
    WEEK: { micros: 7 * MICROS_PER_DAY },
    DAY: { micros: MICROS_PER_DAY },
    DAYOFYEAR: { micros: MICROS_PER_DAY },
    HOUR: { micros: 3600 * MICROS_PER_SECOND },
    MINUTE: { micros: 60 * MICROS_PER_SECOND },
    SECOND: { micros: MICROS_PER_SECOND },
    MILLISECOND: { micros: 1000 },
    MICROSECOND: { micros: 1 },
  }),
)
