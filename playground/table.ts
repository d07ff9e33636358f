import { byId, element, toggle } from './dom.ts'
import type { Remote } from './remote.ts'
import type { Outcome } from './worker/program.ts'
import type { Page, Summary } from './worker/session.ts'
import type { Step } from './worker/text.ts'

const PAGE_ROWS = 100

/** The counts, the rows, and under one of them its reasons. */
export class Table {
  private readonly remote: Remote
  private counts: Summary['counts'] = []
  private only: Outcome | undefined
  private most = PAGE_ROWS
  /** The row whose reasons are shown. It stays open while the filter changes. */
  private opened: number | undefined

  constructor(remote: Remote) {
    this.remote = remote
    byId('more').addEventListener('click', () => {
      this.most *= 2
      this.showRows()
    })
    byId('rows').addEventListener('keydown', moveFocus)
  }

  clear(): void {
    for (const id of ['counts', 'rows']) byId(id).replaceChildren()
    byId('more').hidden = true
    this.counts = []
    this.only = undefined
    this.opened = undefined
  }

  async show(counts: Summary['counts']): Promise<void> {
    this.counts = counts
    this.only = counts.find(([{ label, kind }]) => label === this.only?.label && kind === this.only.kind)?.[0]
    this.most = PAGE_ROWS
    const buttons = counts.map(([outcome, count]) =>
      toggle(`${count.toLocaleString('en')} ${outcome.label}`, outcome.kind, outcome === this.only, () =>
        this.choose(outcome),
      ),
    )
    await this.showRows()
    byId('counts').replaceChildren(...buttons)
  }

  get hasResults(): boolean {
    return this.counts.length > 0
  }

  private choose(outcome: Outcome): void {
    this.only = outcome === this.only ? undefined : outcome
    this.most = PAGE_ROWS
    for (const [i, button] of [...byId('counts').children].entries()) {
      button.ariaPressed = String(this.counts[i][0] === this.only)
    }
    this.showRows()
  }

  private async showRows(): Promise<void> {
    const { names, lines, hasMore } = await this.remote.call('page', this.only, this.most)
    const head = element('tr', '', ...['Result', ...names].map((name) => element('th', '', name)))
    const rows = lines.map((line, i) => this.rowOf(line, i === 0))
    const at = lines.findIndex(({ index }) => index === this.opened)
    if (at >= 0) {
      rows[at].querySelector('button')?.setAttribute('aria-expanded', 'true')
      rows.splice(at + 1, 0, whyRow(await this.remote.call('why', lines[at].index), names.length + 1))
    }
    byId('rows').replaceChildren(element('thead', '', head), element('tbody', '', ...rows))
    byId('more').hidden = !hasMore
  }

  private rowOf({ index, outcomes, cells }: Page['lines'][number], isFirst: boolean): HTMLTableRowElement {
    if (outcomes.length === 0) return element('tr', '', element('td', '', ''), ...cells.map(cellOf))
    const button = element('button', `plain ${outcomes[0].kind}`, outcomes.map(({ label }) => label).join(', '))
    button.ariaExpanded = 'false'
    // The table is one stop for Tab, and the arrow keys move within it.
    button.tabIndex = isFirst ? 0 : -1
    const row = element('tr', 'row', element('td', '', button), ...cells.map(cellOf))
    row.addEventListener('click', () => this.toggleWhy(row, button, index))
    return row
  }

  private async toggleWhy(row: HTMLTableRowElement, button: HTMLElement, index: number): Promise<void> {
    this.opened = index === this.opened ? undefined : index
    const steps = this.opened === undefined ? undefined : await this.remote.call('why', index)
    byId('rows').querySelector('.why')?.remove()
    byId('rows').querySelector('[aria-expanded="true"]')?.setAttribute('aria-expanded', 'false')
    if (!steps || this.opened !== index) return
    const why = whyRow(steps, row.cells.length)
    button.ariaExpanded = 'true'
    row.after(why)
    for (const part of [why, row]) part.scrollIntoView({ block: 'nearest' })
  }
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
