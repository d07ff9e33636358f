// Writes Parquet with hyparquet-writer, a row group at a time.

import { ByteWriter, ParquetWriter } from 'hyparquet-writer'
import type { Zone } from '../../../runtime/datetime/zone.ts'
import { containsType, isFloating, mapLeafTypes, STRING, type StructField, VOID } from '../../../types/data-type.ts'
import { ExpressionError } from '../../../types/errors.ts'
import { cellOf, isOpen, type Row, typedByValues } from '../scan/value-types.ts'
import { type ParquetColumn, parquetColumn, type SchemaElement, sparkSchemaJson } from './parquet-columns.ts'
import { lateKey, type RecordWriter, SAMPLED_RECORDS, WriteFault } from './writer.ts'

/** Spark takes from here what Parquet's own types cannot say, such as an interval's fields, a collation or a VARIANT. */
const SPARK_SCHEMA = 'org.apache.spark.sql.parquet.row.metadata'
const REMEDY = 'Give its type with --schema, or cast it in --select.'
const NO_BYTES = new Uint8Array(0)

interface Started {
  readonly fields: readonly StructField[]
  readonly columns: readonly ParquetColumn[]
  readonly writer: ParquetWriter
}

export class ParquetRecordWriter implements RecordWriter {
  private readonly fields: readonly StructField[]
  private readonly zone: Zone
  private readonly bytes = new ByteWriter()
  private held: Row[] = []
  private count = 0
  private started: Started | undefined

  /** The first row group settles the types that are open, and may bring more columns. */
  constructor(fields: readonly StructField[], zone: Zone) {
    this.fields = fields
    this.zone = zone
  }

  write(records: readonly Row[]): Uint8Array {
    for (const record of records) this.held.push(record)
    if (this.held.length < SAMPLED_RECORDS) return NO_BYTES
    this.writeGroup()
    return this.taken()
  }

  finish(): Uint8Array {
    this.writeGroup().writer.finish()
    return this.taken()
  }

  private writeGroup(): Started {
    this.started ??= this.start()
    const { fields, columns, writer } = this.started
    const { held } = this
    const names = new Set(fields.map(({ name }) => name))
    for (const [i, record] of held.entries()) {
      for (const name in record) if (!names.has(name)) throw lateKey(name, this.count + i + 1)
    }
    const columnData = fields.map(({ name, type }, c) => {
      const data = held.map((record, i) => this.converted(columns[c], cellOf(record, name), i))
      if (!containsType(type, isFloating)) return { name, data }
      // The library's dictionaries take -0 for 0. Its bounds leave out NaN, whose rows Spark would then skip.
      return { name, data, encoding: 'PLAIN' as const, statistics: isFloating(type) && !data.includes(Number.NaN) }
    })
    if (held.length > 0) writer.write({ columnData, rowGroupSize: held.length })
    this.count += held.length
    this.held = []
    return this.started
  }

  private converted({ convert }: ParquetColumn, value: unknown, index: number): unknown {
    try {
      return convert(value)
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error
      throw new WriteFault(`Match ${this.count + index + 1}: ${error.reason} ${REMEDY}`)
    }
  }

  private start(): Started {
    // As Spark does for JSON, values of mixed types are written as text.
    const fields = typedByValues(this.fields, this.held).map(({ name, type }) => ({
      name,
      type: mapLeafTypes(type, (leaf) => (isOpen(leaf) || leaf === VOID ? STRING : leaf)),
    }))
    if (fields.length === 0)
      throw new WriteFault('Nothing matches, so the columns are unknown. Name them with --schema.')
    const columns = fields.map((field) => parquetColumn(field, this.zone))
    const root: SchemaElement = { name: 'root', num_children: fields.length }
    const schema = [root, ...columns.flatMap(({ elements }) => elements)]
    const kvMetadata = [{ key: SPARK_SCHEMA, value: sparkSchemaJson(fields) }]
    return { fields, columns, writer: new ParquetWriter({ writer: this.bytes, schema, kvMetadata }) }
  }

  /** The library counts its place in the file apart from that in its buffer. */
  private taken(): Uint8Array {
    const bytes = this.bytes.getBytes().slice()
    this.bytes.index = 0
    return bytes
  }
}
