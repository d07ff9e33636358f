// A name with a dash is read as a subtraction, and a number in another language's spelling is read as a name.

import type { Expr } from '../../../language/tree/expr.ts'
import { BOOLEAN, quoteName } from '../../../types/data-type.ts'
import { type Problem, warning } from '../problem.ts'
import type { AnalysisRecorder } from '../recorder.ts'
import { isComparison, isConstant, stringsOf, textOf } from './source.ts'

/** The schema's columns in lower case, if there is a schema. */
type Declared = ReadonlySet<string> | undefined

const DASHED = /^[a-z_][\w.]*(-[\w.]+)+$/i
/** HTTP headers can be numbers too, so their use does not show that they are names. */
const HEADER = /(^|\.)(content-\w+|x-\w+-[\w-]+|max-age|retry-after|status-code|user-agent)$/i
const TAKES_TEXT =
  /^([ir]?like|regexp\w*|lower|upper|[lr]?trim|contains|startswith|endswith|split\w*|length|substr\w*)$/

export function dashInName(
  node: Expr,
  parent: Expr | undefined,
  declared: Declared,
  recorder: AnalysisRecorder,
): Problem | undefined {
  const isDashed = (part: Expr | undefined): boolean => part?.kind === 'arithmetic' && DASHED.test(textOf(part))
  if (!isDashed(node) || isDashed(parent)) return undefined
  const text = textOf(node)
  // `price-discount > 5` is valid, so something else must show that one name is meant.
  const isName = declared ? declared.has(text.toLowerCase()) : HEADER.test(text) || isNoNumber(node, parent, recorder)
  if (!isName) return undefined
  const quoted = text.replace(/[^.]+/g, (name) => (name.includes('-') ? quoteName(name) : name))
  return warning('DASH_IN_NAME', `${text} is read as a subtraction. For one name, write ${quoted}.`, node.span)
}

/** Whether the parent uses the node as nobody would use a difference. */
function isNoNumber(node: Expr, parent: Expr | undefined, recorder: AnalysisRecorder): boolean {
  if (!parent) return false
  if (parent.kind === 'call') return TAKES_TEXT.test(parent.name) && parent.args[0] === node
  if (!isComparison(parent)) return /^(likeMany|and|or|not)$/.test(parent.kind)
  const isWord = (text: string): boolean => !/^\s*[-+]?\.?\d/.test(text)
  return parent.args.some((other) => stringsOf(other).some(isWord) || recorder.typed.get(other)?.type === BOOLEAN)
}

const RADIX_OR_GROUPED = /^(0x[\da-f_]+|0b[01_]+|0o[0-7_]+|\d+(_\d+)+)$/i
const WITH_UNIT = /^(\d+(?:\.\d+)?)([a-z]+)$/i
const BYTES = /^([kmgt])(i?)b$/i
const MULTIPLES = new Map(Object.entries({ k: 1e3, K: 1e3, M: 1e6, bn: 1e9 }))
const DURATIONS = new Map(
  Object.entries({
    MILLISECONDS: 'ms',
    SECONDS: 'sec secs seconds',
    MINUTES: 'm min mins minutes',
    HOURS: 'h hr hrs hours',
    DAYS: 'day days',
    WEEKS: 'w weeks',
  }).flatMap(([unit, spellings]) => spellings.split(' ').map((spelling) => [spelling, unit] as const)),
)

export function numberReadAsName(node: Expr, parent: Expr | undefined, declared: Declared): Problem | undefined {
  // `1.5GB` is read as the field `5GB` of 1.
  const isName = node.kind === 'column' || (node.kind === 'field' && node.args[0].kind === 'literal')
  if (!isName || !node.span || declared?.has(textOf(node).toLowerCase())) return undefined
  // In `24h > 5`, nothing else could be the column.
  if (!declared && isComparison(parent) && parent.args[0] === node && parent.args.slice(1).every(isConstant)) {
    return undefined
  }
  const text = textOf(node)
  const remedy = numberSql(text)
  return remedy ? warning('NUMBER_READ_AS_NAME', `${text} is read as a name. Write ${remedy}.`, node.span) : undefined
}

function numberSql(text: string): string | undefined {
  if (RADIX_OR_GROUPED.test(text) && !/^0\D_+$/.test(text)) return String(BigInt(text.replaceAll('_', '')))
  const [, amount, unit = ''] = WITH_UNIT.exec(text) ?? []
  const times = (factor: number): number => Math.round(Number(amount) * factor)
  const [, prefix, isBinary] = BYTES.exec(unit) ?? []
  if (prefix) {
    const power = 'kmgt'.indexOf(prefix.toLowerCase()) + 1
    const binary = times(1024 ** power)
    return isBinary ? `${binary}` : `${times(1000 ** power)}, or ${binary} if a kilobyte is 1024 bytes`
  }
  const multiple = MULTIPLES.get(unit)
  if (multiple) return `${times(multiple)}`
  const duration = DURATIONS.get(unit.toLowerCase())
  if (!duration) return undefined
  const interval = amount.includes('.') ? `${amount} * INTERVAL 1 ${duration}` : `INTERVAL ${amount} ${duration}`
  return `${interval}, or a plain number in the column's own unit`
}
