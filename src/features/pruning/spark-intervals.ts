// Spark writes an interval to Parquet as a plain integer, and tells its type only in its own copy of the schema.
import { type AnsiIntervalType, type IntervalField, intervalType } from '../../types/data-type.ts'
import type { ParquetField } from './parquet-bounds.ts'

export interface ParquetFooter {
  /** The tree of fields, flattened: the root first, and each group before its children. */
  readonly schema: readonly ParquetField[]
  readonly key_value_metadata?: readonly { readonly key: string; readonly value?: string | undefined }[] | undefined
}

const SPARK_SCHEMA = 'org.apache.spark.sql.parquet.row.metadata'
const INTERVAL = /^interval (year|month|day|hour|minute|second)(?: to (month|hour|minute|second))?$/

/** The types of the top-level columns that hold intervals, by name. */
export function sparkIntervals(footer: ParquetFooter): Map<string, AnsiIntervalType> {
  const types = new Map<string, AnsiIntervalType>()
  for (const field of sparkFields(footer)) {
    const [, start, end] = INTERVAL.exec(String(field?.type)) ?? []
    if (!field || !start) continue
    const type = intervalType(start as IntervalField, end as IntervalField | undefined)
    // Another program may have rewritten the column and kept Spark's note.
    const isAsWritten = ({ name, type: stored, logical_type }: ParquetField): boolean =>
      name === field.name && stored === (type.kind === 'day_time' ? 'INT64' : 'INT32') && !logical_type
    if (footer.schema.some(isAsWritten)) types.set(field.name, type)
  }
  return types
}

function sparkFields({ key_value_metadata: notes }: ParquetFooter): ({ name: string; type: unknown } | null)[] {
  try {
    return [...JSON.parse(notes?.find(({ key }) => key === SPARK_SCHEMA)?.value ?? '{"fields":[]}').fields]
  } catch {
    // Early versions of Spark wrote no JSON here, and had no intervals.
    return []
  }
}
