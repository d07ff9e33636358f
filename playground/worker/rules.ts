// A rule set as text: each rule is `name: filter`, and may go on in lines that are indented.
import { check, type ExpressionError, interpret, type Options, ruleSet } from '../../src/index.ts'
import type { Finding, Outcome, Program } from './program.ts'

interface Rule {
  readonly sql: string
  /** Where `sql` starts in the text. */
  readonly offset: number
}

const ENTRY = /^[ \t]*(?!--)\S.*(\n[ \t].*)*/gm
const NAME = /^\s*([^:\n]*[^:\s])\s*:/
const NO_RULE: readonly Outcome[] = [{ label: 'no rule', kind: 'FALSE' }]

function readRules(text: string): { rules: Map<string, Rule>; faults: Finding[] } {
  const rules = new Map<string, Rule>()
  const faults: Finding[] = []
  for (const { 0: entry, index: start } of text.matchAll(ENTRY)) {
    const [head = '', id] = NAME.exec(entry) ?? []
    const sql = entry.slice(head.length).trimStart()
    const position = { start, end: start + (head || entry).length }
    if (!head) faults.push({ severity: 'error', reason: 'Write a rule as `name: filter`.', position })
    else if (rules.has(id)) faults.push({ severity: 'error', reason: `Another rule is named "${id}".`, position })
    else rules.set(id, { sql, offset: start + entry.length - sql.length })
  }
  return { rules, faults }
}

function placeIn({ sql, offset }: Rule, position: Finding['position']): Finding['position'] {
  return { start: offset + (position?.start ?? 0), end: offset + (position?.end ?? sql.length) }
}

export function checkRules(text: string, options: Options): Finding[] {
  const { rules, faults } = readRules(text)
  const problems = [...rules.values()].flatMap((rule) =>
    check(rule.sql, options).problems.map((problem) => ({ ...problem, position: placeIn(rule, problem.position) })),
  )
  return [...faults, ...problems].sort((a, b) => (a.position?.start ?? 0) - (b.position?.start ?? 0))
}

export function placeOfRuleError(text: string, { ruleId, position }: ExpressionError): Finding['position'] {
  const rule = readRules(text).rules.get(ruleId as string)
  return rule && placeIn(rule, position)
}

export function rulesProgram(text: string, options: Options): Program {
  const rules = [...readRules(text).rules].map(([id, { sql }]) => [id, sql] as const)
  const router = ruleSet(rules, options)
  const outcomes = new Map(rules.map(([id]): [string, Outcome] => [id, { label: id, kind: 'TRUE' }]))
  const evaluators = rules.map(([id, sql]) => ({ id, evaluator: interpret(sql, options) }))
  return {
    outcomes: [...outcomes.values(), ...NO_RULE],
    columns: evaluators.flatMap(({ evaluator }) => evaluator.columns),
    plan: router.explain(),
    code: router.toSql(),
    judge(row) {
      const ids = router.match(row)
      return ids.length > 0 ? ids.map((id) => outcomes.get(id) as Outcome) : NO_RULE
    },
    pass(rows) {
      for (const row of rows) router.match(row)
    },
    evaluators,
  }
}
