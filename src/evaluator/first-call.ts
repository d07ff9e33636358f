// Generating and loading a loop takes as long as interpreting several thousand rows. A filter that runs once on a few
// never pays for it.

import { hasSlots, type Typed } from '../expr/typed.ts'
import { DEFAULT_LIMITS, type Limits } from '../limits.ts'
import { needsIsolation } from '../link/linker.ts'
import type { Engine } from './engine.ts'

/** A larger tree costs more to interpret, and is seldom run only once. */
const MOST_NODES = 100

type Loop = (rows: readonly unknown[], start: number, end: number, positions: Uint32Array) => number

/** The engine, but that the first call of `filter` or `count` is interpreted if it has at most `mostRows` rows. */
export function interpretingFirstCall(engine: Engine, interpreter: Engine, limits: Limits, mostRows: number): Engine {
  // Who lowers `codeSize` expects its error from the first call.
  if (engine.mustBuildAtOnce || limits.codeSize < DEFAULT_LIMITS.codeSize) return engine

  function loopOf(method: 'filter' | 'count', root: Typed): Loop {
    let generated: Loop | undefined
    let isFirst = true
    return (rows, start, end, positions) => {
      if (isFirst && rows.length <= mostRows) {
        isFirst = false
        try {
          return (interpreter.build(method, root) as Loop)(rows, start, end, positions)
        } catch {
          // Generated code may skip a bad value that the interpreter reads, and every call must answer alike.
        }
      }
      isFirst = false
      generated ??= engine.build(method, root) as Loop
      return generated(rows, start, end, positions)
    }
  }

  return {
    ...engine,
    build(method, root) {
      // A tree that keeps state cannot run twice, and one with slots was prepared to run often.
      const mayWait = root.size <= MOST_NODES && !needsIsolation(root) && !hasSlots(root)
      return mayWait && (method === 'filter' || method === 'count')
        ? (loopOf(method, root) as never)
        : engine.build(method, root)
    },
  }
}
