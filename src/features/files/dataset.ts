// `dataset`: files as a table that a program can filter.

import { checked, FUNCTION, SCHEMA, TEXT } from '../../compiler/options/checks.ts'
import { OPTION_CHECKS, type Options, type Schema } from '../../compiler/options/options.ts'
import type { Expression } from '../../language/stored/form.ts'
import type { Zone } from '../../runtime/datetime/zone.ts'
import { describeValue } from '../../runtime/values/js-values.ts'
import { resultConverter } from '../../runtime/values/results.ts'
import { conversion } from '../../runtime/values/row-values.ts'
import type { StructField } from '../../types/data-type.ts'
import { ExpressionError, spanOf, unlessRaises } from '../../types/errors.ts'
import { csvOptionsOf } from './csv/options.ts'
import { InputError, printable, UsageError } from './errors.ts'
import { oneOf, READ_OPTION_CHECKS, type ReadOptions } from './options.ts'
import { explainScan } from './scan/explain.ts'
import type { Form, Hooks, Tools } from './scan/request.ts'
import { Scan } from './scan/scan.ts'
import { sampleSchema } from './scan/schema.ts'
import { type ReadTable, readTable } from './scan/table.ts'
import { cellOf, isOpen } from './scan/value-types.ts'
import { type DataFile, listSources } from './sources/list.ts'

/** Options for `dataset`. An unknown one is an error. */
export interface DatasetOptions extends ReadOptions {
  /** Types in place of the files' own. For JSON it must name every column that an expression reads. */
  readonly schema?: Schema | undefined
  /** The zone of timestamps that have none. Default `'UTC'`, never the host's. */
  readonly timeZone?: string | undefined
  /** With `'skip'`, a row that is broken, or on which the expression raises, is a warning. Default `'stop'`. */
  readonly onError?: 'stop' | 'skip' | undefined
  /** Is told of whatever was guessed or passed over. Default `console.warn`. */
  readonly onWarning?: ((message: string) => void) | undefined
}

/** The part of a `Blob` or a `File` that is used, so that a program needs no types of the DOM or of Node. */
export interface BlobLike {
  readonly size: number
  slice(start: number, end: number): { arrayBuffer(): Promise<ArrayBuffer> }
}

export type Source = string | BlobLike | readonly (string | BlobLike)[]
export type Row = Record<string, unknown>

/** `Given` is the type of an expression's options. */
export interface DatasetOf<Given> {
  readonly schema: string
  readonly filter: (expression: Expression, options?: Given) => AsyncIterable<Row>
  readonly count: (expression: Expression, options?: Given) => Promise<number>
  readonly explain: (expression: Expression, options?: Given) => Promise<string>
  readonly table: () => Promise<ReadTable>
}

const CHECKS = {
  ...READ_OPTION_CHECKS,
  schema: SCHEMA,
  timeZone: TEXT,
  onError: oneOf(['stop', 'skip']),
  onWarning: FUNCTION,
}

export async function openDataset(source: unknown, given: DatasetOptions, tools: Tools): Promise<DatasetOf<Options>> {
  const { schema, timeZone, onError, onWarning = console.warn, ...reading } = checked(given, CHECKS)
  const warn = (text: string): void => onWarning(forProgram(text))
  const hooks: Hooks = { warn, onSkipped: onError === 'skip' ? warn : undefined }
  const whole = { options: { schema, timeZone }, reading }
  const { files, sample } = await asLibrary(async () => {
    csvOptionsOf(reading)
    const files = await withoutPipes(listSources(sourcesOf(source), tools.host, warn), tools)
    return { files, sample: await sampleSchema(files, { ...whole, form: 'record' }, tools) }
  })

  function scanFor(form: Form, expression: Expression, own: Options = {}): () => Promise<Scan> {
    const options = { ...whole.options, ...checked(own, OPTION_CHECKS) }
    // Without a filter every row would match, so a missing one must fail to parse.
    return () => Scan.start(files, { filter: expression ?? null, form, options, reading }, tools, hooks, sample.columns)
  }

  return {
    schema: sample.ddl,
    filter(expression, options) {
      const start = scanFor('record', expression, options)
      return { [Symbol.asyncIterator]: () => rowsOf(start) }
    },
    count: (expression, options) =>
      asLibrary(async () => {
        let count = 0
        for await (const { matches } of (await scanFor('count', expression, options)()).parts()) count += matches
        return count
      }),
    explain: (expression, options) =>
      asLibrary(async () => printable(await explainScan(await scanFor('count', expression, options)()))),
    table: () => asLibrary(async () => readTable(await Scan.start(files, { ...whole, form: 'table' }, tools, hooks))),
  }
}

function sourcesOf(source: unknown): (string | Blob)[] {
  const sources: unknown[] = Array.isArray(source) ? [...source] : [source]
  const refuse = (what: string): ExpressionError =>
    new ExpressionError('INVALID_ARGUMENT', `A source is a path, a glob, a Blob or an array of those, not ${what}.`)
  if (sources.length === 0) throw refuse('an empty array')
  return sources.map((each) => {
    // Only the command reads standard input.
    if (typeof each === 'string' && each !== '') return each === '-' ? './-' : each
    if (typeof (each as Blob | undefined)?.arrayBuffer === 'function' && 'size' in (each as Blob)) return each as Blob
    throw refuse(describeValue(each))
  })
}

/** A dataset is read many times, and a pipe can be read only once. */
async function withoutPipes(files: DataFile[], { host }: Tools): Promise<DataFile[]> {
  for (const [i, file] of files.entries()) {
    if (file.size !== undefined) continue
    const { chunks, close } = await host.open(file.name)
    const parts: Uint8Array<ArrayBuffer>[] = []
    try {
      for await (const chunk of chunks) parts.push(chunk.slice())
    } finally {
      close()
    }
    const blob = new Blob(parts)
    files[i] = { ...file, blob, size: blob.size }
  }
  return files
}

async function* rowsOf(start: () => Promise<Scan>): AsyncGenerator<Row> {
  try {
    const scan = await start()
    let finish: ((record: Row) => Row) | undefined
    for await (const { items } of scan.parts()) {
      finish ??= rowFinisher(await scan.recordFields(), scan.scanner.query.zone)
      for (const item of items) yield finish(item as Row)
    }
  } catch (error) {
    throw forLibrary(error)
  }
}

/** Gives each typed column's value as `evaluate` would. One that does not fit its type stays as it was written. */
function rowFinisher(fields: readonly StructField[], zone: Zone): (record: Row) => Row {
  const columns = fields
    .filter(({ type }) => !isOpen(type))
    .map(({ name, type }) => ({ name, read: conversion(type, zone, name), publish: resultConverter(type) }))
  return (record) => {
    for (const { name, read, publish } of columns) {
      const given = cellOf(record, name)
      const value = given === null ? null : unlessRaises(() => read(given))
      if (value !== undefined) record[name] = publish ? publish(value) : value
    }
    return record
  }
}

async function asLibrary<Result>(act: () => Promise<Result>): Promise<Result> {
  try {
    return await act()
  } catch (error) {
    throw forLibrary(error)
  }
}

/** A program gets only `ExpressionError`s, each with the code of what went wrong first. */
function forLibrary(error: unknown): unknown {
  if (error instanceof UsageError) return new ExpressionError('INVALID_OPTION', forProgram(error.message))
  if (!(error instanceof InputError)) return error
  const { message, cause } = error
  if (cause instanceof ExpressionError) {
    const reason = message.replace(cause.message, () => cause.reason)
    return new ExpressionError(cause.code, forProgram(reason), spanOf(cause))
  }
  const [tag = '', code = 'FAILED_READ_FILE'] = /(?<=: )\[([A-Z]+_[A-Z\d_.]+)\] /.exec(message) ?? []
  return new ExpressionError(code, forProgram(message.replace(tag, '')), undefined, cause ? { cause } : {})
}

/** Messages name the command's flags. */
function forProgram(message: string): string {
  const named = message.replace(/(?<![\w-])--([a-z]+(?:-[a-z]+)*)/g, (flag, words: string) => {
    const option = words.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())
    return Object.hasOwn(CHECKS, option) ? `\`${option}\`` : flag
  })
  return printable(named)
}
