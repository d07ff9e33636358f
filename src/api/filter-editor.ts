import type { Extension } from '@codemirror/state'
import type { ByName, Inferred, Options } from '../compiler/options/options.ts'
import { extensionOf } from '../features/editor/codemirror.ts'
import { complete } from './complete.ts'
import { check } from './interpreting.ts'

/**
 * A CodeMirror extension for a filter: highlighting, problems and completion. It takes the options of `compile`. To
 * change them, put the extension in a `Compartment`.
 *
 * @example
 * new EditorView({ parent, extensions: [filterEditor({ schema: 'origin STRING, delay INT' })] })
 */
export function filterEditor<const Args extends ByName = ByName, Tables extends ByName = ByName>(
  options: Inferred<Options, Args, Tables> = {},
): Extension {
  // A bad option throws now, and not inside the editor at the first key.
  complete('', 0, options)
  return extensionOf({
    doubleQuotedIdentifiers: options.doubleQuotedIdentifiers === true && options.ansi !== false,
    check: (text) => check(text, options),
    complete: (text, offset) => complete(text, offset, options),
  })
}
