// Statistics from a Parquet footer as hyparquet parses it. The footer is known by its shape, so hyparquet is no dependency.

import { describeValue } from '../../runtime/values/js-values.ts'
import type { AnsiIntervalType } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import { boundsOf, type ParquetField, type ParquetStatistics } from './parquet-bounds.ts'
import { type ParquetFooter, sparkIntervals } from './spark-intervals.ts'
import type { ColumnStats, Stats } from './stats.ts'

type Count = bigint | number

interface ParquetMetadata extends ParquetFooter {
  readonly row_groups: readonly RowGroup[]
  readonly created_by?: string | undefined
}

interface RowGroup {
  readonly num_rows: Count
  readonly columns: readonly { readonly meta_data?: ColumnChunk | undefined }[]
}

interface ColumnChunk {
  readonly path_in_schema: readonly string[]
  readonly statistics?: ParquetStatistics | undefined
}

/**
 * Statistics for `mightMatch`, one for each row group, from the file metadata that hyparquet gives. A bound that the
 * column's type or its writer makes doubtful is widened or left out.
 */
export function parquetStats(metadata: ParquetMetadata): Stats[] {
  requireMetadata(metadata)
  const fields = flatFields(metadata.schema)
  const intervals = sparkIntervals(metadata)
  return metadata.row_groups.map(({ columns, num_rows: rowCount }) => {
    const entries = columns.flatMap(({ meta_data: chunk }) => {
      const field = chunk?.path_in_schema.length === 1 ? fields.get(chunk.path_in_schema[0]) : undefined
      if (!field) return []
      const stats = columnStats(field, chunk?.statistics ?? {}, rowCount, metadata.created_by ?? '')
      const unit = unitOf(field, intervals.get(field.name))
      return [[field.name, unit ? { ...stats, unit } : stats] as const]
    })
    return Object.fromEntries(entries)
  })
}

function requireMetadata(metadata: Partial<ParquetMetadata> | null | undefined): void {
  const hasPath = (column?: RowGroup['columns'][number]): boolean =>
    Boolean(column) && (!column?.meta_data || Array.isArray(column.meta_data.path_in_schema))
  const isGroup = (group?: RowGroup): boolean => Array.isArray(group?.columns) && group.columns.every(hasPath)
  const { schema, row_groups: groups } = metadata ?? {}
  if (Array.isArray(schema) && schema.every(Boolean) && Array.isArray(groups) && groups.every(isGroup)) return
  const given = metadata instanceof Promise ? 'a Promise' : describeValue(metadata)
  const reason = `parquetStats takes the result of hyparquet's \`parquetMetadata\`, with \`schema\` and \`row_groups\`, not ${given}.`
  throw new ExpressionError('INVALID_ARGUMENT', reason)
}

/** The top-level fields whose statistics are those of a row's value, by name. */
function flatFields(schema: readonly ParquetField[]): Map<string, ParquetField | undefined> {
  const fields = new Map<string, ParquetField | undefined>()
  let descendantsLeft = 0
  for (const field of schema.slice(1)) {
    if (descendantsLeft > 0) descendantsLeft--
    // Of two columns with one name, there is no telling which a reader takes.
    else fields.set(field.name, isFlat(field) && !fields.has(field.name) ? field : undefined)
    descendantsLeft += field.num_children ?? 0
  }
  return fields
}

/** Rows hold JSON parsed, so neither the bounds of its text nor its count of NULLs apply to them. */
function isFlat({ num_children, repetition_type, converted_type, logical_type }: ParquetField): boolean {
  const isJson = converted_type === 'JSON' || logical_type?.type === 'JSON'
  return !num_children && repetition_type !== 'REPEATED' && !isJson
}

function columnStats(field: ParquetField, statistics: ParquetStatistics, rowCount: Count, writer: string): ColumnStats {
  const isFloating = field.type === 'FLOAT' || field.type === 'DOUBLE' || field.logical_type?.type === 'FLOAT16'
  return {
    ...boundsOf(field, statistics, writer),
    nullCount: nullCountOf(field, statistics.null_count, rowCount),
    rowCount,
    nanCount: isFloating ? undefined : 0,
  }
}

function unitOf({ converted_type, logical_type }: ParquetField, interval?: AnsiIntervalType): ColumnStats['unit'] {
  if (interval) return interval.kind === 'day_time' ? 'MICROS' : 'MONTHS'
  const unit = logical_type?.type === 'TIME' ? logical_type.unit : /^TIME_(.*)/.exec(converted_type ?? '')?.[1]
  return unit as ColumnStats['unit']
}

function nullCountOf(field: ParquetField, counted: Count | undefined, rowCount: Count): Count | undefined {
  if (field.logical_type?.type === 'NULL') return rowCount
  if (field.repetition_type === 'REQUIRED') return 0
  return counted !== undefined && counted >= 0 && counted <= rowCount ? counted : undefined
}
