import { checkOf } from '../check/check.ts'
import { excerpt } from '../errors.ts'
import type { Params } from '../parameters/arguments.ts'
import type { Setup } from '../pipeline.ts'
import type { Expression } from '../stored/form.ts'

/** What `check` warns of, as the lines for standard error. */
export function warningsAbout(sql: Expression, params: Params | undefined, setup: Setup, rule?: string): string[] {
  const where = rule === undefined ? '' : `In rule ${JSON.stringify(rule)}: `
  return checkOf(sql, params, setup)
    .problems.filter(({ severity }) => severity === 'warning')
    .map(({ code, reason, position }) => {
      const place = position && typeof sql === 'string' ? excerpt({ text: sql, ...position }) : ''
      return `scheelite: warning: [${code}] ${where}${reason}${place}`
    })
}
