// Generating and loading a loop takes as long as interpreting several thousand rows. A filter that runs once on a few
// never pays for it.

import { hasSlots, type Typed } from '../expr/typed.ts'
import { DEFAULT_LIMITS, type Limits } from '../limits.ts'
import { needsIsolation } from '../link/linker.ts'
import type { FilterLoop } from '../runtime/evaluation/blocks.ts'
import type { Engine } from './engine.ts'

/** A larger tree costs more to interpret, and is seldom run only once. */
const MOST_NODES = 100

/** The engine, but that the first call of `filter` or `count` is interpreted if it has at most `mostRows` rows. */
export function interpretingFirstCall(engine: Engine, interpreter: Engine, limits: Limits, mostRows: number): Engine {
  // Who lowers `codeSize` expects its error from the first call.
  if (engine.mustBuildAtOnce || limits.codeSize < DEFAULT_LIMITS.codeSize) return engine

  /** The arguments pass through, so a loop that counts fits too. */
  function loopOf(method: 'filter' | 'count', root: Typed): FilterLoop {
    let generated: FilterLoop | undefined
    let isFirst = true
    return (rows, start, end, positions, slots) => {
      const isInterpreted = isFirst && rows.length <= mostRows
      isFirst = false
      if (isInterpreted) {
        try {
          return (interpreter.build(method, root) as FilterLoop)(rows, start, end, positions, slots)
        } catch {
          // Generated code may skip a bad value that the interpreter reads, and every call must answer alike.
        }
      }
      generated ??= engine.build(method, root) as FilterLoop
      return generated(rows, start, end, positions, slots)
    }
  }

  return {
    ...engine,
    build(method, root) {
      // A tree that keeps state cannot run twice, and one with slots was prepared to run often.
      const mayWait =
        (method === 'filter' || method === 'count') &&
        root.size <= MOST_NODES &&
        !needsIsolation(root) &&
        !hasSlots(root)
      return mayWait ? (loopOf(method, root) as never) : engine.build(method, root)
    },
  }
}
