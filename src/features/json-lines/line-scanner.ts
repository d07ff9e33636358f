import { AnyOrderScanner } from './any-order.ts'
import type { Block } from './blocks.ts'
import { OPEN_BRACE, REFUSED } from './bytes.ts'
import { isLineBreak, skipSpaces } from './tokens.ts'
import { ValueReader } from './values.ts'
import type { Holder } from './wanted.ts'

/** Checks a line and fills the row's stand-in. Gives the position of its break, or REFUSED if it must be parsed. */
export type ScanLine = (block: Block, start: number) => number

/** It is passed in, so that the interpreter's bundle does not hold it. */
export type FastScanner = (root: Holder, values: ValueReader) => ScanLine | undefined

export function lineScanner(root: Holder, fastScanner: FastScanner | undefined): ScanLine {
  const values = new ValueReader()
  const anyOrder = new AnyOrderScanner(values)
  const scanInJavaScript: ScanLine = ({ view }, lineStart) => {
    const start = skipSpaces(view, lineStart)
    const end = view.getUint8(start) === OPEN_BRACE ? anyOrder.object(view, start, root) : REFUSED
    if (end === REFUSED) return REFUSED
    const lineEnd = skipSpaces(view, end)
    return isLineBreak(view.getUint8(lineEnd)) ? lineEnd : REFUSED
  }
  const scanFast = fastScanner?.(root, values)
  if (!scanFast) return scanInJavaScript
  return (block, start) => {
    const end = scanFast(block, start)
    return end === REFUSED ? scanInJavaScript(block, start) : end
  }
}
