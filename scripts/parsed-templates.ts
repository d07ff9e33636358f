import type { TaggedTemplateExpression } from 'estree'
import MagicString from 'magic-string'
import type { Plugin } from 'rolldown'
import { compactNodeOf } from '../src/codegen/templates/parse.ts'
import { nodesIn, type Placed } from './syntax.ts'

/** Whether the template is an expression. Undefined for one that is not JavaScript. */
function isExpression({ tag }: TaggedTemplateExpression, file: string): boolean | undefined {
  const last = tag.type === 'MemberExpression' ? tag.property : tag
  if (last.type !== 'Identifier' || (last.name !== 'js' && last.name !== 'jsExpr')) return undefined
  // The `js` that a function's entry is handed makes expressions.
  return last.name === 'jsExpr' || /[\\/]src[\\/]functions[\\/]/.test(file)
}

/** Replaces the text of each template with its compact node, and the parser with a reader of those. */
export const parsedTemplates: Plugin = {
  name: 'parsed-templates',
  resolveId: {
    filter: { id: /templates\/parse\.ts$/ },
    handler(source, importer) {
      return this.resolve(source.replace('parse.ts', 'parsed.ts'), importer)
    },
  },
  transform: {
    filter: { id: /\.ts$/, code: /\bjs(Expr)?`/ },
    handler(code, file) {
      const edited = new MagicString(code)
      for (const template of nodesIn(this.parse(code, { lang: 'ts' }))) {
        if (template.type !== 'TaggedTemplateExpression') continue
        const asExpression = isExpression(template, file)
        if (asExpression === undefined) continue
        const parts = template.quasi.quasis.map(({ value }) => value.cooked as string)
        const json = JSON.stringify(compactNodeOf(parts, asExpression)).replace(/[\\`$]/g, '\\$&')
        const { start, end } = template.quasi as Placed<object>
        const holes = template.quasi.expressions as Placed<object>[]
        // Everything around the holes is written anew, and the holes stay where they are.
        const starts = [start, ...holes.map((hole) => hole.end)]
        const ends = [...holes.map((hole) => hole.start), end]
        for (const [i, from] of starts.entries()) {
          edited.update(from, ends[i], (i === 0 ? `\`${json}` : '}') + (i === holes.length ? '`' : '${'))
        }
      }
      return { code: edited.toString(), map: edited.generateMap({ hires: 'boundary' }) }
    },
  },
}
