import { InputError } from '../features/files/errors.ts'
import type { StoredExpression } from '../language/stored/form.ts'
import { isStored } from '../language/stored/form.ts'
import { describeValue } from '../runtime/values/js-values.ts'
import { readTextFile } from './text-file.ts'

const STRING_OR_BRACE = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]/g

export type Rule = string | StoredExpression

/** The rules of a JSON object of id to SQL or stored expression, in the order of the file. */
export async function readRules(file: string): Promise<Map<string, Rule>> {
  const refuse = (reason: string): InputError => new InputError(file, undefined, reason)
  const text = await readTextFile(file)
  let parsed: unknown
  try {
    parsed = JSON.parse(text)
  } catch (error) {
    throw error instanceof SyntaxError ? syntaxFault(file, text, error) : error
  }
  if (typeof parsed !== 'object' || parsed === null || Array.isArray(parsed)) {
    throw refuse(`The rules must be a JSON object of id to SQL, not ${describeValue(parsed)}.`)
  }
  const byId = parsed as Record<string, Rule>
  const ids = idsIn(text)
  if (ids.length !== Object.keys(byId).length) throw refuse('Two rules have the same id.')
  const wrong = ids.find((id) => typeof byId[id] !== 'string' && !isStored(byId[id]))
  if (wrong !== undefined) {
    throw refuse(
      `The rule ${describeValue(wrong)} must be SQL text or { version, tree }, not ${describeValue(byId[wrong])}.`,
    )
  }
  return new Map(ids.map((id) => [id, byId[id]]))
}

/** `JSON.parse` gives an offset or an excerpt, and neither is easy to find in a file of thousands of rules. */
function syntaxFault(file: string, text: string, { message }: SyntaxError): InputError {
  const [place = '', offset] = / at position (\d+).*/.exec(message) ?? []
  const line = offset ? text.slice(0, Number(offset)).split(/\r\n?|\n/).length : undefined
  const fault = message.replace(place, '').replace(/\s+/g, ' ')
  return new InputError(file, line, `${fault}. The rules must be one JSON object, such as {"late": "delay > 15"}.`)
}

/** A parsed object has moved ids such as "7" to the front, and has kept only the last of two rules with one id. */
function idsIn(json: string): string[] {
  const ids: string[] = []
  let depth = 0
  for (const [token, string, colon] of json.matchAll(STRING_OR_BRACE)) {
    if (!string) depth += token === '{' ? 1 : -1
    else if (colon && depth === 1) ids.push(JSON.parse(string))
  }
  return ids
}
