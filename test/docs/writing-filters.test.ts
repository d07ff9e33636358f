// The page that applications hand to their users: what it recommends is sound, and what it warns of is caught.
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { check, compile } from '../../src/index.ts'

const [, tests, traps, recipes] = readFileSync('docs/writing-filters.md', 'utf8').split(/^## .*/m)
const cellsOf = (section) => Array.from(section.matchAll(/^\|(.*)\|$/gm), ([, row]) => row.split('|')).slice(2)
const codeIn = (cell) => Array.from(cell.matchAll(/`` (.*?) ``|`(.*?)`/g), ([, quoted, plain]) => quoted ?? plain)
const schema = 'labels ARRAY<STRING>, items ARRAY<STRUCT<discount: INT>>'
const problemsOf = (sql) => check(sql, /labels|discount/.test(sql) ? { schema } : {}).problems

const [rollOut, version, prefix, range] = Array.from(recipes.matchAll(/```sql\n(.*)\n```/g), ([, sql]) => sql)
const recommended = [...cellsOf(tests), ...cellsOf(traps)].flatMap((cells) => codeIn(cells.at(-1)))

test.each([...recommended, rollOut, version, prefix, range])('%s has no problem', (sql) => {
  expect(problemsOf(sql)).toEqual([])
})

test.each(cellsOf(traps).map(([cell]) => codeIn(cell)[0]))('%s has one', (sql) => {
  expect(problemsOf(sql)).not.toEqual([])
})

test('a roll-out keeps a tenth, whether ids are numbers or text, and another name picks other users', () => {
  const users = Array.from({ length: 20_000 }, (_, i) => ({ user_id: i }))
  const kept = compile(rollOut).filter(users)
  expect(kept.length / users.length).toBeCloseTo(0.1, 1.7)
  expect(compile(rollOut).count(kept.map(({ user_id }) => ({ user_id: String(user_id) })))).toBe(kept.length)
  expect(compile(rollOut.replace('new-checkout', 'dark-mode')).count(kept) / kept.length).toBeCloseTo(0.1, 1)
})

test.each([
  ['version', version, ['2.9.0', '2.10.0', 'v2.9.1', '10.0', '2.9.0-beta'], ['2.8.99', '2.9', '1.100.0', 'none', null]],
  ['ip', prefix, ['192.168.0.1'], ['192.16.8.1', '10.192.168.1']],
  ['ip', range, ['172.16.0.0', '172.20.1.9', '172.31.255.255'], ['172.15.255.255', '172.160.0.1', '::1', '', null]],
])('the recipe for a %s: %s', (name, sql, inside, outside) => {
  const { test: keeps } = compile(sql)
  expect([...inside, ...outside].filter((value) => keeps({ [name]: value }))).toEqual(inside)
})
