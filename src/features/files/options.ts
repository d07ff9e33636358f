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
