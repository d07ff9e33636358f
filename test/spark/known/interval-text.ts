import { answerTo, isRefusal, partsOf } from './evidence.ts'
import type { KnownDifference } from './index.ts'

const CAST_FAULT = 'INVALID_INTERVAL_FORMAT.INTERVAL_PARSING'

export const intervalText: readonly KnownDifference[] = [
  {
    name: 'interval-field-out-of-range',
    reason:
      'Spark lets a Java exception through for the text of a day-time interval that is out of range. We raise the nearest class.',
    explains(difference) {
      const { spark, ours } = difference
      if (!/^java\.lang\.(IllegalArgument|Arithmetic)Exception$/.test(spark.error ?? '')) return false
      if (isRefusal(spark)) return isRefusal(ours) && ours.error === '_LEGACY_ERROR_TEMP_0063'
      const casts = partsOf(difference).filter((part) => part.kind === 'cast' && part.type.kind === 'day_time')
      return ours.error === CAST_FAULT && casts.some((cast) => answerTo(difference, cast).error === CAST_FAULT)
    },
  },
]
