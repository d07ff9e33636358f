// On a command line, 10001 may be a number or a postcode. The place where its parameter stands decides, and the
// compiler tells what a place takes: each kind of value is tried there.
import { interpret } from '../api/interpreting.ts'
import type { Options } from '../compiler/options/options.ts'
import { columnOf } from '../language/builder/column.ts'
import { parseExpression } from '../language/sql/parse-expression.ts'
import { type Expr, literal } from '../language/tree/expr.ts'
import { BOOLEAN } from '../types/data-type.ts'
import { unlessRaises } from '../types/errors.ts'
import { DEFAULT_LIMITS } from '../types/limits.ts'

const sample = (sql: string): Expr => parseExpression(sql, DEFAULT_LIMITS)
const TEXT = sample("'1'")
/** Only a STRING takes all of these. */
const SCALARS = ['1', 'TRUE', "DATE '2024-01-15'"].map(sample)
/** A place that takes one of these is not a STRING's. */
const NESTED = ['struct(1)', 'array(1)'].map(sample)

/** These take whatever a STRING does, but give a number a meaning of its own. */
const READS_NUMBERS = new Set(['hex', 'to_timestamp', 'to_timestamp_ltz', 'try_to_timestamp'])

/** A parameter's node, then its parent, and so on up to the root. */
type Path = readonly Expr[]

/**
 * Whether a parameter stands anywhere in the place of a STRING. With `isList`, this is asked of its elements.
 * `options.params` has a stand-in for each of the other parameters.
 */
export function standsForText(root: Expr, name: string, isList: boolean, options: Options): boolean {
  return pathsTo(name, root)
    .map(withoutTuple)
    .some((path) => {
      const [node, parent] = path
      const isSpread = parent?.kind === 'in' && parent.args[0] !== node
      const isArray = isList && !isSpread
      const compiles = (upTo: number, value: Expr): boolean => {
        const tree = replaced(path, isArray ? { kind: 'call', name: 'array', args: [value] } : value)[upTo]
        // Outside ANSI mode, a STRING cannot be told by what it takes.
        return unlessRaises(() => interpret(columnOf(tree), { ...options, ansi: true, optimize: false })) !== undefined
      }
      return takesText(path, isArray, compiles)
    })
}

/** Tuples must agree in every field at once, which stand-ins cannot. So `(a, b) IN ((:x, :y))` is read as `a = :x`. */
function withoutTuple(path: Path): Path {
  const [node, tuple, comparison, ...rest] = path
  const isTuple = (each: Expr | undefined): boolean => each?.kind === 'call' && each.name === 'struct'
  if (!isTuple(tuple) || (comparison?.kind !== 'in' && comparison?.kind !== 'compare')) return path
  const peer = comparison.args.find((arg) => arg !== tuple && isTuple(arg))?.args[tuple.args.indexOf(node)]
  if (!peer || peer.kind === 'alias') return path
  const pair: Expr = { kind: 'compare', operator: '=', args: [peer, node] }
  return [node, ...replaced([comparison, ...rest], pair)]
}

/** Looks at ever more of the expression around a parameter, until some part of it is choosy. */
function takesText(path: Path, isArray: boolean, compiles: (upTo: number, value: Expr) => boolean): boolean {
  const parent: Expr | undefined = path[1]
  if (parent?.kind === 'call' && READS_NUMBERS.has(parent.name)) return false
  if (parent?.kind === 'cast') return !isArray && parent.type.kind === 'string'
  for (let upTo = firstWholePart(path); upTo < path.length; upTo++) {
    if (!compiles(upTo, TEXT)) return false
    if (NESTED.some((value) => compiles(upTo, value))) continue
    // A STRING either converts every scalar or, as an array's element may, none. Other types take only some.
    const taken = SCALARS.filter((value) => compiles(upTo, value))
    return taken.length === 0 || taken.length === SCALARS.length
  }
  return false
}

/** Lambdas and subqueries have names of their own, so nothing inside them can be compiled alone. */
function firstWholePart(path: Path): number {
  const bindsNames = ({ kind, args }: Expr, i: number): boolean =>
    i > 0 &&
    (path[i - 1].kind === 'lambda' ||
      kind === 'exists' ||
      kind === 'scalarQuery' ||
      (kind === 'inQuery' && args[1] === path[i - 1]))
  const outermost = path.findLastIndex(bindsNames)
  if (outermost > 0) return outermost
  // Nor can a field's name be compiled without its struct.
  return path[1]?.kind === 'alias' ? 2 : 1
}

/** The path with `value` in place of its first node. Other terms of an AND or OR are left out. */
function replaced(path: Path, value: Expr): Path {
  const rebuilt = [value]
  for (let i = 1; i < path.length; i++) {
    const node = path[i]
    const child = rebuilt[i - 1]
    const isChain = node.kind === 'and' || node.kind === 'or'
    const args = isChain ? [child, literal(BOOLEAN, true)] : node.args.with(node.args.indexOf(path[i - 1]), child)
    rebuilt.push({ ...node, args })
  }
  return rebuilt
}

function pathsTo(name: string, node: Expr): Path[] {
  if (node.kind === 'parameter') return node.name === name ? [[node]] : []
  return node.args.flatMap((arg) => pathsTo(name, arg)).map((path) => [...path, node])
}
