export type Mode = 'filter' | 'rules'
export type SampleName = 'flights' | 'movies'

/** The options of `dataset` that the page has a field for. */
export const READING_OPTIONS = [
  'headerLine',
  'delimiter',
  'decimalMark',
  'dateFormat',
  'null',
  'quote',
  'escape',
  'comment',
  'encoding',
  'format',
] as const
export type ReadingOption = (typeof READING_OPTIONS)[number]
/** As they were typed. */
export type Reading = { readonly [Name in ReadingOption]?: string }

/** The options that take several values, and what separates those in a field. */
export const LISTS: readonly string[] = ['dateFormat', 'null']
export const LIST_SEPARATOR = ' | '

/** All that the user sets for one sample or file, and that a link holds. */
export interface State {
  readonly data: SampleName | 'file'
  /** For a file. A link holds its name, and never its content. */
  readonly fileName: string
  readonly mode: Mode
  readonly filter: string
  readonly rules: string
  /** Undefined for the data's own, and empty for none. */
  readonly schema: string | undefined
  readonly reading: Reading
  readonly ansi: boolean
}

export const BLANK: State = {
  data: 'file',
  fileName: '',
  mode: 'filter',
  filter: '',
  rules: '',
  schema: undefined,
  reading: {},
  ansi: true,
}
