import { argument } from '../call-argument.ts'
import type { Production } from '../grower.ts'
import { enclosed } from '../tree.ts'
import type { Shape } from './family.ts'

/** A call inside other SQL, which gives the shape's result. For a function whose own has no pool, or is random. */
export function inside(name: string, shapes: readonly Shape[], wrap: (call: string) => string): Production {
  return {
    name,
    weight: (result) => (shapes.some(([returns]) => returns === result) ? 6 : 0),
    grow(grower, result, depth) {
      const [, ...args] = grower.dice.pick(shapes.filter(([returns]) => returns === result))
      const children = args.map((each, i) => argument(grower, each, i === 0, depth))
      return enclosed(result, children, (texts) => wrap(`${name}(${texts.join(', ')})`))
    },
  }
}
