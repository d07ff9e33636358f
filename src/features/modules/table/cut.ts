// Cuts a bundle into its declarations, and an object literal into its members, and finds what each refers to.

import { type AnyNode, type Comment, type Identifier, type ObjectExpression, parse } from 'acorn'
import { type Pieces, pieceAt } from './table.ts'

interface Piece {
  readonly number: number
  text: string
  readonly needs: Piece[]
  readonly syntax: AnyNode | undefined
}

/** No inner name of the bundle may hide an outer one. `locals` has the name behind each of its exports. */
export function cut(bundle: string): { pieces: Pieces; locals: Record<string, string> } {
  const comments: Comment[] = []
  const { body } = parse(bundle, { ecmaVersion: 2022, sourceType: 'module', onComment: comments })
  const cutter = new Cutter(bundle)
  const locals: Record<string, string> = {}
  for (const statement of body) {
    while (comments[0]?.start < statement.start) cutter.addComment(comments.shift() as Comment)
    if (statement.type !== 'ExportNamedDeclaration') cutter.addStatement(statement)
    else for (const { exported, local } of statement.specifiers) locals[nameOf(exported)] = nameOf(local)
  }
  return { pieces: cutter.finish(new Set(Object.values(locals))), locals }
}

class Cutter {
  private readonly bundle: string
  private readonly pieces: Piece[] = []
  private readonly paths: Record<string, number> = Object.create(null)
  /** What every declaration of the current file needs: its licence, and its statements that declare nothing. */
  private file = this.add('')

  constructor(bundle: string) {
    this.bundle = bundle
  }

  addComment(comment: Comment): void {
    if (comment.value === '! file') this.file = this.add('')
    else this.file.text += `${this.textOf(comment)}\n`
  }

  addStatement(statement: AnyNode): void {
    if (statement.type === 'VariableDeclaration') {
      for (const declarator of statement.declarations) {
        const { id, init } = declarator
        if (id.type === 'Identifier' && canSplit(init))
          this.addObject(id.name, init, `var ${id.name}=`, ';\n', this.file)
        else this.declare(id, this.add(`var ${this.textOf(declarator)};\n`, [this.file], declarator))
      }
    } else if (statement.type === 'FunctionDeclaration' && statement.id) {
      this.declare(statement.id, this.add(`${this.textOf(statement)}\n`, [this.file], statement))
    } else this.file.needs.push(this.add(`${this.textOf(statement)};\n`, [], statement))
  }

  finish(exported: ReadonlySet<string>): Pieces {
    const needs = this.pieces.map(({ needs, syntax }) => {
      const named = pathsIn(syntax).flatMap((path) => pieceAt(path, this.paths) ?? [])
      return [...new Set([...needs.map(({ number }) => number), ...named])]
    })
    const paths = Object.entries(this.paths).filter(([path]) => exported.has(path.split('.')[0]))
    return { texts: this.pieces.map(({ text }) => text), needs, paths: Object.fromEntries(paths) }
  }

  private declare(pattern: AnyNode, piece: Piece): void {
    for (const [name] of pathsIn(pattern)) this.paths[name] = piece.number
  }

  /** Gives an empty piece that needs every member. */
  private addObject(path: string, object: ObjectExpression, before: string, after: string, outer: Piece): Piece {
    const opening = this.add(`${before}{`, [outer])
    const members = object.properties.map((member) => {
      const isPlain = member.type === 'Property' && !member.computed && member.kind === 'init'
      const key = isPlain && member.key.type === 'Identifier' && member.key.name
      if (key && canSplit(member.value)) return this.addObject(`${path}.${key}`, member.value, `${key}:`, ',', opening)
      const piece = this.add(`${this.textOf(member)},`, [opening], member)
      if (key) this.paths[`${path}.${key}`] = piece.number
      // A spread or a computed key may replace any member.
      if (!isPlain) opening.needs.push(piece)
      return piece
    })
    opening.needs.push(this.add(`}${after}`))
    const whole = this.add('', [opening, ...members])
    this.paths[path] = whole.number
    return whole
  }

  private add(text: string, needs: Piece[] = [], syntax?: AnyNode): Piece {
    const piece = { number: this.pieces.length, text, needs, syntax }
    this.pieces.push(piece)
    return piece
  }

  private textOf({ start, end }: { start: number; end: number }): string {
    return this.bundle.slice(start, end)
  }
}

/** A method that uses `this` may read any member. */
function canSplit(node: AnyNode | null | undefined): node is ObjectExpression {
  const usesThis = (inner: AnyNode): boolean => inner.type === 'ThisExpression' || childrenOf(inner).some(usesThis)
  return node?.type === 'ObjectExpression' && !usesThis(node)
}

/** Each variable that the code names, with the members that it reads from it at once: `a.b.c` gives `[a, b, c]`. */
function pathsIn(node: AnyNode | undefined): string[][] {
  if (!node) return []
  const path = asPath(node)
  return path ? [path] : childrenOf(node).flatMap(pathsIn)
}

function asPath(node: AnyNode): string[] | undefined {
  if (node.type === 'Identifier') return [node.name]
  if (node.type !== 'MemberExpression' || node.computed) return undefined
  return asPath(node.object)?.concat(nameOf(node.property))
}

/** Without the names of members. */
function childrenOf(node: AnyNode): AnyNode[] {
  const isComputed = 'computed' in node && node.computed
  return Object.entries(node)
    .filter(([field]) => isComputed || (field !== 'key' && field !== 'property'))
    .flatMap(([, child]) => child)
    .filter((child) => typeof child?.type === 'string')
}

const nameOf = (node: AnyNode): string => (node as Identifier).name
