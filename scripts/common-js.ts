import type {
  ArrowFunctionExpression,
  ExportNamedDeclaration,
  Identifier,
  ImportDeclaration,
  ImportExpression,
  Literal,
  MemberExpression,
  Node,
} from 'estree'
import MagicString from 'magic-string'
import type { Plugin } from 'rolldown'
import { AT_ONCE } from './loaded-later.ts'
import { nodesIn } from './syntax.ts'

/**
 * Jest's jsdom hides Node's text coders, and has a `Uint8Array` of its own, which their results must be. Bundlers do not
 * follow `module.require`.
 */
const TEXT_CODERS = `
const $textCoder = (name) => globalThis[name] ?? module.require('util')[name]
function TextDecoder(...args) { return new ($textCoder('TextDecoder'))(...args) }
function TextEncoder() {
  const encoder = new ($textCoder('TextEncoder'))()
  if (encoder.encode('') instanceof Uint8Array) return encoder
  return { encode: (text) => new Uint8Array(encoder.encode(text)), encodeInto: encoder.encodeInto.bind(encoder) }
}`

/**
 * Rewrites each chunk as CommonJS. Rolldown's own format reads every import through a getter, at each use. Here it is a
 * constant, so code that is split over chunks runs as fast as in one. A variable that changes cannot be shared.
 */
export const commonJs: Plugin = {
  name: 'common-js',
  renderChunk(code, { fileName, name }) {
    const edited = new MagicString(code)
    const program = this.parse(code)
    const changing = new Set((program.body as Node[]).flatMap(variablesOf))
    let rewrittenUpTo = 0
    for (const node of nodesIn(program)) {
      const text = node.type === 'ImportExpression' && node.start < rewrittenUpTo ? undefined : rewritten(node)
      if (text !== undefined) {
        edited.overwrite(node.start, node.end, text)
        rewrittenUpTo = node.end
      }
      if (node.type === 'ExportSpecifier' && changing.has(nameOf(node.local))) {
        this.error(`${fileName} exports the variable ${nameOf(node.local)}. Export a function that reads it.`)
      }
    }
    // The command awaits at its top level.
    if (name === 'main') edited.replace(/^#!.*/, '').prepend('(async () => {').append('})()')
    edited.prepend(`'use strict';${/\bText(En|De)coder\b/.test(code) ? TEXT_CODERS : ''}`)
    return { code: edited.toString(), map: edited.generateMap({ hires: 'boundary' }) }
  },
}

function rewritten(node: Node): string | undefined {
  if (node.type === 'ImportDeclaration') return asRequire(node)
  if (node.type === 'ExportNamedDeclaration') return asExports(node)
  if (node.type === 'MetaProperty' && node.meta.name === 'import') {
    return `({ url: require('node:url').pathToFileURL(__filename).href })`
  }
  if (node.type === 'CallExpression' && nameOf(node.callee) === AT_ONCE) return requiredAtOnce(node.arguments[0])
  // Jest allows no `import()`.
  if (node.type === 'ImportExpression' && node.source.type === 'Literal') {
    return `Promise.resolve().then(() => require(${node.source.raw}))`
  }
  return undefined
}

/** Rolldown may have added a `then`, which picks the module's exports from those of its chunk. */
function requiredAtOnce(node: Node): string {
  const [{ source }, ...picked] = nodesIn(node).filter(({ type }) =>
    /^(Import|ArrowFunction)Expression$/.test(type),
  ) as [ImportExpression, ...ArrowFunctionExpression[]]
  const members = picked.map(({ body }) => `.${nameOf((body as MemberExpression).property)}`)
  return `require(${(source as Literal).raw})${members.join('')}`
}

function asRequire({ specifiers, source }: ImportDeclaration): string {
  const required = `require(${source.raw})`
  const whole = specifiers.filter(({ type }) => type !== 'ImportSpecifier')
  const named = specifiers.flatMap((each) =>
    each.type === 'ImportSpecifier' ? `${nameOf(each.imported)}: ${each.local.name}` : [],
  )
  return `const ${[...whole.map(({ local }) => local.name), `{ ${named} }`].map((to) => `${to} = ${required}`)};`
}

function asExports({ specifiers }: ExportNamedDeclaration): string {
  return `module.exports = { ${specifiers.map(({ exported, local }) => `${nameOf(exported)}: ${nameOf(local)}`)} };`
}

function variablesOf(node: Node): string[] {
  return node.type === 'VariableDeclaration' && node.kind === 'let' ? node.declarations.map(({ id }) => nameOf(id)) : []
}

const nameOf = (node: Node): string => (node as Identifier).name
