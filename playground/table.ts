import { button, byId, element, press, save } from './dom.ts'
import type { Remote } from './remote.ts'
import { counted, digits } from './words.ts'
import type { Page, Summary } from './worker/session.ts'
import type { Step } from './worker/why.ts'

const PAGE_ROWS = 100
const PAGE_COLUMNS = 40

/** The counts, the rows of one of them, and under one row its reasons. */
export class Table {
  private readonly remote: Remote
  private counts: Summary['counts'] = []
  /** The label of the count that the user chose. It stays chosen while the filter changes. */
  private chosen: string | undefined
  private mostRows = PAGE_ROWS
  private mostColumns = PAGE_COLUMNS
  /** The row whose reasons are shown. */
  private opened: number | undefined
  /** Goes up with each request for rows, so that a late answer is dropped. */
  private latest = 0

  constructor(remote: Remote) {
    this.remote = remote
    byId('more-rows').addEventListener('click', () => {
      this.mostRows *= 2
      this.showRows()
    })
    byId('more-columns').addEventListener('click', () => {
      this.mostColumns = Number.POSITIVE_INFINITY
      this.showRows()
    })
    for (const format of ['csv', 'jsonl'] as const) byId(format).addEventListener('click', () => this.download(format))
    byId('rows').addEventListener('keydown', moveFocus)
  }

  get hasResults(): boolean {
    return this.counts.length > 0
  }

  /** The first count is that of the matches. */
  private get group(): number {
    return Math.max(
      0,
      this.counts.findIndex(({ label }) => label === this.chosen),
    )
  }

  forgetChoice(): void {
    this.chosen = undefined
    this.opened = undefined
  }

  clear(): void {
    for (const id of ['counts', 'rows', 'extent']) byId(id).replaceChildren()
    for (const id of ['more-rows', 'more-columns']) byId(id).hidden = true
    this.latest++
    this.counts = []
    this.mostColumns = PAGE_COLUMNS
    this.forgetChoice()
  }

  allowDownload(isAllowed: boolean): void {
    byId<HTMLFieldSetElement>('download').disabled = !isAllowed
    byId('saved').textContent = ''
  }

  show(counts: Summary['counts']): Promise<void> {
    this.counts = counts
    const buttons = counts.map(({ label, kind, count }) =>
      button(`${digits(count)} ${label}`, () => this.choose(label), kind),
    )
    byId('counts').replaceChildren(...buttons)
    return this.choose(this.chosen)
  }

  private choose(label: string | undefined): Promise<void> {
    this.chosen = label
    this.mostRows = PAGE_ROWS
    press(byId('counts'), this.group)
    return this.showRows()
  }

  private async download(format: 'csv' | 'jsonl'): Promise<void> {
    const { group, counts } = this
    const { blob, remark } = await this.remote.call('download', group, format)
    save(blob, `${group === 0 ? 'matches' : counts[group].label}.${format}`)
    byId('saved').textContent = remark
  }

  private async showRows(): Promise<void> {
    const mine = ++this.latest
    const group = this.hasResults ? this.group : undefined
    const page = await this.remote.call('page', group, this.mostRows, this.mostColumns)
    const { names, lines, rowCount, columnCount } = page
    const at = this.hasResults ? lines.findIndex(({ index }) => index === this.opened) : -1
    const steps = at < 0 ? undefined : await this.remote.call('why', lines[at].index)
    if (mine !== this.latest) return

    const titles = this.hasResults ? ['Result', ...names] : names
    const head = element('tr', '', ...titles.map((title) => Object.assign(element('th', '', title), { title })))
    const rows = lines.map((line, i) => this.rowOf(line, i === 0))
    if (steps) {
      rows[at].querySelector('button')?.setAttribute('aria-expanded', 'true')
      rows.splice(at + 1, 0, whyRow(steps, titles.length))
    }
    byId('rows').replaceChildren(element('thead', '', head), element('tbody', '', ...rows))
    byId('extent').textContent = extentOf(page, this.hasResults)
    byId('more-rows').hidden = lines.length === rowCount
    byId('more-columns').hidden = names.length === columnCount
  }

  private rowOf({ index, outcomes, cells }: Page['lines'][number], isFirst: boolean): HTMLTableRowElement {
    if (outcomes.length === 0) return element('tr', '', ...cells.map(cellOf))
    const opener = element('button', `plain ${outcomes[0].kind}`, outcomes.map(({ label }) => label).join(', '))
    opener.ariaExpanded = 'false'
    // The table is one stop for Tab, and the arrow keys move within it.
    opener.tabIndex = isFirst ? 0 : -1
    const row = element('tr', 'row', element('td', '', opener), ...cells.map(cellOf))
    row.addEventListener('click', () => this.toggleWhy(row, opener, index))
    return row
  }

  private async toggleWhy(row: HTMLTableRowElement, opener: HTMLElement, index: number): Promise<void> {
    this.opened = index === this.opened ? undefined : index
    const steps = this.opened === undefined ? undefined : await this.remote.call('why', index)
    byId('rows').querySelector('.why')?.remove()
    byId('rows').querySelector('[aria-expanded="true"]')?.setAttribute('aria-expanded', 'false')
    if (!steps || this.opened !== index) return
    const why = whyRow(steps, row.cells.length)
    opener.ariaExpanded = 'true'
    row.after(why)
    for (const part of [why, row]) part.scrollIntoView({ block: 'nearest' })
  }
}

function extentOf({ names, lines, rowCount, columnCount }: Page, hasResults: boolean): string {
  if (rowCount === 0) return hasResults ? 'No rows. Choose another count to see why.' : 'No rows.'
  const rows = lines.length < rowCount ? `The first ${digits(lines.length)} of ` : ''
  const columns = names.length < columnCount ? `, in ${names.length} of ${counted(columnCount, 'column')}` : ''
  return `${rows}${counted(rowCount, 'row')}${columns}.${hasResults ? ' Click one to see why.' : ''}`
}

function cellOf(text: string | null): HTMLElement {
  return text === null ? element('td', 'missing', 'NULL') : Object.assign(element('td', '', text), { title: text })
}

function whyRow(steps: readonly Step[], colSpan: number): HTMLTableRowElement {
  return element('tr', 'why', Object.assign(element('td', '', stepList(steps)), { colSpan }))
}

function stepList(steps: readonly Step[]): HTMLElement {
  const items = steps.map(({ verdict, sql, remarks, parts }) => {
    const said = element('div', '', element('code', '', sql), ...remarks.map((remark) => element('small', '', remark)))
    const line = element('div', 'step', element('strong', verdict ?? 'missing', verdict ?? 'not reached'), said)
    return element('li', '', line, parts.length > 0 ? stepList(parts) : '')
  })
  return element('ul', '', ...items)
}

function moveFocus(event: KeyboardEvent): void {
  const buttons = [...byId('rows').querySelectorAll('button')]
  const at = buttons.indexOf(event.target as HTMLButtonElement)
  const next = buttons[{ ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: buttons.length - 1 }[event.key] ?? -1]
  if (!next) return
  event.preventDefault()
  buttons[at].tabIndex = -1
  next.tabIndex = 0
  next.focus()
}
