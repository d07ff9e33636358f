// What only a live set needs. `liveSet` plugs it in, so that a bundle without `liveSet` holds none of it.

import type { Typed } from '../language/tree/typed.ts'
import type { Linker } from '../link/linker.ts'
import type { Span } from '../types/errors.ts'
import type { Context } from './analyze/context.ts'

export interface LiveSupport {
  /** Analyzes an IN that has a live set among its items. */
  inList(operands: readonly Typed[], span: Span | undefined, context: Context): Typed
  /**
   * The result takes each batch's length. Once a copy with constants for the live sets pays, it returns `make(copy)`.
   */
  copier<Made>(root: Typed, linker: Linker, make: (copy: Typed) => Made): (rows: number) => Made | undefined
  /** The rows of a subquery that depends on live sets, computed again only when one changes. Undefined if more can change them. */
  oncePerChange(rows: Typed, context: Context): Typed | undefined
}

/** Filled in before the first live set exists. */
export const liveSupport: Partial<LiveSupport> = {}
