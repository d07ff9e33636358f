// JSON Lines, in which a line may also hold several objects, and an object may go on over several lines.
import { internalsOf } from '../../../compiler/seam.ts'
import { getOrCreate } from '../../../runtime/evaluation/memoize.ts'
import { afterBreak, afterMark, type Block, endOfLine } from '../../json-lines/blocks.ts'
import { REFUSED } from '../../json-lines/bytes.ts'
import { kernelScanner } from '../../json-lines/kernel-scanner.ts'
import { NOT_UTF8 } from '../../json-lines/line-filter.ts'
import { lineScanner, type ScanLine } from '../../json-lines/line-scanner.ts'
import { rowParser } from '../../json-lines/parse.ts'
import { hasPath, holderOfColumns, type Path, wantedBy } from '../../json-lines/wanted.ts'
import type { Filter, Job, Reading } from '../reader.ts'
import type { Records } from '../text/records.ts'
import { type Findings, type RowFormat, UNFINISHED } from '../text/row-reader.ts'
import { utf8OrNothing } from '../text/text.ts'
import { ArraySplitter, onOneLine } from './array-splitter.ts'

/** An object that is still open at this depth is taken for broken, or else each torn line could read all the rest. */
const DEEPEST_OPEN = 200

type Scanner = Pick<RowFormat, 'scan' | 'scanned'>

const scanners = new WeakMap<Filter, Scanner>()

/** A row that has one of the `watched` paths is noted, with the path as JSON for the kind. */
export function jsonFormat(job: Job, reading: Reading, watched: readonly Path[]): RowFormat {
  const { filter, output } = job
  const parse = rowParser((filter ?? output)?.columns ?? [], reading.declared)
  const { scan, scanned } = scannerFor(job, reading, watched)
  const wholeRow = rowParser(undefined, reading.declared)
  let unseen = watched
  let lastBlock: Block | undefined

  /** What is found in a block may be thrown away, so each block notes a path afresh. */
  const scanAndWatch: ScanLine = (block, start) => {
    if (block !== lastBlock) [lastBlock, unseen] = [block, watched]
    const end = scan(block, start)
    return end !== REFUSED && unseen.some((path) => hasPath(scanned, path)) ? REFUSED : end
  }

  return {
    scan: watched.length > 0 ? scanAndWatch : scan,
    scanned,
    readAt,
    rowOf(text, found) {
      const row = parse(text)
      for (const path of unseen.filter((each) => hasPath(row, each))) {
        found.note(JSON.stringify(path), '')
        unseen = unseen.filter((other) => other !== path)
      }
      return row
    },
    outputRowOf: rowParser(output?.columns ?? [], reading.declared),
    wholeOf: output?.whole === 'object' ? wholeRow : String,
    lineOf: String,
  }
}

/** The files of a dataset share a filter, and so its scanner, whose code and cached strings are then warm. */
function scannerFor({ filter, output, paths }: Job, { declared = [] }: Reading, watched: readonly Path[]): Scanner {
  const make = (): Scanner => {
    const root = filter
      ? wantedBy(internalsOf(filter).predicate(), watched).root
      : holderOfColumns(output?.columns ?? [], paths, declared)
    return { scan: lineScanner(root, kernelScanner), scanned: root.object }
  }
  return filter && watched.length === 0 ? getOrCreate(scanners, filter, make) : make()
}

function readAt(block: Block, start: number, found: Findings, isLast: boolean): number {
  const end = endOfLine(block.bytes, start)
  const text = utf8OrNothing(block.view, afterMark(block.bytes, start), end)
  const objects = text && mayNotBeOneObject(text) ? objectsFrom(block, start, isLast) : undefined
  if (objects && (objects.texts.length > 1 || objects.next !== afterBreak(block.bytes, end))) {
    for (const each of objects.texts) found.row(onOneLine(each))
    return objects.next
  }
  if (text === undefined) found.fault(NOT_UTF8)
  else if (text[0] === '{' || text.trim() !== '') found.row(text)
  return afterBreak(block.bytes, end)
}

/** A line that passes is left to the parser. It may be an object that wraps just after an inner one. */
function mayNotBeOneObject(text: string): boolean {
  return (
    /^\s*\{/.test(text) && (!text.endsWith('}') || /\}\s*\{/.test(text) || countOf(text, '{') !== countOf(text, '}'))
  )
}

function countOf(text: string, character: string): number {
  let count = 0
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++
  return count
}

/** The objects up to the first line break between two. Undefined if there is none, and so the line is a bad row. */
function objectsFrom(block: Block, start: number, isLast: boolean): { texts: string[]; next: number } | undefined {
  const { bytes, view, length } = block
  const splitter = new ArraySplitter(false, DEEPEST_OPEN)
  const records: Records = { texts: [], lines: [] }
  for (let at = start; at < length; ) {
    const end = endOfLine(bytes, at)
    const line = utf8OrNothing(view, at, end)
    if (line === undefined) return undefined
    try {
      splitter.take(`${line}\n`, records)
    } catch {
      return undefined
    }
    at = afterBreak(bytes, end)
    if (splitter.pending === 0) return { texts: records.texts, next: at }
  }
  return isLast ? undefined : { texts: [], next: UNFINISHED }
}
