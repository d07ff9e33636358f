import { describe, expect, test } from 'vitest'
import * as api from '../../src/index.ts'
import { engines, queryEngines, thrownBy } from '../support/engines.ts'
import membership from './membership.js'
import queries from './queries.js'
import types from './types.js'

describe.each(Object.entries({ membership, types, queries }))('%s', (_, cases) => {
  test.each(cases.map((each) => [String(each.sql ?? each.query?.slice(-80) ?? each.build).slice(0, 80), each]))(
    '%s',
    (_, each) => {
      const options = { ...(each.schema && { schema: each.schema }), ...each.options }
      const runs = each.query
        ? Object.values(queryEngines).map(
            (query) => () => query(each.query, options).map((row) => Object.values(row)[0]),
          )
        : Object.values(engines).map(
            (engine) => () => engine(each.sql ?? each.build(api), options).evaluate(each.row ?? {}),
          )
      for (const run of runs) {
        if (each.error) expect(thrownBy(run).code.split('.')[0]).toBe(each.error)
        else expect(run()).toStrictEqual(each.want)
      }
    },
  )
})
