import { describe, expect, test } from 'vitest'
import { check, compile, liveSet, type Options, prepare, query, ruleSet } from '../../src/index.ts'
import { builtModule } from '../support/built-module.ts'
import { evaluate, failure, thrownBy } from '../support/engines.ts'

class Role {
  constructor(fields: object) {
    Object.assign(this, fields)
  }
}

class User {
  readonly #id = 7
  readonly self = this
  readonly teams = new Set(['red', 'blue'])
  readonly roles = [{ name: 'a' }, new Role({ scope: 'x', name: 'b', can() {} })]
  readonly manager = null
  readonly claims = new Map([['level', 3]])
  readonly nickname = undefined
  readonly org = { id: 2, onChange() {} }

  get id(): number {
    return this.#id
  }

  get unread(): never {
    throw new Error('The expression does not name this')
  }
}

/** The answer on which the engines, `bind` and a rule set agree. */
function answer(sql: string, row: object, params: Options['params'], options: Options = {}): unknown {
  const value = evaluate(sql, row, { ...options, params })
  const prepared = prepare(sql, options)
  for (let i = 0; i < 2; i++) expect(prepared.bind(params).evaluate(row)).toEqual(value)
  expect(
    prepare(sql, { ...options, params })
      .bind()
      .evaluate(row),
  ).toEqual(value)
  expect(ruleSet({ rule: sql }, { ...options, params }).match(row)).toEqual(value ? ['rule'] : [])
  return value
}

describe('only the paths that the expression names are read', () => {
  const user = new User()

  test.each<[string, unknown]>([
    ['owner = :user.id', true],
    ["owner = :user['id']", true],
    ['owner = :user.org.ID + 5', true],
    ['owner = :user.self.self.id', true],
    ['team IN (:user.teams)', true],
    ["team NOT IN (:user.teams, 'green')", false],
    ["'b' IN (:user.roles.name)", true],
    ["'y' IN (:user.roles.scope)", null],
    ["exists(:user.roles, role -> role.scope = 'x')", true],
    [":user.roles[1].name = 'b'", true],
    ['size(:user.roles) = 2', true],
    ['owner = :user.manager.id', null],
    ['owner = :user.nickname', null],
    [':user.claims.level = 3 AND :user.claims.other IS NULL', true],
    ['struct(:user.id).id = owner', true],
  ])('%s', (sql, value) => {
    for (const schema of [undefined, 'owner INT, team STRING']) {
      expect(answer(sql, { owner: 7, team: 'red' }, { user }, { schema })).toBe(value)
    }
    expect(check(sql, { params: { user } }).problems.filter(({ severity }) => severity === 'error')).toEqual([])
  })

  test('bind reads each once, and keeps nothing of the object', () => {
    let reads = 0
    const given = {
      teams: ['red'],
      get id() {
        return ++reads
      },
    }
    const prepared = prepare('owner = :user.id AND team IN (:user.teams)')
    const { test: matches } = prepared.bind({ user: given })
    given.teams[0] = 'blue'
    expect([matches({ owner: 1, team: 'red' }), reads, prepared.parameters]).toEqual([true, 1, ['user']])
  })

  test('a field names the column of a query, and may hold a live set', () => {
    expect(query('SELECT :user.id', { params: { user } })).toEqual([{ id: 7 }])
    expect(answer('owner IN (:lists.banned)', { owner: 7 }, { lists: { banned: liveSet('INT', [7]) } })).toBe(true)
  })

  test('in a built module', () => {
    const { bind } = builtModule('owner = :user.id AND team IN (:user.teams)')
    expect(bind({ user }).test({ owner: 7, team: 'red' })).toBe(true)
    expect(thrownBy(() => bind({ user: { id: 7 } })).code).toBe('FIELD_NOT_FOUND')
    expect(thrownBy(() => bind({ user: { id: {}, teams: [] } })).reason).toContain('an object as :user.id')
    const lenient = builtModule('owner IN (:user.ids) OR team = :user.team', { lenient: true })
    const { evaluate } = lenient.bind({ user: { ids: [3, 'abc'] } })
    expect([3, 'abc', 4].map((owner) => evaluate({ owner }))).toEqual([true, true, null])
  })
})

test.each<[string, unknown, string]>([
  ['x = :user.taem', { team: 'a' }, 'FIELD_NOT_FOUND'],
  ['x IN (:user.teams)', {}, 'FIELD_NOT_FOUND'],
  ['x IN (:user.roles.id)', { roles: [{ name: 'a' }] }, 'FIELD_NOT_FOUND'],
  ['x = :user.constructor', new Role({}), 'FIELD_NOT_FOUND'],
  ['x = :user.id', 'ann', 'INVALID_EXTRACT_BASE_FIELD_TYPE'],
])('a missing field is an error, or NULL under lenient: %s', (sql, user, code) => {
  const error = failure(sql, {}, { params: { user } })
  expect([error.code, error.position?.start]).toEqual([code, sql.indexOf(':')])
  expect(thrownBy(() => prepare(sql).bind({ user })).message).toBe(error.message)
  expect(answer(sql, { x: 1 }, { user }, { lenient: true })).toBe(null)
  expect(failure(sql, {}, { lenient: true }).code).toBe('UNBOUND_SQL_PARAMETER')
})

test('lenient does not hide a missing await', () => {
  expect(failure('x = :user.id', {}, { lenient: true, params: { user: Promise.resolve({ id: 1 }) } }).reason).toContain(
    'Await',
  )
})

test('under lenient, a list of numbers and words matches either kind', () => {
  const ids = Array.from({ length: 400 }, (_, i) => (i % 2 ? `id${i}` : i))
  for (const sql of ['x IN (:ids)', 'array_contains(:ids, x)']) {
    const answers = [2, 'id3', 3, 'id2'].map((x) => answer(sql, { x }, { ids }, { lenient: true }))
    expect(answers).toEqual([true, true, false, false])
  }
  expect(answer('x IN (:ids)', { x: 3 }, { ids }, { lenient: true, schema: 'x BIGINT' })).toBe(false)
})

describe.each([undefined, 'id BIGINT, region STRING, s STRUCT<day: DATE>'])('arrays as tuples: %s', (schema) => {
  const keys = [
    [1, 'eu'],
    [2n ** 40n, 'us'],
    [3, null],
  ]

  test.each<[object, unknown]>([
    [{ id: 2 ** 40, region: 'us' }, true],
    [{ id: 1, region: 'us' }, false],
    [{ id: 3 }, true],
  ])('%o, as in a written list', (row, value) => {
    expect(answer('(id, region) IN (:keys)', row, { keys }, { schema })).toBe(value)
    expect(answer('(id, region) NOT IN (:user.keys)', row, { user: { keys: new Set(keys) } }, { schema })).toBe(!value)
  })

  test('of any expressions, or none', () => {
    const row = { id: 1, s: { day: '2024-01-15' } }
    expect(answer('(id + 1, s.day) IN (:keys)', row, { keys: [[2, '2024-01-15']] }, { schema })).toBe(true)
    expect(answer('(id, region) IN (:keys)', row, { keys: [] }, { schema })).toBe(false)
    const { toSql } = compile('(id, region) IN (:keys)', { schema, params: { keys } })
    expect(evaluate(toSql(), { id: 1, region: 'eu' }, { schema })).toBe(true)
  })

  test('must have the length of the left', () => {
    const { reason } = failure('(id, region) IN (:keys)', {}, { schema, params: { keys: [[1, 'eu'], [2]] } })
    expect(reason).toBe('The left of IN has 2 values, but an array in the list has 1.')
  })
})

describe.each([undefined, 'teams ARRAY<STRING>, team STRING'])('where an array belongs: %s', (schema) => {
  const row = { teams: ['a'], team: 'a' }

  test.each([
    'arrays_overlap(teams, :mine)',
    'arrays_overlap(:mine, :mine)',
    'array_contains(:mine, team)',
    'array_contains(teams, :mine)',
    'size(array_intersect(teams, :mine)) > 0',
    'size(array_except(:user.teams, teams)) > 0',
    'size(:mine) > 0',
    'exists(:mine, t -> t = team)',
    "element_at(:mine, 1) = 'a'",
    "array_join(:mine, ',') = 'a'",
    'array_position(:mine, team) > 0',
    'size(map_keys(:mine)) > 0',
    ':mine[0] = team',
    'teams = :mine',
    'team IN (:user.teams)',
  ])('null gives NULL: %s', (sql) => {
    expect(answer(sql, row, { mine: null, user: { teams: null } }, { schema })).toBe(null)
  })

  test.each(['arrays_overlap(teams, :mine)', 'teams = :mine', 'array_contains(:mine, team)', 'teams IN (array())'])(
    'an empty one matches nothing: %s',
    (sql) => {
      expect(answer(sql, row, { mine: [] }, { schema })).toBe(false)
    },
  )

  test("a written NULL stays Spark's error", () => {
    expect(failure('array_contains(NULL, team)', row, { schema }).code).toBe('DATATYPE_MISMATCH.NULL_TYPE')
  })
})
