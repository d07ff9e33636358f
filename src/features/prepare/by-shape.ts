import type { Templates } from '../../compiler/templates.ts'
import type { Shape } from '../../language/parameters/shapes.ts'
import type { Expr } from '../../language/tree/expr.ts'
import type { ParameterSource, Use } from '../../language/tree/normalize.ts'

/** The expressions that stand for one use of a parameter, and for those before it. */
interface Items {
  readonly key: string
  readonly expressions: readonly Expr[]
  readonly before: Items | undefined
}

/** A tree that sorts templates by the shape of the first parameter, then by that of the second, and so on. */
export class ByShape {
  /** Only a leaf has templates. */
  templates: Templates | undefined = undefined
  private readonly items: Items | undefined
  private readonly branches = new Map<Shape | undefined, ByShape>()
  // A parameter nearly always has one shape, so the first that came is found without the map.
  private firstShape: Shape | undefined = undefined
  private firstBranch: ByShape | undefined = undefined

  constructor(items?: Items) {
    this.items = items
  }

  find(shape: Shape | undefined): ByShape | undefined {
    return shape === this.firstShape ? this.firstBranch : this.branches.get(shape)
  }

  add(shape: Shape, { key }: Use, expressions: readonly Expr[]): ByShape {
    const branch = new ByShape({ key, expressions, before: this.items })
    this.firstShape ??= shape
    this.firstBranch ??= branch
    this.branches.set(shape, branch)
    return branch
  }

  /** What stands for each parameter, for values of the shapes that lead here. */
  parameters(): ParameterSource {
    const byKey = new Map<string, readonly Expr[]>()
    for (let items = this.items; items; items = items.before) byKey.set(items.key, items.expressions)
    return { read: ({ key }) => byKey.get(key) as readonly Expr[] }
  }
}
