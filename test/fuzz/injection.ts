// Hostile names and literals must reach the generated source as string literals, or cut down to plain words.
import { parse } from 'acorn'
import { Utf8, vectorFromArray } from 'apache-arrow'
import fc from 'fast-check'
import { compileTuned } from '../../src/api/compiling.ts'
import { col, expr, fn, lit, type Options, query } from '../../src/index.ts'
import { stringSql } from '../../src/language/sql/print-value.ts'
import { quoteName } from '../../src/types/data-type.ts'
import { outcome } from './engines.ts'

const MARK = 'hostile'
const FRAGMENTS = [
  '"',
  "'",
  '`',
  '\\',
  '\n',
  '\r',
  '\u2028',
  '\u2029',
  '\0',
  '\ud800',
  '*/',
  '/*',
  '//',
  '<!--',
  '-->',
  '$',
  '{',
  '}',
  ');',
  ']',
  '+',
  '$0',
  ' globalThis.x=1 ',
  '__proto__',
  '</script>',
]

export const hostileText = fc
  .array(fc.oneof(fc.constantFrom(...FRAGMENTS), fc.string({ unit: 'binary', maxLength: 2 })), { maxLength: 6 })
  .chain((parts) => fc.nat(parts.length).map((at) => parts.toSpliced(at, 0, MARK).join('')))

/** Every place where a user's text can stand. */
const COLUMNS = [['a'], vectorFromArray(['a'], new Utf8()), vectorFromArray(['a'])]

function useEverywhere(name: string, text: string): void {
  const [quoted, literal] = [quoteName(name), stringSql(text)]
  const column = col(quoted)
  const options: Options = {
    tables: { [name]: [{ [text]: text }] },
    functions: { [name]: { args: ['STRING'], returns: 'STRING', call: String } },
    params: { [name]: text },
    alias: text,
  }
  const expressions = [
    column.isin(text, name, col('other')).or(column.gt(text)).or(fn.call_function(name, column).like(text)),
    column.isin(Array.from({ length: 20 }, (_, i) => text + i)).and(fn.find_in_set(column, text).gt(0)),
    col('nested')
      .getField(text)
      .eq(lit({ [name]: text }).getField(name)),
    expr(`exists(list, ${quoted} -> ${quoted} = :${quoted}) /* ${MARK} */ -- ${MARK}`),
    expr(`EXISTS (SELECT 1 FROM ${quoted} WHERE ${quoteName(text)} > other AND other <> ${literal})`),
  ]
  const row = { [name]: 'a', other: 'b', nested: { [text]: text }, list: [text] }
  for (const expression of expressions) {
    for (const helperWeight of [6, 400]) {
      const { evaluate, filter, count } = compileTuned(expression, options, { helperWeight })
      for (const use of [() => evaluate(row), () => filter([row]), () => count([row])]) outcome(use)
    }
  }
  for (const values of COLUMNS) {
    for (const expression of [expressions[0], column.isin(text, 'b'), column.eq('a')]) {
      outcome(() => compileTuned(expression, options, {}).select({ [name]: values, other: ['b'] }))
    }
  }
  query(`SELECT ${literal} AS ${quoted} FROM ${quoted} WHERE ${quoteName(text)} <> ${literal}`, {
    tables: options.tables,
  })
}

function* nodesOf(node, parent = undefined) {
  yield [node, parent]
  for (const child of Object.values(node).flat()) if (child?.type) yield* nodesOf(child, node)
}

const FORBIDDEN = /^(This|New|Import|TaggedTemplate)Expression$|^(TemplateLiteral|MetaProperty|WithStatement)$/

export function checkSource(source: string): void {
  const comments = []
  const program = parse(source, { ecmaVersion: 2022, allowReturnOutsideFunction: true, onComment: comments })
  const nodes = [...nodesOf(program)]
  const declared = new Set(['constants'])
  for (const [node] of nodes)
    for (const each of [node.id, node.param, ...(node.params ?? [])])
      for (const { name } of each?.elements ?? (each ? [each] : [])) declared.add(name)

  const faults = comments.filter(({ value }) => !/^ \d+$/.test(value)).map(({ value }) => `the comment ${value}`)
  for (const [node, parent] of nodes) {
    if (FORBIDDEN.test(node.type) || node.regex) faults.push(`a ${node.type}`)
    if (node.type !== 'Identifier') continue
    const isNoVariable = parent.label === node || (parent.property === node && !parent.computed)
    if (!/^\w+$/.test(node.name) || !(isNoVariable || declared.has(node.name))) faults.push(`the name ${node.name}`)
  }
  if (faults.length > 0) throw new Error(`The source holds ${faults.join(', ')}:\n${source}`)
}

export function checkInjection(name: string, text: string): void {
  const sources: string[] = []
  const original = globalThis.Function
  globalThis.Function = new Proxy(original, {
    construct(target, args) {
      if (args.length > 1) sources.push(args.at(-1))
      return new target(...args)
    },
  })
  try {
    useEverywhere(name, text)
  } finally {
    globalThis.Function = original
  }
  if (!sources.some((source) => source.includes(MARK))) throw new Error('The text never reached the source')
  sources.forEach(checkSource)
}
