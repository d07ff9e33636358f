// Picks the translation of a node that needs a row.

import type { Typed } from '../../language/tree/typed.ts'
import { castRules } from './casts.ts'
import { comparisonOf, nullTestOf } from './comparisons.ts'
import { caseOf, coalesceOf, conditionalRules, letOf } from './conditionals.ts'
import { datetimeRules } from './datetime.ts'
import type { Rule, StoredColumn } from './dialect.ts'
import { inListOf, listRules } from './lists.ts'
import { logicOf } from './logic.ts'
import { numberRules } from './numbers.ts'
import { patternRules } from './patterns.ts'
import { type Call, nameOf, type Term } from './term.ts'
import { textRules } from './text.ts'
import type { Translator } from './translator.ts'
import { truncationRules } from './truncation.ts'
import { CORRELATED, tupleRules } from './tuples.ts'

export const SHARED_RULES: Readonly<Record<string, Rule>> = {
  ...castRules,
  ...conditionalRules,
  ...datetimeRules,
  ...listRules,
  ...numberRules,
  ...patternRules,
  ...textRules,
  ...truncationRules,
  ...tupleRules,
}

export function termOf(node: Typed, translator: Translator): Term {
  switch (node.kind) {
    case 'column':
      return translator.dialect.columns.read(translator.column(node) as StoredColumn, translator)
    case 'variable':
      return translator.variables.get(node.id) as Term
    case 'shared':
      return translator.term(node.args[0])
    case 'let':
      return letOf(node, (part) => translator.term(part), translator)
    case 'and':
    case 'or':
    case 'not':
      return logicOf(node, (part) => translator.term(part), translator)
    case 'compare':
      return comparisonOf(node.operator, node.args[0], node.args[1], translator)
    case 'isNull':
      return nullTestOf(node.args[0], translator)
    case 'in':
      return inListOf(node, translator)
    case 'case':
      return caseOf(node, translator)
    case 'coalesce':
      return coalesceOf(node, translator)
    case 'call':
      return callOf(node, translator)
    default:
      return translator.refuse(node, 'it has nothing that does the same')
  }
}

function callOf(node: Call, translator: Translator): Term {
  const { entry, keepsValue } = node.operation
  const rules = [translator.dialect.rules, SHARED_RULES].find((each) => Object.hasOwn(each, entry))
  if (rules) return rules[entry](node, translator)
  if (keepsValue) return translator.term(node.args[0])
  const isSubquery = ['hasRows', 'onlyValue', 'lookUp', 'scanRows'].includes(entry)
  if (isSubquery) translator.refuse(node, CORRELATED)
  return translator.refuse(node, `it has nothing that gives the results of ${nameOf(node)}`)
}
