import { identity } from '../../runtime/cast/plan.ts'
import { saturate64 } from '../../runtime/cast/to-number.ts'
import { MICROS_PER_SECOND } from '../../runtime/datetime/convert.ts'
import { checkedMicros } from '../../runtime/datetime/shifts.ts'
import { isWhole } from '../../runtime/numbers/arithmetic.ts'
import { powerOfTen } from '../../runtime/numbers/decimal.ts'
import { downwards } from '../../runtime/numbers/rounding.ts'
import { multiply, quotient, remainder } from '../../runtime/numbers/whole-math.ts'
import {
  BIGINT,
  DATE,
  type DataType,
  INT,
  isFloating,
  isIntegral,
  TIMESTAMP,
  TIMESTAMP_NTZ,
} from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Implementation, Whole } from '../../types/value.ts'
import { ownNumberType } from '../numbers/arguments.ts'
import { anything, integers, wrongType } from '../parameters.ts'
import type { Computed, FunctionFamily } from '../spec.ts'
import { FIXED, SLOW } from '../work.ts'

/** Spark casts no other type to `wanted` for these functions. */
function strictly(
  wanted: DataType,
  expected: string,
  accepts: (type: DataType) => boolean,
  returns: DataType,
  run: Implementation,
): Computed {
  return {
    parameters: anything('expr'),
    returns([{ type }], { name }) {
      const isCast = ['void', 'any', 'number'].includes(type.kind)
      if (accepts(type) || isCast) return { parameters: [isCast ? wanted : type], returns }
      throw wrongType(name, expected, type)
    },
    raises: returns === TIMESTAMP,
    work: SLOW,
    implement: () => run,
  }
}

const countIn = (unit: number): Computed =>
  strictly(
    TIMESTAMP,
    'a TIMESTAMP',
    (type) => type === TIMESTAMP || type === TIMESTAMP_NTZ,
    BIGINT,
    (micros: Whole) => downwards(micros, unit),
  )

const countedIn = (unit: number): Computed =>
  strictly(BIGINT, 'an integer', isIntegral, TIMESTAMP, (count: Whole) => checkedMicros(multiply(count, unit)))

function fromSeconds(type: DataType): (seconds: Whole) => Whole | null {
  const unit = powerOfTen(type.kind === 'decimal' ? type.scale : 0)
  return (seconds) => {
    if (isFloating(type) || !isWhole(seconds))
      return Number.isFinite(seconds) ? saturate64(Number(seconds) * MICROS_PER_SECOND) : null
    const scaled = multiply(seconds, MICROS_PER_SECOND)
    if (remainder(scaled, unit) === 0) return checkedMicros(quotient(scaled, unit))
    throw new ExpressionError(
      'DATETIME_OVERFLOW',
      'A timestamp holds no fraction of a microsecond. Round the seconds first.',
    )
  }
}

export const epochFunctions: FunctionFamily = {
  /** The days since 1970-01-01. */
  unix_date: strictly(DATE, 'a DATE', (type) => type === DATE, INT, identity),
  /** The date so many days after 1970-01-01. */
  date_from_unix_date: { parameters: integers('days'), returns: DATE, work: FIXED, implement: () => identity },
  /** The whole seconds since 1970 began in UTC. */
  unix_seconds: countIn(MICROS_PER_SECOND),
  /** The whole milliseconds since 1970 began in UTC. */
  unix_millis: countIn(1000),
  /** The microseconds since 1970 began in UTC. */
  unix_micros: countIn(1),
  /** The instant so many seconds, perhaps with a fraction, after 1970 began in UTC. */
  timestamp_seconds: {
    parameters: anything('seconds'),
    returns([{ type }], { name }) {
      if (type.kind === 'string') throw wrongType(name, 'a number', type)
      return { parameters: [ownNumberType(name, type)], returns: TIMESTAMP }
    },
    nullable: true,
    raises: true,
    work: SLOW,
    implement: ({ parameters }) => fromSeconds(parameters[0]),
  },
  /** The instant so many milliseconds after 1970 began in UTC. */
  timestamp_millis: countedIn(1000),
  /** The instant so many microseconds after 1970 began in UTC. */
  timestamp_micros: countedIn(1),
}
