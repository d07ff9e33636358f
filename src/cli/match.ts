import { bestEngine } from '../evaluator/best-engine.ts'
import { setupOf } from '../evaluator/environment.ts'
import { Matcher } from '../rules/matcher.ts'
import type { MatchCommand } from './command.ts'
import { scanFiles } from './scan.ts'

export function matchFiles(command: MatchCommand): Promise<void> {
  const { rules, options } = command
  const matcher = new Matcher<string>(options.params, undefined, setupOf(options, bestEngine()))
  for (const [id, sql] of rules) matcher.set(id, sql)
  const columns = new Set([...matcher.rules.values()].flatMap(({ code }) => code.template.columns))
  return scanFiles(command, {
    columns: [...columns],
    lineFor(row, text) {
      const ids = matcher.all(row)
      // The row's own text goes out, so that no number is rounded on the way.
      return ids.length > 0 ? `{"rules":${JSON.stringify(ids)},"row":${text.trim()}}` : undefined
    },
  })
}
