import { getOrCreate } from '../../runtime/evaluation/memoize.ts'
import { STRING, VOID } from '../../types/data-type.ts'
import { checkLimit, type Limits } from '../../types/limits.ts'
import { type Expr, type ExprOf, literal } from './expr.ts'

/** One use of a parameter. As an item of IN it `isList`, and a collection is spread. */
export interface Use {
  /** Its span includes the path. */
  readonly node: ExprOf<'parameter'>
  /** The names of the fields that follow it: `['id']` in `:user.id`. */
  readonly path: readonly string[]
  readonly isList: boolean
  /** For a list of tuples, the field names of the tuple on the left of IN. */
  readonly tuple?: readonly string[] | undefined
  /** Equal for two uses that stand for the same expressions. */
  readonly key: string
}

export interface ParameterSource {
  /** The expressions that stand for a parameter with its path: exactly one, unless it is a list. */
  read(use: Use): readonly Expr[]
  /** For a source without values: each use is the bare parameter, and its field accesses stay in the tree. */
  readonly keepsFields?: boolean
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

/** The name in `base.name` or `base['name']`. */
function fieldName(node: Expr): string | undefined {
  if (node.kind === 'field') return node.name
  const key = node.kind === 'subscript' ? node.args[1] : undefined
  return key?.kind === 'literal' && key.type === STRING ? (key.value as string) : undefined
}

export function isStruct(node: Expr): boolean {
  return node.kind === 'call' && node.name === 'struct'
}

/** As `struct` names them. Spark widens the fields of two tuples only if their names match. */
function namesInTuple({ args }: Expr): string[] {
  return args.map((arg, i) => {
    const name = arg.kind === 'column' ? arg.path.at(-1) : arg.kind === 'alias' ? arg.name : fieldName(arg)
    return name ?? `col${i + 1}`
  })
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

  /** `sought` is the subject of the IN of which the node is an item. */
  function useOf(whole: Expr, sought?: Expr): Use | undefined {
    const path: string[] = []
    let node = whole
    for (let name = fieldName(node); name !== undefined && !parameters.keepsFields; name = fieldName(node)) {
      checkLimit(limits, 'depth', path.unshift(name), whole.span)
      node = node.args[0]
    }
    if (node.kind !== 'parameter') return undefined
    const [isList, tuple] = [sought !== undefined, sought && isStruct(sought) ? namesInTuple(sought) : undefined]
    const key = JSON.stringify([node.name, path, isList, tuple])
    return { node: { ...node, span: whole.span }, path, isList, tuple, key }
  }

  function visit(node: Expr, depth: number, parent?: Expr): Expr {
    count(node)
    checkLimit(limits, 'depth', depth, node.span)
    const use = useOf(node)
    if (use) {
      const value = { ...visit(parameters.read(use)[0], depth), span: node.span }
      // As a field of a struct or a column of a query, `:user.id` is named `id`.
      const isNamed = parent && (isStruct(parent) || (parent.kind === 'select' && parent.args[1] !== node))
      const name = use.path.at(-1)
      return isNamed && name !== undefined ? { kind: 'alias', name, args: [value], span: node.span } : value
    }
    if (node.args.length === 0) return node
    const args = node.kind === 'and' || node.kind === 'or' ? terms(node) : node.kind === 'in' ? items(node) : node.args
    const visited = args.map((arg) => visit(arg, depth + 1, node))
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
    return args.flatMap((item, i) => {
      const use = i > 0 && useOf(item, args[0])
      return use ? parameters.read(use) : item
    })
  }

  return visit(root, 1)
}
