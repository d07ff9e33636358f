/** A part of the expression, with its value for one row. */
export interface Shown {
  /** As it was written. For a built expression, as `toSql` prints it. */
  readonly sql: string
  /** Where it is in the SQL text, as UTF-16 offsets. Undefined for a built expression. */
  readonly position: { readonly start: number; readonly end: number } | undefined
  /** As `evaluate` would give it, with `null` for NULL. Undefined if the part was not reached. */
  readonly value: unknown
}

/** What `why` gives. */
export interface Reason extends Shown {
  /** False if an earlier term had settled the answer. */
  readonly reached: boolean
  /** The terms of AND or OR, or the operand of NOT. Empty for any other part. */
  readonly parts: readonly Reason[]
  /** For a part without `parts`: what it compared or was called with, or else the columns that it read. */
  readonly operands: readonly Shown[]
  /** For IN and NOT IN: the item that matched, or the NULL that made the answer NULL. */
  readonly item?: Shown
}
