// A user's text must stay inside its quotes in `toSql()`, even for a database that reads quotes by other rules.
import { strict as assert } from 'node:assert'
import fc from 'fast-check'
import { col, compile, type Evaluator, expr, fn, lit } from '../../src/index.ts'
import { stringSql } from '../../src/language/sql/print-value.ts'
import { quoteName } from '../../src/types/data-type.ts'

const FRAGMENTS = ["'", "''", '"', '`', '\\', '\\u0027', '[', ']', '--', '/*', '*/', '\n', '\0', '’', ' OR 1=1 ', ';']

export const quotingText = fc
  .array(fc.oneof(fc.constantFrom(...FRAGMENTS), fc.string({ unit: 'binary', maxLength: 1 })), { maxLength: 6 })
  .map((parts) => parts.join(''))
  .filter((text) => !text.includes('${'))

/** Standard SQL's strings, names and comments, where a backslash means nothing, and SQLite's `name` and [name]. */
const QUOTED = /'(?:[^']|'')*'|"(?:[^"]|"")*"|`(?:[^`]|``)*`|\[[^\]]*\]|--.*|\/\*.*?\*\//gs
const MARK = 'hostile'

/** Evaluators with the text in every place that can hold it. Each gives the text itself for `row`. */
export function evaluatorsHolding(text: string): { evaluators: Evaluator[]; row: object; options: object } {
  const [name, string] = [quoteName(text), stringSql(text)]
  const options = {
    params: { text, list: [text, 'other'] },
    functions: { [text]: { args: ['STRING'], returns: 'STRING', call: String } },
    tables: { [text.replaceAll('.', '')]: [{ [text]: text }] },
  }
  const expressions = [
    lit(text),
    lit(text).collate('UTF8_LCASE'),
    lit([text]).getItem(0),
    lit({ [text]: text }).getField(text),
    lit(new Map([[text, text]])).getItem(text),
    lit(new Map([[text, text]])).getItem(col(name)),
    lit(new Map([[text, text]])).getItem(lit([text]).getItem(0)),
    fn.call_function(text, col(name)),
    fn.struct(text).cast(`STRUCT<${name}: STRING>`).getField(text),
    expr(`struct(:text AS ${name}).${name}`),
    expr(`transform(array(:text), ${name} -> ${name})[0]`),
    expr(`if(${name} IN (:list) OR 'a' LIKE 'a' ESCAPE "'", :text, NULL)`),
    expr(`if(${string} IN (SELECT ${name} AS ${name} FROM ${quoteName(text.replaceAll('.', ''))}), :text, NULL)`),
  ]
  return { evaluators: expressions.map((each) => compile(each, options)), row: { [text]: text }, options }
}

export function checkTextStaysText(fragment: string): void {
  // Wherever the quotes might end early, a mark is then left outside them.
  const text = MARK + fragment + MARK
  const { evaluators, row, options } = evaluatorsHolding(text)
  for (const sql of evaluators.map((evaluator) => evaluator.toSql())) {
    assert.ok(!sql.replace(QUOTED, '').includes(MARK), `The text leaves its quotes in ${sql}`)
    for (const doubleQuotedIdentifiers of [false, true]) {
      assert.equal(compile(sql, { ...options, doubleQuotedIdentifiers }).evaluate(row), text, sql)
    }
  }
}
