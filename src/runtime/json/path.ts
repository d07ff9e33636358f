import type { Budget } from '../evaluation/budget.ts'
import { isNull, isObject, type Json, LENIENT, parseJson } from './parse.ts'
import { printJson } from './print.ts'

const STEP_WORK = 20
const EVERY = Symbol('every element')
/** A field's name, an element's index, or all elements. */
type PathSegment = string | number | typeof EVERY

/** How a match is written: a string without its quotes, as JSON, or an array as its elements. */
type Style = 'raw' | 'quoted' | 'flat'

/** Spark writes bytes, in which it escapes astral characters, except where it first gathers matches as text. */
interface Output {
  readonly parts: string[]
  readonly isText: boolean
  readonly budget: Budget
}

const STEP = /\[(?:(\*)|\s*(\d{1,18}))\]|\.\s*([^.[]+)|\s*\['\s*([^'?]+)'\]/y

function readPath(path: string): PathSegment[] | undefined {
  if (path[0] !== '$') return undefined
  const steps: PathSegment[] = []
  for (let at = 1; at < path.length; at = STEP.lastIndex) {
    STEP.lastIndex = at
    const match = STEP.exec(path)
    // Spark reads `.*` but never matches it.
    if (!match || match[3]?.startsWith('*') || match[4] === '*') return undefined
    steps.push(match[1] ? EVERY : match[2] ? Number(match[2]) : (match[3] ?? match[4]))
  }
  return steps
}

/** GET_JSON_OBJECT for one path. */
export function jsonExtractor(path: string, budget: Budget): (text: string) => string | null {
  const steps = readPath(path)
  return (text) => {
    const root = steps && parseJson(text, LENIENT, budget)
    const output: Output = { parts: [], isText: false, budget }
    return steps && root !== undefined && follow(root, steps, 0, 'raw', output) ? output.parts.join(' ') : null
  }
}

/** Writes what the steps from `at` on lead to, and tells whether they led anywhere. */
function follow(node: Json, steps: readonly PathSegment[], at: number, style: Style, output: Output): boolean {
  const step = steps[at]
  output.budget.charge(STEP_WORK)
  const countMatches = (next: number, inner: Style, into: Output): number =>
    (node as Json[]).filter((element) => follow(element, steps, next, inner, into)).length

  if (step === undefined) {
    if (style === 'flat' && Array.isArray(node)) return countMatches(at, style, output) > 0
    output.parts.push(
      style === 'raw' && typeof node === 'string' ? node : printJson(node, !output.isText, output.budget),
    )
    return true
  }
  if (typeof step === 'string') {
    const fields = isObject(node) ? node.fields : []
    return fields.some(
      ([name, value]) => name === step && !isNull(value) && follow(value, steps, at + 1, style, output),
    )
  }
  if (!Array.isArray(node)) return false
  const isBeforeEvery = steps[at + 1] === EVERY
  if (step !== EVERY)
    return step < node.length && follow(node[step], steps, at + 1, isBeforeEvery ? 'quoted' : style, output)

  const isAlwaysArray = isBeforeEvery || style === 'quoted'
  const elements: Output = { ...output, parts: [], isText: output.isText || !isAlwaysArray }
  const matches = isBeforeEvery
    ? countMatches(at + 2, 'flat', elements)
    : countMatches(at + 1, style === 'flat' ? style : 'quoted', elements)
  if (isAlwaysArray || matches > 1) output.parts.push(`[${elements.parts}]`)
  else if (matches === 1) output.parts.push(elements.parts.join())
  return matches > 0
}
