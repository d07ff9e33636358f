// Writes CSV as RFC 4180 has it, but with line feeds.

import type { Zone } from '../../../runtime/datetime/zone.ts'
import { conversion } from '../../../runtime/values/row-values.ts'
import type { StructField } from '../../../types/data-type.ts'
import { abbreviate, unlessRaises } from '../../../types/errors.ts'
import { jsonWriter, looseJson } from '../json/json-text.ts'
import { cellOf, isOpen, type Row, typedByValues } from '../scan/value-types.ts'
import { lateKey, type RecordWriter, SAMPLED_RECORDS } from './writer.ts'

/** A spreadsheet skips blanks before the sign, and in East Asia takes the wide forms too. */
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r])/
/** These it only reads as a number, or shows as they are. */
const HARMLESS = /^([+-][\d.,]*\d([eE][+-]?\d+)?|-Infinity|[+-])$/
/** Other delimiters count too, since readers guess. So do blanks that they trim, and a first `#`. */
const NEEDS_QUOTES = /[",;|\t\r\n]|^[\s#]|\s$|^$/

export interface CsvSettings {
  readonly zone: Zone
  /** Without it, text is written as it is. It is told once, of the first text that gets an apostrophe. */
  readonly onFormula: ((warning: string) => void) | undefined
}

export class CsvWriter implements RecordWriter {
  private readonly fields: readonly StructField[]
  private readonly hasAllFields: boolean
  private readonly settings: CsvSettings
  private held: Row[] = []
  private lineOf: ((record: Row) => string) | undefined
  private count = 0
  private hasWarned = false

  /** Without `hasAllFields`, the first records may bring more columns. */
  constructor(fields: readonly StructField[], hasAllFields: boolean, settings: CsvSettings) {
    this.fields = fields
    this.hasAllFields = hasAllFields
    this.settings = settings
  }

  write(records: readonly Row[]): string {
    for (const record of records) this.held.push(record)
    return this.lineOf || this.hasAllFields || this.held.length >= SAMPLED_RECORDS ? this.flush() : ''
  }

  finish(): string {
    return this.flush()
  }

  private flush(): string {
    let text = ''
    if (!this.lineOf) {
      const types = new Map(this.fields.map(({ name, type }) => [name, type]))
      const found = typedByValues(this.fields, this.held)
      const columns = found.map(({ name }) => ({ name, type: types.get(name) }))
      this.lineOf = this.lineWriter(columns)
      if (columns.length > 0) text = `${columns.map(({ name }) => this.textCell(name, name))}\n`
    }
    for (const record of this.held) text += this.lineOf(record)
    this.held = []
    return text
  }

  private lineWriter(columns: readonly Column[]): (record: Row) => string {
    const names = new Set(columns.map(({ name }) => name))
    const cells = columns.map((column) => this.cellWriter(column))
    return (record) => {
      this.count++
      for (const name in record) if (!names.has(name)) throw lateKey(name, this.count)
      // A lone NULL would be a blank line, which readers pass over.
      return `${cells.map((cell) => cell(record)).join() || '""'}\n`
    }
  }

  /** A value is spelt as in JSON, but without the quotes of a string. */
  private cellWriter({ name, type }: Column): (record: Row) => string {
    const { zone } = this.settings
    const typed = type && !isOpen(type) && { read: conversion(type, zone, name), write: jsonWriter(type, zone) }
    const isText = !typed || type.kind === 'string' || type.kind === 'variant'
    return (record) => {
      const given = cellOf(record, name)
      if (given === null) return ''
      if (isText && typeof given === 'string') return this.textCell(given, name)
      const value = typed ? unlessRaises(() => typed.read(given)) : undefined
      const json = typed && value !== undefined ? typed.write(value) : looseJson(given)
      if (!json.startsWith('"')) return quoted(json)
      // Base64 may start with a plus sign.
      return value === undefined || type?.kind === 'binary'
        ? this.textCell(JSON.parse(json), name)
        : quoted(JSON.parse(json))
    }
  }

  private textCell(text: string, column: string): string {
    const { onFormula } = this.settings
    if (!onFormula || !FORMULA.test(text) || HARMLESS.test(text)) return quoted(text)
    if (!this.hasWarned) {
      const example = `${JSON.stringify(abbreviate(text))} in the column ${JSON.stringify(abbreviate(column))}`
      onFormula(`text that a spreadsheet would run as a formula, such as ${example}, gets an apostrophe before it.`)
    }
    this.hasWarned = true
    return quoted(`'${text}`)
  }
}

interface Column {
  readonly name: string
  readonly type: StructField['type'] | undefined
}

function quoted(text: string): string {
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text
}
