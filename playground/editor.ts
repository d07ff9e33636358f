import { autocompletion, CompletionContext, type CompletionResult } from '@codemirror/autocomplete'
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands'
import { bracketMatching, syntaxHighlighting } from '@codemirror/language'
import { type Diagnostic, forceLinting, linter, nextDiagnostic } from '@codemirror/lint'
import { Compartment, EditorState, type Extension, StateEffect } from '@codemirror/state'
import { EditorView, highlightSpecialChars, keymap, placeholder } from '@codemirror/view'
import { classHighlighter } from '@lezer/highlight'
import { filterEditor } from 'scheelite/codemirror'
import { byId, element } from './dom.ts'
import { entriesOf } from './rule-text.ts'
import type { Mode } from './state.ts'
import type { Finding } from './worker/program.ts'

const PLACEHOLDERS: Record<Mode, string> = { filter: 'price > 100', rules: 'dear: price > 100' }
const newFindings = StateEffect.define()

/** A link may hold a stranger's filter, and `filterEditor` checks it on the page's own thread. */
function languageFor(schema: string | undefined, ansi: boolean): Extension {
  return filterEditor({ schema, ansi, tables: { data: { rows: [], schema } }, untrusted: true })
}

/** One for each tab, so that each has its own history. */
export class Editor {
  private readonly view: EditorView
  private readonly language = new Compartment()
  private options = ''
  private diagnostics: readonly Diagnostic[] = []

  constructor(mode: Mode, onChange: (text: string) => void) {
    // The worker's problems take the place of the extension's, since it also knows rule sets and the rows that fail.
    const onlyOwn = (all: readonly Diagnostic[]): Diagnostic[] => all.filter((each) => this.diagnostics.includes(each))
    this.view = new EditorView({
      parent: byId('editors').appendChild(element('div', '')),
      extensions: [
        this.language.of(languageFor(undefined, true)),
        linter(() => this.diagnostics, {
          delay: 0,
          needsRefresh: ({ transactions }) => transactions.some(({ effects }) => effects[0]?.is(newFindings)),
          markerFilter: onlyOwn,
          tooltipFilter: onlyOwn,
        }),
        autocompletion({ icons: false, ...(mode === 'rules' && { override: [completeInRule] }) }),
        syntaxHighlighting(classHighlighter),
        bracketMatching(),
        highlightSpecialChars(),
        history(),
        placeholder(PLACEHOLDERS[mode]),
        keymap.of([{ key: 'F8', run: nextDiagnostic }, ...defaultKeymap, ...historyKeymap]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-labelledby': 'prompt', 'aria-describedby': 'problems' }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (!docChanged) return
          this.diagnostics = []
          onChange(state.doc.toString())
        }),
      ],
    })
  }

  show(text: string, isVisible: boolean): void {
    const { doc } = this.view.state
    ;(this.view.dom.parentElement as HTMLElement).hidden = !isVisible
    if (doc.toString() !== text) this.view.dispatch({ changes: { from: 0, to: doc.length, insert: text } })
  }

  configure(schema: string | undefined, ansi: boolean): void {
    const options = JSON.stringify([schema, ansi])
    if (options !== this.options) this.view.dispatch({ effects: this.language.reconfigure(languageFor(schema, ansi)) })
    this.options = options
  }

  /** Underlines each in its place, and lists them under the editor. */
  report(findings: readonly Finding[]): void {
    this.diagnostics = findings.flatMap(({ severity, reason, position }): Diagnostic[] =>
      position ? [{ from: position.start, to: position.end, severity, message: reason }] : [],
    )
    this.view.dispatch({ effects: newFindings.of(null) })
    forceLinting(this.view)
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

/** Shows the extension's completion only the filter of the rule at the cursor. */
function completeInRule({ state, pos, explicit }: CompletionContext): CompletionResult | null {
  const rule = entriesOf(state.doc.toString()).find(({ offset, sql }) => offset <= pos && pos <= offset + sql.length)
  if (rule?.id === undefined) return null
  const [complete] = state.languageDataAt<typeof completeInRule>('autocomplete', pos)
  const found = complete(new CompletionContext(EditorState.create({ doc: rule.sql }), pos - rule.offset, explicit))
  return found && { ...found, from: found.from + rule.offset, to: (found.to as number) + rule.offset }
}
