import { describeValue } from '../runtime/values/js-values.ts'
import { EncodingError, InputError } from './errors.ts'
import { withInput } from './input.ts'
import { readText } from './text.ts'

const JSON_STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/g

/** The rules of a JSON object of id to SQL, in the order of the file. */
export async function readRules(file: string): Promise<Map<string, string>> {
  const refuse = (reason: string): InputError => new InputError(file, undefined, reason)
  let text = ''
  let parsed: unknown
  try {
    await withInput(file, async (input) => {
      for await (const part of readText(input)) text += part
    })
    parsed = JSON.parse(text.replace(/^\ufeff/, ''))
  } catch (error) {
    throw error instanceof EncodingError || error instanceof SyntaxError ? refuse(error.message) : error
  }
  if (typeof parsed !== 'object' || parsed === null || Array.isArray(parsed)) {
    throw refuse(`The rules must be a JSON object of id to SQL, not ${describeValue(parsed)}.`)
  }
  for (const [id, sql] of Object.entries(parsed)) {
    if (typeof sql !== 'string')
      throw refuse(`The rule ${describeValue(id)} must be SQL text, not ${describeValue(sql)}.`)
  }

  // The object has moved ids such as "7" to the front, and has kept only the last of two rules with one id.
  const strings: string[] = JSON.parse(`[${text.match(JSON_STRING) ?? ''}]`)
  const rules = new Map<string, string>()
  for (let i = 0; i < strings.length; i += 2) rules.set(strings[i], strings[i + 1])
  if (strings.length !== 2 * Object.keys(parsed).length) throw refuse('Two rules have the same id.')
  return rules
}
