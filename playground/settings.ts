// The fields that say how the data is read, and the reader's notes on it.
import { button, byId, element, fill, prose } from './dom.ts'
import { LIST_SEPARATOR, LISTS, READING_OPTIONS, type Reading, type ReadingOption, type State } from './state.ts'

const FIELDS: Record<ReadingOption, { label: string; hint: string }> = {
  headerLine: { label: 'Header line', hint: '0 for none' },
  delimiter: { label: 'Delimiter', hint: '; or tab' },
  decimalMark: { label: 'Decimal mark', hint: ', or .' },
  dateFormat: { label: 'Date format', hint: 'd/M/yyyy' },
  null: { label: 'Text for NULL', hint: `n/a${LIST_SEPARATOR}-` },
  quote: { label: 'Quote', hint: "' or none" },
  escape: { label: 'Escape', hint: '\\' },
  comment: { label: 'Comment mark', hint: '#' },
  encoding: { label: 'Encoding', hint: 'windows-1251' },
  format: { label: 'Format', hint: 'csv or json' },
}
/** How a message of `dataset` names a value that would settle the matter. */
const ADVICE = new RegExp(`\`(${READING_OPTIONS.join('|')})\` (?:(\\d+)|'([^']+)')|\`noHeader\``, 'g')

function labelOf(name: ReadingOption, value: string): string {
  return `${FIELDS[name].label} ${name === 'headerLine' ? value : `“${value}”`}`
}

export class Settings {
  private readonly change: (changed: Partial<State>) => void
  private readonly schema = byId<HTMLTextAreaElement>('schema')
  private readonly ansi = byId<HTMLInputElement>('ansi')
  private reading: Reading = {}

  constructor(change: (changed: Partial<State>) => void) {
    this.change = change
    this.schema.addEventListener('input', () => change({ schema: this.schema.value }))
    this.ansi.addEventListener('input', () => change({ ansi: this.ansi.checked }))
    byId('reset').addEventListener('click', () => change({ schema: undefined, reading: {} }))
    for (const name of READING_OPTIONS) {
      const { label, hint } = FIELDS[name]
      const field = Object.assign(element('input', ''), { id: name, placeholder: hint, spellcheck: false })
      field.addEventListener('input', () => this.set(name, field.value))
      byId('reading').append(element('label', '', label, field))
    }
  }

  show({ data, schema, reading, ansi }: State): void {
    this.reading = reading
    if (schema !== undefined) fill(this.schema, schema)
    this.ansi.checked = ansi
    for (const name of READING_OPTIONS) fill(byId(name), reading[name] ?? '')
    byId('reading').hidden = data !== 'file'
    const changes = READING_OPTIONS.flatMap((name) => (reading[name] ? labelOf(name, reading[name]) : []))
    if (schema !== undefined) changes.unshift(schema.trim() ? 'Edited schema' : 'No schema')
    byId('reset').hidden = changes.length === 0
    byId('changes').textContent = [...changes, ...(ansi ? [] : ['ANSI mode off'])].join(' · ')
  }

  showOwnSchema(schema: string): void {
    fill(this.schema, schema)
  }

  /** Each value that a note suggests becomes a button. */
  showNotes(notes: readonly string[], className = ''): void {
    const itemOf = (note: string): HTMLElement => {
      const item = element('li', className)
      let at = 0
      for (const { 0: advice, 1: option = 'headerLine', 2: line, 3: text, index } of note.matchAll(ADVICE)) {
        item.append(...prose(note.slice(at, index)), this.choice(option as ReadingOption, line ?? text ?? '0'))
        at = index + advice.length
      }
      item.append(...prose(note.slice(at)))
      return item
    }
    byId('notes').replaceChildren(...notes.map(itemOf))
  }

  private choice(name: ReadingOption, value: string): HTMLElement {
    const label = name === 'headerLine' && value === '0' ? 'No header' : labelOf(name, value)
    return button(label, () => {
      const earlier = LISTS.includes(name) && this.reading[name]
      this.set(name, earlier ? earlier + LIST_SEPARATOR + value : value)
    })
  }

  private set(name: ReadingOption, value: string): void {
    const { [name]: _, ...others } = this.reading
    this.change({ reading: value ? { ...others, [name]: value } : others })
  }
}
