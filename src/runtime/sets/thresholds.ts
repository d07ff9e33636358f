/** Where one structure gives way to the next. Measure a change with the `rows` and `large-sets` benchmarks. */
export const THRESHOLDS = {
  /** The most values that a chain of `===` holds. */
  int32Chain: 3,
  numberChain: 8,
  stringChain: 12,
  /** V8 interns the short strings of parsed JSON and compares them by address. Longer ones it has to read. */
  internedLength: 10,
  longStringChain: 2,
  /** A bitmap is used up to this size whatever it holds, */
  smallBitmapBytes: 1 << 21,
  /** and beyond while it takes no more than a table would. */
  bitmapBytesPerValue: 10,
  /** A list that is bound to a prepared expression is scanned up to this length, */
  boundScan: 8,
  /** and a longer one this many times before it gets a set. */
  scansBeforeSet: 8,
  /** Up to this many of its strings go into a plain `Set`. */
  plainStringSet: 100_000,
  /** From this many tuples on, a loop looks up those of a whole block of rows together. */
  bulkProbes: 1 << 15,
  /** Batches get a constant copy of a live set once it has stayed as it is for this many rows, */
  rowsPerCopy: 1 << 18,
  /** and this many more for each member. Those rows have then lost about the time that the copy takes. */
  rowsPerCopiedMember: 16,
  /** From this many values on, a Bloom filter is checked before the table. */
  bloomFilter: 1000,
}
