import type { Setup } from '../compiler/seam.ts'
import { checkOf } from '../features/check/check.ts'
import { printable } from '../features/files/errors.ts'
import type { Params } from '../language/parameters/arguments.ts'
import type { Expression } from '../language/stored/form.ts'
import { excerpt } from '../types/errors.ts'

/** What `check` warns of, as the lines for standard error. */
export function warningsAbout(sql: Expression, params: Params | undefined, setup: Setup, rule?: string): string[] {
  const where = rule === undefined ? '' : `In rule ${JSON.stringify(rule)}: `
  return checkOf(sql, params, setup)
    .problems.filter(({ severity }) => severity === 'warning')
    .map(({ code, reason, position }) => {
      const place = position && typeof sql === 'string' ? excerpt({ text: sql, ...position }) : ''
      return printable(`scheelite: warning: [${code}] ${where}${reason}${place}`)
    })
}
