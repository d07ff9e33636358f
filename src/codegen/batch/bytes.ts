import type { Expression, Statement } from 'estree'
import type { ComparisonOperator } from '../../language/tree/expr.ts'
import { againstConstant, type Typed, type TypedOf } from '../../language/tree/typed.ts'
import type { Linker } from '../../link/linker.ts'
import { textPatterns } from '../../link/text-pattern.ts'
import { INLINE_VIEW_BYTES, type Layout } from '../../runtime/batch/layout.ts'
import { byteSet } from '../../runtime/bytes/byte-set.ts'
import { byteOrder, bytePattern, compareBytes } from '../../runtime/bytes/byte-tests.ts'
import { anyBytePattern } from '../../runtime/strings/many/forms.ts'
import { survivesUtf8 } from '../../runtime/strings/utf8.ts'
import { BOOLEAN, STRING, sameType } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import { bySign } from '../comparisons.ts'
import { asInSet } from '../in-list.ts'
import { identifier, literal } from '../nodes.ts'
import type { Present, Scope } from '../scope.ts'
import { js, jsExpr } from '../template.ts'
import type { Shortcut } from './access.ts'
import { type BatchColumns, refusal } from './columns.ts'

/** Emits a test of a row's texts. Each text is given as three expressions: a view of its bytes, a start and an end. */
type TextTest = (bytes: readonly Expression[], scope: Scope) => Expression

/** The byte set of each IN list, kept so that the code for another layout of the column need not build it again. */
const sets = new WeakMap<object, unknown>()

export function isStoredAsBytes({ type, encoding }: Layout): boolean {
  return type.kind === 'string' && (encoding === 'bytes' || encoding === 'byte views')
}

/** How often the test may read all of a text. Plain substrings share one pass, and a prefix or a suffix needs none. */
export function bytePasses(node: Typed, linker: Linker): number {
  const searches = textPatterns(node, linker)?.filter((texts) => texts.length > 2) ?? []
  const others = searches.filter((texts) => texts.length > 3 || texts[0] !== '' || texts[2] !== '').length
  return others + (others < searches.length ? 1 : 0)
}

/** Compares texts as UTF-8 bytes, without decoding them. The node's operands are constants and these columns. */
export function byteShortcut(
  node: Typed,
  operands: readonly TypedOf<'column'>[],
  linker: Linker,
): Shortcut | undefined {
  if (!sameType(node.args[0].type, STRING)) return undefined
  const test =
    operands.length > 1 ? comparingColumns(node) : (comparing(node) ?? probing(node) ?? matching(node, linker))
  if (!test) return undefined
  return (access, scope, onNull) => {
    const compute = (): Present => {
      const found = operands.map((column) => findBytes(column, access.columns, scope))
      return {
        code: found.flatMap(({ code }) => code),
        value: test(
          found.flatMap(({ bytes }) => bytes),
          scope,
        ),
      }
    }
    return access.unlessNull(operands, BOOLEAN, compute, scope, onNull)
  }
}

function findBytes(
  column: TypedOf<'column'>,
  columns: BatchColumns,
  scope: Scope,
): { code: Statement[]; bytes: Expression[] } {
  const { unit } = scope
  const { layout } = columns.storageOf(column)
  const [{ name }] = column.readers
  const [start, end] = [unit.name('from'), unit.name('to')]
  const part = (which: Parameters<typeof columns.buffer>[1]): Expression => columns.buffer(name, which, scope)
  const refuse = refusal(name, scope)
  if (layout.encoding === 'bytes') {
    const offset = (row: Expression): Expression =>
      layout.width === 1 ? jsExpr`${part('offsets')}[${row}]` : jsExpr`${part('offsets')}[2 * ${row}] >>> 0`
    const code = js`
      const ${start} = ${offset(identifier('i'))}, ${end} = ${offset(jsExpr`i + 1`)}
      if (${start} < 0 || ${start} > ${end} || ${end} > ${part('byteCount')}) ${refuse}`
    return { code, bytes: [part('bytes'), start, end] }
  }
  const [views, view, length] = [part('views'), unit.name('view'), unit.name('length')]
  const isInline = jsExpr`${length} <= ${literal(INLINE_VIEW_BYTES)}`
  const code = js`
    const ${length} = ${views}[4 * i]
    const ${view} = ${isInline} ? ${part('bytes')} : ${part('viewed')}[${views}[4 * i + 2]]
    const ${start} = ${isInline} ? 16 * (${part('start')} + i) + 4 : ${views}[4 * i + 3], ${end} = ${start} + ${length}
    if (${length} < 0 || !(${isInline} || ${start} >= 0 && ${view} !== void 0 && ${end} <= ${view}.byteLength)) ${refuse}`
  return { code, bytes: [view, start, end] }
}

const calling =
  (make: () => unknown, stem: string): TextTest =>
  (bytes, { unit }) =>
    jsExpr`${unit.reference(make(), stem)}(${bytes})`

function among(texts: readonly Value[]): TextTest | undefined {
  if (!texts.every(survivesUtf8)) return undefined
  return calling(() => sets.get(texts) ?? sets.set(texts, byteSet(texts)).get(texts), 'inSet')
}

const ordered =
  (order: TextTest, operator: ComparisonOperator): TextTest =>
  (bytes, scope) =>
    bySign(order(bytes, scope), operator)

function comparing(node: Typed): TextTest | undefined {
  const compared = againstConstant(node)
  if (!compared || !survivesUtf8(compared.value)) return undefined
  const { operator, value } = compared
  return operator === '='
    ? among([value])
    : ordered(
        calling(() => byteOrder(value as string), 'compare'),
        operator,
      )
}

function comparingColumns(node: Typed): TextTest | undefined {
  return node.kind === 'compare'
    ? ordered(
        calling(() => compareBytes, 'compareBytes'),
        node.operator,
      )
    : undefined
}

function probing(node: Typed): TextTest | undefined {
  const members = node.kind === 'in' && asInSet(node)?.members
  if (!members) return undefined
  return among(members.kind === 'values' ? (members.values as Value[]) : [members.value])
}

function matching(node: Typed, linker: Linker): TextTest | undefined {
  const patterns = textPatterns(node, linker)
  if (!patterns?.flat().every(survivesUtf8)) return undefined
  // A byte search is not charged to `limits.work`, so a pattern with a slow worst case must not use it.
  if (linker.budget.isLimited && patterns.flat().some((text) => /(.{1,4})\1{3}/s.test(text))) return undefined
  if (patterns.length > 1) return calling(() => anyBytePattern(patterns), 'matchesAny')
  const [texts] = patterns
  return texts.length === 1 ? among(texts) : calling(() => bytePattern(texts), 'matches')
}
