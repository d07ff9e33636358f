import { acceptCompletion, autocompletion } from '@codemirror/autocomplete'
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands'
import { SQLDialect } from '@codemirror/lang-sql'
import { bracketMatching, syntaxHighlighting } from '@codemirror/language'
import { type Diagnostic, nextDiagnostic, setDiagnostics } from '@codemirror/lint'
import { EditorView, highlightSpecialChars, keymap } from '@codemirror/view'
import { classHighlighter } from '@lezer/highlight'
import { complete, KEYWORDS } from './completion.ts'
import { byId, element } from './dom.ts'
import type { Finding } from './worker/program.ts'
import type { Column } from './worker/schema.ts'

const SPARK_SQL = SQLDialect.define({
  keywords: KEYWORDS.join(' ').toLowerCase(),
  identifierQuotes: '`',
  doubleQuotedStrings: true,
  backslashEscapes: true,
})

/** A function's summary goes under the list, where even a narrow screen has room for it. */
const positionInfo = (): { style: string } => ({ style: 'inset: 100% -1px auto; width: auto' })

export class Editor {
  /** Those to complete. */
  columns: readonly Column[] = []
  private readonly view: EditorView

  constructor(onChange: () => void) {
    this.view = new EditorView({
      parent: byId('editor'),
      extensions: [
        SPARK_SQL.language,
        syntaxHighlighting(classHighlighter),
        bracketMatching(),
        highlightSpecialChars(),
        history(),
        autocompletion({ override: [(context) => complete(context, this.columns)], icons: false, positionInfo }),
        // Tab leaves the editor unless a completion is offered.
        keymap.of([
          { key: 'Tab', run: acceptCompletion },
          { key: 'F8', run: nextDiagnostic },
          ...defaultKeymap,
          ...historyKeymap,
        ]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-labelledby': 'prompt', 'aria-describedby': 'problems' }),
        EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
      ],
    })
  }

  get text(): string {
    return this.view.state.doc.toString()
  }

  set text(insert: string) {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert } })
  }

  /** Underlines each in its place, and lists them under the editor. */
  show(findings: readonly Finding[]): void {
    const diagnostics = findings.flatMap(({ severity, reason, position }): Diagnostic[] =>
      position ? [{ from: position.start, to: position.end, severity, message: reason }] : [],
    )
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics))
    byId('problems').replaceChildren(...findings.map((finding) => this.itemOf(finding)))
  }

  private itemOf({ severity, reason, position }: Finding): HTMLElement {
    const words = [element('strong', severity, severity), ' ', reason]
    if (!position) return element('li', '', ...words)
    const button = element('button', 'plain', ...words)
    button.addEventListener('click', () => {
      const within = (offset: number): number => Math.min(offset, this.view.state.doc.length)
      this.view.dispatch({
        selection: { anchor: within(position.start), head: within(position.end) },
        scrollIntoView: true,
      })
      this.view.focus()
    })
    return element('li', '', button)
  }
}
