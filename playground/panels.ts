// The code beside the rows: what the filter becomes in Postgres and in JavaScript.
import { button, byId, copiesOnClick, element, press, prose } from './dom.ts'
import { highlight } from './highlight.ts'
import { counted } from './words.ts'
import type { Panel } from './worker/panels.ts'

const SHOWN_CHARACTERS = 60_000

export class Panels {
  private where: Panel | undefined
  private tabs: readonly Panel[] = []
  private chosen = ''

  constructor() {
    copiesOnClick(byId('copy-where'), () => this.where?.text ?? '')
    copiesOnClick(byId('copy-code'), () => this.tabs[this.index]?.text ?? '')
  }

  /** The first is the WHERE clause, which is always in sight. */
  show([where, ...tabs]: readonly Panel[]): void {
    this.where = where
    this.tabs = tabs
    byId('panels').hidden = !where
    byId('tabs').replaceChildren(...tabs.map(({ title }) => button(title, () => this.choose(title))))
    render('where', where)
    this.choose(this.chosen)
  }

  private get index(): number {
    return Math.max(
      0,
      this.tabs.findIndex(({ title }) => title === this.chosen),
    )
  }

  private choose(title: string): void {
    if (title !== this.chosen) byId('code').scrollTop = 0
    this.chosen = title
    press(byId('tabs'), this.index)
    render('code', this.tabs[this.index])
  }
}

function render(id: string, panel: Panel | undefined): void {
  const { text = '', hint = '', isJavaScript = false, folded: end = 0 } = panel ?? {}
  const style = (part: string): Node | string => (isJavaScript ? highlight(part) : part)
  // Code is cut between lines, since half a string cannot be highlighted.
  const most = end + SHOWN_CHARACTERS
  const cut = text.length <= most ? text.length : isJavaScript ? text.lastIndexOf('\n', most) : most
  const rest = text.length - cut
  // What is folded is still there, so that a selection of the whole runs when it is pasted.
  const folded = end > 0 ? element('span', 'folded', text.slice(0, end)) : ''
  byId(id).replaceChildren(folded, style(text.slice(end, cut)))
  byId(id).hidden = byId(`copy-${id}`).hidden = text === ''
  const more = rest > 0 ? ` The last ${counted(rest, 'character')} are not shown, but Copy takes all.` : ''
  byId(`${id}-hint`).replaceChildren(...prose(hint + more))
}
