import type { ClassBody } from 'estree'
import MagicString from 'magic-string'
import type { Plugin } from 'rolldown'
import { nodesIn, type Placed } from './syntax.ts'

type Member = Placed<ClassBody['body'][number]> & { accessibility?: string; key?: Placed }

/** Turns `private name` into `#name`, which a minifier may shorten, if its class uses it only as `this.name`. */
export const privateNames: Plugin = {
  name: 'private-names',
  transform: {
    filter: { id: /\.ts$/, code: /^ {2}private /m },
    handler(code) {
      const edited = new MagicString(code)
      const textOf = ({ start, end }: Placed<object>): string => code.slice(start, end)
      for (const body of nodesIn(this.parse(code, { lang: 'ts' }))) {
        if (body.type !== 'ClassBody') continue
        const inside = nodesIn(body)
        const destructured = inside.flatMap((node) => (node.type === 'ObjectPattern' ? textOf(node).split(/\W+/) : []))
        for (const { accessibility, key, start } of body.body as Member[]) {
          if (accessibility !== 'private' || key?.type !== 'Identifier' || key.name === 'constructor') continue
          const uses = inside.filter(
            (node) =>
              node.type === 'MemberExpression' && !node.computed && textOf(node.property as Placed) === key.name,
          )
          if (destructured.includes(key.name) || uses.some((use) => textOf(use) !== `this.${key.name}`)) continue
          edited.remove(start, start + 'private '.length).appendRight(key.start, '#')
          for (const use of uses) edited.appendRight(use.start + 'this.'.length, '#')
        }
      }
      return { code: edited.toString(), map: edited.generateMap({ hires: 'boundary' }) }
    },
  },
}
