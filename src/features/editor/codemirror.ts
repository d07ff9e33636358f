// Hands the tokens, problems and completions to CodeMirror.

import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  insertCompletionText,
  pickedCompletion,
} from '@codemirror/autocomplete'
import { defaultHighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from '@codemirror/language'
import { type Diagnostic, linter } from '@codemirror/lint'
import type { Extension } from '@codemirror/state'
import { keymap } from '@codemirror/view'
import type { Checked } from '../check/check.ts'
import type { CompletionItem } from './candidates.ts'
import type { Completions } from './complete.ts'
import { HIGHLIGHTED } from './keywords.ts'
import { functionReference } from './reference.ts'
import { keyOf, type Token, tokenAt } from './tokens.ts'

/** The library's functions, with the editor's options filled in. */
export interface Services {
  readonly doubleQuotedIdentifiers: boolean
  check(text: string): Checked
  complete(text: string, offset: number): Completions
}

/** CodeMirror's icon for each kind. */
const ICONS: Record<CompletionItem['kind'], string> = {
  column: 'property',
  field: 'property',
  variable: 'variable',
  parameter: 'constant',
  keyword: 'keyword',
  function: 'function',
  table: 'class',
  type: 'type',
}
const LINT_DELAY_MS = 250

export function extensionOf(services: Services): Extension {
  return [
    languageOf(services),
    syntaxHighlighting(defaultHighlightStyle, { fallback: true }),
    autocompletion(),
    // Tab still leaves the editor when nothing is offered.
    keymap.of([{ key: 'Tab', run: acceptCompletion }]),
    linter(({ state }) => diagnosticsOf(state.doc.toString(), services), { delay: LINT_DELAY_MS }),
  ]
}

interface LineState {
  /** What opens the string, name or comment that the line before left open. */
  opener: string
  previous: string
}

function languageOf(services: Services): Extension {
  return StreamLanguage.define<LineState>({
    name: 'scheelite',
    startState: () => ({ opener: '', previous: '' }),
    token(stream: StringStream, state: LineState): string | null {
      // A token is open only at the start of a line.
      const line = state.opener + stream.string
      const token = tokenAt(line, stream.pos, services.doubleQuotedIdentifiers)
      stream.pos = token.to - state.opener.length
      const style = styleOf(token, state.previous, line[token.to])
      state.opener = token.opener
      state.previous = keyOf(token)
      return style
    },
    languageData: {
      autocomplete: (context: CompletionContext) => completionsOf(context, services),
      commentTokens: { line: '--', block: { open: '/*', close: '*/' } },
      closeBrackets: { brackets: ['(', '[', "'", '"', '`'] },
    },
  })
}

/** The name of a highlighting tag. */
function styleOf(token: Token, previous: string, next: string | undefined): string | null {
  const { kind } = token
  const key = keyOf(token)
  if (kind === 'space') return null
  if (kind === 'symbol') return /^[()[\],.:]$/.test(key) ? 'punctuation' : 'operator'
  if (kind !== 'word' && kind !== 'quoted') return kind
  if (previous === '.') return 'propertyName'
  if (previous === ':') return 'variableName.special'
  if (key === 'TRUE' || key === 'FALSE' || key === 'NULL') return 'atom'
  if (HIGHLIGHTED.has(key)) return 'keyword'
  return next === '(' ? 'variableName.function' : 'variableName'
}

function diagnosticsOf(text: string, { check }: Services): Diagnostic[] {
  if (text.trim() === '') return []
  const { problems, dataType } = check(text)
  const diagnostics = problems.map(({ severity, reason, position }): Diagnostic => {
    return { from: position?.start ?? 0, to: position?.end ?? text.length, severity, message: reason }
  })
  // Without a schema, a column alone may well hold booleans.
  if (dataType === undefined || /^(boolean|any|void)$/.test(String(dataType))) return diagnostics
  const message = `A filter must be TRUE or FALSE, but this is ${String(dataType).toUpperCase()}. Compare it with something.`
  return [...diagnostics, { from: 0, to: text.length, severity: 'error', message }]
}

function completionsOf({ state, pos, explicit }: CompletionContext, { complete }: Services): CompletionResult | null {
  const { from, to, items } = complete(state.doc.toString(), pos)
  const typed = state.sliceDoc(from, pos)
  const [best] = items
  const isStarted = typed !== '' || /[.:]/.test(state.sliceDoc(pos - 1, pos))
  // After a whole word such as `or` or `NULL`, Enter must start a new line and not take an offer.
  const isWhole = best?.apply.toLowerCase() === typed.toLowerCase()
  if (!best || (!explicit && (!isStarted || isWhole))) return null
  return { from, to, options: items.map(optionOf), filter: false }
}

function optionOf({ label, kind, apply, detail }: CompletionItem): Completion {
  if (kind !== 'function') return { label, type: ICONS[kind], apply, ...(detail && { detail }) }
  const info = functionReference.find(({ signature }) => signature === detail)?.description
  return {
    label,
    type: ICONS[kind],
    apply: calling(apply),
    detail: detail?.slice(label.length) ?? '',
    ...(info && { info }),
  }
}

/** Closes the parenthesis too, and leaves the cursor inside. */
function calling(opening: string): NonNullable<Completion['apply']> {
  if (!opening.endsWith('(')) return opening
  return (view, completion, from, to) => {
    const takesNothing = completion.detail === '()'
    view.dispatch({
      ...insertCompletionText(view.state, `${opening})`, from, to),
      selection: { anchor: from + opening.length + Number(takesNothing) },
      annotations: pickedCompletion.of(completion),
    })
  }
}
