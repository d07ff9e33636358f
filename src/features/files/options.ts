import { BOOLEAN, type Check, TEXT, TEXTS } from '../../compiler/options/checks.ts'

export const FORMATS = ['json', 'csv', 'tsv', 'parquet', 'arrow'] as const
export type Format = (typeof FORMATS)[number]

/** How files are read. Each option is a flag of the command, in camel case. */
export interface ReadOptions {
  /** In place of what each file's content tells. */
  readonly format?: Format | 'jsonl' | 'ndjson' | undefined
  /** The encoding of text, such as `'windows-1251'`, in place of what its first bytes tell. */
  readonly encoding?: string | undefined
  /** CSV: what separates the cells. One character, or `'tab'`. */
  readonly delimiter?: string | undefined
  /** CSV: the character around a cell that holds the delimiter, or `'none'`. */
  readonly quote?: string | undefined
  /** CSV: the character that stands before a quote inside a quoted cell. */
  readonly escape?: string | undefined
  /** CSV: a line that starts with this character is no row. */
  readonly comment?: string | undefined
  /** CSV: blanks around an unquoted cell are part of its text. Default false. */
  readonly keepBlanks?: boolean | undefined
  /** CSV: the line that has the columns' names, from 1. */
  readonly headerLine?: number | undefined
  /** CSV: the columns are those of `schema` in order, or else `_c0`, `_c1` and so on. Default false. */
  readonly noHeader?: boolean | undefined
  /** CSV: what stands before the fraction of a number. */
  readonly decimalMark?: '.' | ',' | undefined
  /** CSV: how dates are written, as Spark's patterns, such as `'dd/MM/yyyy'`. */
  readonly dateFormat?: string | readonly string[] | undefined
  /** CSV: cells that stand for NULL, as an empty one does. */
  readonly null?: string | readonly string[] | undefined
}

const ONE_OR_MORE_TEXTS: Check = ['a string or an array of strings', (value) => TEXT[1](value) || TEXTS[1](value)]

export function oneOf(choices: readonly string[]): Check {
  return [`one of ${choices.map((choice) => `'${choice}'`).join(', ')}`, (value) => choices.includes(value as string)]
}

function isEncoding(name: string): boolean {
  try {
    return Boolean(new TextDecoder(name))
  } catch {
    return false
  }
}

export const READ_OPTION_CHECKS: Record<keyof ReadOptions, Check> = {
  format: oneOf([...FORMATS, 'jsonl', 'ndjson']),
  encoding: ['the name of an encoding', (value) => typeof value === 'string' && isEncoding(value)],
  delimiter: TEXT,
  quote: TEXT,
  escape: TEXT,
  comment: TEXT,
  keepBlanks: BOOLEAN,
  headerLine: ["a line's number", Number.isInteger],
  noHeader: BOOLEAN,
  decimalMark: oneOf(['.', ',']),
  dateFormat: ONE_OR_MORE_TEXTS,
  null: ONE_OR_MORE_TEXTS,
}
