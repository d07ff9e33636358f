import { once } from 'node:events'
import { abbreviate, ExpressionError } from '../errors.ts'
import { ArraySplitter, onOneLine } from './array-splitter.ts'
import type { Command } from './command.ts'
import { InputError } from './errors.ts'
import { rowParser } from './json.ts'
import { Progress } from './progress.ts'
import { LineSplitter, type Records, readRecords, type Splitter } from './records.ts'

/** What a command makes of the rows. */
export interface Selection {
  /** The top-level columns that it reads. */
  readonly columns: readonly string[]
  /** The line to print for a row that matches, from the row and its JSON text. */
  lineFor(row: object, text: string): string | undefined
}

/** Reads the command's files, and prints a line for each row that matches. */
export async function scanFiles(
  { fields, files, countsOnly }: Command,
  { columns, lineFor }: Selection,
): Promise<void> {
  const parse = rowParser(columns, fields)
  const progress = new Progress(files)
  const unseen = new Set(columns)
  let [rows, matches] = [0, 0]

  /** Adds the matches up to the first row that fails. */
  function keepMatches({ texts, lines }: Records, file: string, kept: string[]): void {
    let i = 0
    try {
      for (; i < texts.length; i++) {
        const row = parse(texts[i])
        if (unseen.size > 0) for (const name of unseen) if (Object.hasOwn(row, name)) unseen.delete(name)
        const line = lineFor(row, texts[i])
        if (line !== undefined) kept.push(line)
      }
    } catch (error) {
      throw new InputError(file, lines[i], faultOf(error, texts[i]))
    }
  }

  async function print(texts: readonly string[]): Promise<void> {
    if (texts.length === 0) return
    if (process.stdout.isTTY) progress.hide()
    if (!process.stdout.write(`${texts.join('\n')}\n`)) await once(process.stdout, 'drain')
  }

  try {
    for (const file of files) {
      let isArray = false
      const splitterFor = (first: string): Splitter => {
        isArray = first === '['
        return isArray ? new ArraySplitter() : new LineSplitter()
      }
      for await (const records of readRecords(file, splitterFor, progress.addBytes)) {
        const kept: string[] = []
        try {
          keepMatches(records, file, kept)
        } finally {
          if (!countsOnly) await print(isArray ? kept.map(onOneLine) : kept)
        }
        rows += records.texts.length
        matches += kept.length
        progress.show(rows, matches)
      }
    }
  } finally {
    progress.hide()
  }
  if (countsOnly) console.log(String(matches))
  // A misspelt name is NULL in every row, which would otherwise look like an answer.
  if (rows > 0)
    for (const name of unseen) console.error(`scheelite: warning: no row has the key "${abbreviate(name)}".`)
}

function faultOf(error: unknown, text: string): string {
  if (error instanceof ExpressionError) return error.message
  if (error instanceof RangeError) return 'This row nests too deeply.'
  if (!(error instanceof SyntaxError)) throw error
  return `${error.message}${text.trim() === '{' ? '. Put each row on one line, or all rows in an array.' : ''}`
}
