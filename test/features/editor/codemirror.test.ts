// What needs no DOM. test/platforms/filter-editor.test.ts types into the editor in Chromium.
import { CompletionContext } from '@codemirror/autocomplete'
import { ensureSyntaxTree } from '@codemirror/language'
import { EditorState } from '@codemirror/state'
import { expect, test } from 'vitest'
import { filterEditor } from '../../../src/codemirror.ts'

const stateOf = (doc: string) => EditorState.create({ doc, extensions: filterEditor({ schema: 'origin STRING' }) })

test('tokens get their tags, over several lines too', () => {
  const doc = "lower(a.from) IN (:p, 'x\n\\'y', 1.5) /* a /*\n*/ b */ OR `a b` IS NULL"
  const tags = []
  ensureSyntaxTree(stateOf(doc), doc.length, 10_000).iterate({
    enter: ({ name, from, to }) =>
      void (/^(Document|punctuation)$/.test(name) || tags.push(`${name} ${doc.slice(from, to)}`)),
  })
  expect(tags).toEqual([
    'variableName.function lower',
    'variableName a',
    'propertyName from',
    'keyword IN',
    'variableName.special p',
    "string 'x",
    "string \\'y'",
    'number 1.5',
    'comment /* a /*',
    'comment */ b */',
    'keyword OR',
    'variableName `a b`',
    'keyword IS',
    'atom NULL',
  ])
})

test.each([
  ['ori', 'origin'],
  ['a = 1 AND or', 'origin'],
  ['a = 1 or', undefined],
  ['a = NULL', undefined],
  ['a IS null', undefined],
  ['origin', undefined],
  ['a AND ', undefined],
])('after %j the first offer is %s', (doc, label) => {
  const state = stateOf(doc)
  const [source] = state.languageDataAt('autocomplete', doc.length)
  expect(source(new CompletionContext(state, doc.length, false))?.options[0].label).toBe(label)
})

test('a bad option throws at once', () => {
  expect(() => filterEditor({ schema: 'a TEXT' })).toThrow('UNSUPPORTED_DATATYPE')
})
