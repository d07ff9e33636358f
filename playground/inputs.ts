export type Mode = 'filter' | 'rules'

/** All that the user sets, and that a link holds. */
export interface Inputs {
  readonly mode: Mode
  readonly text: string
  /** Undefined for the one that was inferred from the data. */
  readonly schema: string | undefined
  readonly ansi: boolean
}

/** A browser sends no server the part after `#`. */
export function hashOf({ mode, text, schema, ansi }: Inputs, isForFile: boolean): string {
  const fields = new URLSearchParams({ [mode]: text })
  if (schema !== undefined) fields.set('schema', schema)
  if (!ansi) fields.set('ansi', 'false')
  if (isForFile) fields.set('data', 'file')
  return `#${fields}`
}

/** Whether the link was made for a file, which it does not hold. */
export function needsFile(hash: string): boolean {
  return new URLSearchParams(hash.slice(1)).get('data') === 'file'
}

/** Reads what it can of a damaged hash. Undefined if that holds no text. */
export function inputsOf(hash: string): Inputs | undefined {
  const fields = new URLSearchParams(hash.slice(1))
  const mode = fields.has('rules') ? 'rules' : 'filter'
  const text = fields.get(mode)
  if (text === null) return undefined
  return { mode, text, schema: fields.get('schema') ?? undefined, ansi: fields.get('ansi') !== 'false' }
}
