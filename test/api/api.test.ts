// What is listed here is promised to keep working. Add to it with care, and never take from it.
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { INTERPRET_OPTION_CHECKS } from '../../src/compiler/options/options.ts'
import * as core from '../../src/core.ts'
import * as main from '../../src/index.ts'
import * as interpreter from '../../src/interpreter.ts'
import { DEFAULT_LIMITS } from '../../src/types/limits.ts'

const words = (text: string) => text.trim().split(/\s+/).sort()
const SHARED =
  'ExpressionError check col expr filterJsonLines fn format interpret lit liveSet not parquetStats parse prepare query ruleSet schemaFrom when'
const FAMILIES = 'collections csv dates digests formats intervals json logic numbers random strings times urls variants'

function membersOf(object: object): string[] {
  const names = new Set<string>()
  for (let owner = object; owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
    for (const name of Object.getOwnPropertyNames(owner)) names.add(name)
  }
  return [...names].filter((name) => name !== 'constructor').sort()
}

test('the entries export these values', () => {
  expect(Object.keys(main).sort()).toEqual(words(`${SHARED} compile`))
  expect(Object.keys(interpreter).sort()).toEqual(words(SHARED))
  expect(Object.keys(core).sort()).toEqual(words(`${SHARED} compile ${FAMILIES}`))
})

const exported = Array.from(
  readFileSync('src/api/common.ts', 'utf8').matchAll(/export (type )?\{(.*?)\} from '(.*?)'/gs),
).flatMap(([, allTypes, names, file]) =>
  names
    .split(',')
    .filter((name) => name.trim())
    .map((name) => ({
      name: words(name.replace('type ', ''))[0],
      isType: Boolean(allTypes) || name.includes('type '),
      file: `api/${file}`,
    })),
)

test('the entries export these types', () => {
  expect(exported.flatMap(({ name, isType }) => (isType ? name : [])).sort()).toEqual(
    words(`ArrowTable Batch CaseColumn Checked Column ColumnStats Decimal Evaluator ExpressionNode InterpretOptions Interval
      Limits LiveSet Operand Options Prepared Problem QueryOptions Reason RegexEngine RuleSet Schema Stats StoredExpression
      Table Time UserFunction`),
  )
})

test.each([
  ...exported,
  ...['check', 'interpret', 'prepare', 'query', 'ruleSet'].map((name) => ({ name, file: 'api/interpreting.ts' })),
  ...['compile', 'prepare', 'query', 'ruleSet'].map((name) => ({ name, file: 'api/compiling.ts' })),
])('$name has a doc comment', ({ name, file }) => {
  expect(readFileSync(`src/${file}`, 'utf8')).toMatch(new RegExp(`\\*/\\nexport \\w+ ${name}\\b`))
})

test('an evaluator has these members', () => {
  expect(membersOf(main.prepare('1').bind())).toEqual(membersOf(main.compile('1')))
  expect(membersOf(main.compile('1'))).toEqual(
    words('columns count dataType engine evaluate explain filter filterAsync mightMatch select source test toSql why'),
  )
})

test('a rule set has these members', () => {
  expect(membersOf(main.ruleSet())).toEqual(words('count delete explain first get has match set size toSql why'))
})

test('a column has these methods', () => {
  expect(membersOf(main.when(true, 1))).toEqual(
    words(`and between bitwiseAND bitwiseOR bitwiseXOR cast collate contains divide endsWith eq eqNullSafe findInSet geq
      getField getItem gt ilike isNaN isNotNull isNull isin leq like lt minus mod multiply negate not notEqual or
      otherwise plus rlike startsWith substr toJSON tryCast when`),
  )
})

test('these are the options and the limits', () => {
  expect(Object.keys(INTERPRET_OPTION_CHECKS).sort()).toEqual(
    words(`alias ansi clock doubleQuotedIdentifiers forbiddenFunctions functions legacyNullInEmptyBehavior lenient limits
      optimize params regexEngine schema tables timeZone untrusted`),
  )
  expect(Object.keys(DEFAULT_LIMITS).sort()).toEqual(words('codeSize depth nodes steps textLength valueSize work'))
})

test('these are the functions', async () => {
  await expect(`${Object.keys(main.fn).sort().join('\n')}\n`).toMatchFileSnapshot('api-functions.txt')
})
