// Reads Arrow IPC streams and files, a record batch at a time.
import type { ArrowVector } from '../../../runtime/batch/arrow.ts'
import { getOrCreate } from '../../../runtime/evaluation/memoize.ts'
import type { Input } from '../input.ts'
import type { Codecs, FormatReader, Part, Reading } from '../reader.ts'
import { type Message, messagesOf } from './arrow/messages.ts'
import { type Dictionaries, RecordBatch } from './arrow/record-batch.ts'
import { readSchema, type Schema } from './arrow/schema.ts'
import { codedType, vectorOf } from './arrow-shapes.ts'
import { BatchMatcher, type Block } from './batches.ts'
import { storedFields } from './column-values.ts'
import { faultOf } from './faults.ts'

/** The numbers of the fields, in Message.fbs. */
const DICTIONARY = { id: 0, batch: 1, isDelta: 2 }

export const arrowReader: FormatReader = {
  async columnsOf(input) {
    try {
      for await (const message of messagesOf(input)) return storedFields(schemaIn(message).fields)
      return []
    } catch (error) {
      throw faultOf(input, 'Arrow', error)
    }
  },

  async *read(input, reading) {
    try {
      yield* partsOf(input, reading)
    } catch (error) {
      throw faultOf(input, 'Arrow', error)
    }
  },
}

function schemaIn({ kind, header }: Message): Schema {
  if (kind !== 'schema') throw new Error('it does not start with a schema')
  return readSchema(header)
}

async function* partsOf(input: Input, reading: Reading): AsyncGenerator<Part> {
  let stream: { readonly batches: BatchSource; readonly matcher: BatchMatcher } | undefined
  let rowsBefore = 0
  for await (const message of messagesOf(input)) {
    if (message.kind === 'schema' || !stream) {
      const schema = schemaIn(message)
      stream = { batches: new BatchSource(schema, reading.codecs), matcher: new BatchMatcher(schema.fields, reading) }
    } else if (message.kind === 'dictionary') stream.batches.addDictionary(message)
    else {
      const batch = stream.batches.open(message)
      yield* await stream.matcher.parts(blockOf(batch, rowsBefore))
      rowsBefore += batch.length
    }
  }
}

/** Picked rows are codes into the whole column, which therefore is not copied. */
function blockOf(batch: RecordBatch, rowsBefore: number): Block {
  const loaded = new Map<number, Promise<ArrowVector>>()
  const column: Block['column'] = async (index, positions) => {
    const dictionary = await getOrCreate(loaded, index, () => batch.column(index))
    if (!positions) return dictionary
    return vectorOf(codedType(dictionary.type), [
      { length: positions.length, nullCount: 0, values: positions, dictionary },
    ])
  }
  return { length: batch.length, rowsBefore, column }
}

/** A dictionary's batches: those that have been decoded, and later ones that no column has needed yet. */
interface Dictionary {
  entries: ArrowVector | undefined
  readonly waiting: RecordBatch[]
}

/** Opens the record batches of one schema. It decodes a dictionary once, when a column first needs it. */
class BatchSource {
  private readonly schema: Schema
  private readonly codecs: Codecs
  private readonly dictionaries = new Map<number, Dictionary>()

  constructor(schema: Schema, codecs: Codecs) {
    this.schema = schema
    this.codecs = codecs
  }

  open(message: Message): RecordBatch {
    const types = this.schema.fields.map(({ type }) => type)
    return new RecordBatch(message, types, this.entriesOf, this.codecs)
  }

  addDictionary(message: Message): void {
    const { header } = message
    const id = header.long(DICTIONARY.id)
    const type = this.schema.dictionaries.get(id)
    if (!type) throw new Error('a dictionary belongs to no column')
    if (header.byte(DICTIONARY.isDelta) === 0) this.dictionaries.delete(id)
    const batch = new RecordBatch(
      { ...message, header: header.table(DICTIONARY.batch) },
      [type],
      this.entriesOf,
      this.codecs,
    )
    getOrCreate(this.dictionaries, id, () => ({ entries: undefined, waiting: [] })).waiting.push(batch)
  }

  private readonly entriesOf: Dictionaries = async (id) => {
    const dictionary = this.dictionaries.get(id)
    for (const batch of dictionary?.waiting.splice(0) ?? []) {
      const added = await batch.column(0)
      if (dictionary) dictionary.entries = vectorOf(added.type, [...(dictionary.entries?.data ?? []), ...added.data])
    }
    if (!dictionary?.entries) throw new Error('a column lacks its dictionary')
    return dictionary.entries
  }
}
