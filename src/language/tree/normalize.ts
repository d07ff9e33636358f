import { getOrCreate } from '../../runtime/evaluation/memoize.ts'
import { VOID } from '../../types/data-type.ts'
import { checkLimit, type Limits } from '../../types/limits.ts'
import { type Expr, type ExprOf, literal } from './expr.ts'

/** A place where a parameter stands. As an item of IN it `isList`, and a collection is spread. */
export interface Use {
  readonly node: ExprOf<'parameter'>
  readonly isList: boolean
  /** Equal for two uses that stand for the same expressions. */
  readonly key: string
}

export interface ParameterSource {
  /** The expressions that stand for a parameter: exactly one, unless it is a list. */
  read(use: Use): readonly Expr[]
}

/** The first use of each parameter as a value and as a list, in the order in which `normalize` reads them. */
export function usesIn(root: Expr, limits: Limits): { uses: Use[]; normalized: Expr } {
  const uses = new Map<string, Use>()
  const read = (use: Use): Expr[] => {
    getOrCreate(uses, use.key, () => use)
    return [literal(VOID, null)]
  }
  const normalized = normalize(root, { read }, limits)
  return { uses: [...uses.values()], normalized }
}

function useOf(node: ExprOf<'parameter'>, isList: boolean): Use {
  return { node, isList, key: `${isList} ${node.name}` }
}

/**
 * Brings parsed and built expressions to one form: parameters are slots, chains of AND and OR are flat, and the size
 * is within the limits, so that later passes may recurse freely.
 */
export function normalize(root: Expr, parameters: ParameterSource, limits: Limits): Expr {
  let nodes = 0

  function count(node: Expr): void {
    checkLimit(limits, 'nodes', ++nodes, node.span)
  }

  function visit(node: Expr, depth: number): Expr {
    count(node)
    checkLimit(limits, 'depth', depth, node.span)
    if (node.kind === 'parameter') return { ...visit(parameters.read(useOf(node, false))[0], depth), span: node.span }
    if (node.args.length === 0) return node
    const args = node.kind === 'and' || node.kind === 'or' ? terms(node) : node.kind === 'in' ? items(node) : node.args
    const visited = args.map((arg) => visit(arg, depth + 1))
    const isSame = visited.length === node.args.length && visited.every((arg, i) => arg === node.args[i])
    return isSame ? node : { ...node, args: visited }
  }

  /** Iterative, since the builder nests a chain once for each term. */
  function terms(chain: Expr): Expr[] {
    const found: Expr[] = []
    const pending = [chain]
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node.kind !== chain.kind) found.push(node)
      else {
        count(node)
        for (let i = node.args.length - 1; i >= 0; i--) pending.push(node.args[i])
      }
    }
    return found
  }

  function items({ args }: Expr): readonly Expr[] {
    if (!args.some(({ kind }) => kind === 'parameter')) return args
    return args.flatMap((item, i) => (i > 0 && item.kind === 'parameter' ? parameters.read(useOf(item, true)) : item))
  }

  return visit(root, 1)
}
