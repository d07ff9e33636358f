// GitHub's own examples of its webhooks, in which some fields differ in kind from one event to the next.

import { createRequire } from 'node:module'
import { describe, expect, test } from 'vitest'
import { compile, filterJsonLines, prepare, ruleSet } from '../../src/index.ts'
import { builtModule } from '../support/built-module.ts'
import { engines, thrownBy } from '../support/engines.ts'

const events = createRequire(import.meta.url)('@octokit/webhooks-examples').flatMap(({ examples }) => examples)

const isText = (value: unknown) => typeof value === 'string'
const RULES: Record<string, (event) => boolean> = {
  "workflow LIKE '%.yml' OR workflow.name <> ''": ({ workflow }) =>
    isText(workflow) ? workflow.endsWith('.yml') : Boolean(workflow?.name),
  "workflow <> 'CI'": ({ workflow }) => isText(workflow) && workflow !== 'CI',
  "repository.created_at >= '2019-05-15' OR repository.created_at >= 1557878400": ({ repository }) =>
    repository?.created_at >= (isText(repository?.created_at) ? '2019-05-15' : 1557878400),
  'year(installation.created_at) > 2000': ({ installation }) => isText(installation?.created_at),
  'repository.pushed_at - repository.created_at > 0': ({ repository }) =>
    repository?.pushed_at - repository?.created_at > 0,
  'package.package_version.body.info IS NOT NULL': (event) => Boolean(event.package?.package_version?.body?.info),
}

describe.each(Object.entries(RULES))('%s', (sql, byHand) => {
  const options = { lenient: true }
  const wanted = events.filter(byHand)

  test('fails without lenient', () => {
    expect(thrownBy(() => compile(sql).count(events)).message).toContain('lenient')
  })

  test('keeps the events that plain code keeps', () => {
    expect(wanted.length).toBeGreaterThan(0)
    for (const engine of Object.values(engines)) {
      const { filter, count, why, columns } = engine(sql, options)
      expect(filter(events)).toEqual(wanted)
      expect(events.filter((event) => why(event).value)).toEqual(wanted)
      expect(count(Object.fromEntries(columns.map((name) => [name, events.map((event) => event[name])])))).toBe(
        wanted.length,
      )
    }
    expect(prepare(sql, options).bind().filter(events)).toEqual(wanted)
  })

  test('in a built module', () => {
    expect(builtModule(sql, options).count(events)).toBe(wanted.length)
  })

  test('as JSON Lines', async () => {
    const linesOf = (rows: object[]) => rows.map((row) => `${JSON.stringify(row)}\n`).join('')
    const kept = []
    for await (const chunk of filterJsonLines(compile(sql, options), [Buffer.from(linesOf(events))])) kept.push(chunk)
    expect(Buffer.concat(kept).toString() === linesOf(wanted)).toBe(true)
  })
})

test('a rule set routes every event', () => {
  const rules = Object.keys(RULES)
  const { match } = ruleSet(new Map(rules.map((sql) => [sql, sql])), { lenient: true })
  expect(events.map((event) => match(event))).toEqual(events.map((event) => rules.filter((sql) => RULES[sql](event))))
})
