import type { Setup } from '../../compiler/seam.ts'
import { isOperator } from '../../functions/operators/calls.ts'
import { printSql } from '../../language/sql/print.ts'
import { columnName } from '../../language/tree/paths.ts'
import type { Typed } from '../../language/tree/typed.ts'
import { fillWritten } from '../../link/fill-slots.ts'
import { getOrCreate } from '../../runtime/evaluation/memoize.ts'
import { describeValue } from '../../runtime/values/js-values.ts'
import { abbreviate, unlessRaises } from '../../types/errors.ts'
import type { Settings } from '../../types/value.ts'
import { nodeAt } from './lifting.ts'
import type { Rule } from './matcher.ts'
import { type PlannedPath, pathsOf } from './plan/paths.ts'

/** Beyond this many, the ways in which rules are indexed are only counted. */
const SHOWN_WAYS = 20

export function explainRules(rules: readonly Rule[], codeCount: number, { engine, environment }: Setup): string {
  const { settings } = environment.linker
  const indexed = new Map<string, number>()
  const refused = new Map<string, string[]>()
  for (const rule of rules) {
    const paths = pathsOf(rule)
    if (typeof paths === 'string') getOrCreate(refused, paths, () => []).push(describeValue(rule.id))
    else {
      const way = wayOf(paths, rule, settings)
      indexed.set(way, (indexed.get(way) ?? 0) + 1)
    }
  }

  const ways = [...indexed].sort(([, a], [, b]) => b - a)
  const lines = [`Engine: ${engine.description}`, `${counted(rules.length, 'rule')} in ${counted(codeCount, 'shape')}`]
  if (ways.length > 0) lines.push('Indexed:')
  for (const [way, count] of ways.slice(0, SHOWN_WAYS)) lines.push(`  ${counted(count, 'rule')} ${way}`)
  if (ways.length > SHOWN_WAYS) lines.push(`  … and in ${counted(ways.length - SHOWN_WAYS, 'more way')}`)
  if (refused.size > 0) lines.push('Not indexed, and so tested on every row:')
  for (const [reason, ids] of refused) lines.push(`  ${ids.join(', ')}: ${reason}`)
  return lines.join('\n')
}

function wayOf(paths: readonly PlannedPath[], rule: Rule, settings: Settings): string {
  if (paths.length === 0) return 'never TRUE'
  if (paths[0].steps.length === 0) return 'always TRUE'
  const ofPath = ({ conditions }: PlannedPath): string =>
    distinct(conditions.map(({ subject, kind }) => `${nameOf(subject.node, rule, settings)} (${kind})`)).join(' and ')
  const verified = paths.every(({ isExact }) => isExact) ? '' : ', then verified'
  return `by ${abbreviate(distinct(paths.map(ofPath)).join(', or '), 300)}${verified}`
}

/** A subject as the rule wrote it. */
function nameOf(node: Typed, rule: Rule, settings: Settings): string {
  if (node.kind === 'column') return columnName(node.readers)
  if (isOperator(node, 'cast') && !node.operation.detail.isWritten) return nameOf(node.args[0], rule, settings)
  const written = node.span && nodeAt(rule.code.template.written, node.span)
  const text = written && unlessRaises(() => printSql(fillWritten(written, rule.slots), settings))
  return text === undefined ? 'an expression' : abbreviate(text)
}

function distinct(texts: readonly string[]): string[] {
  return [...new Set(texts)]
}

function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`
}
