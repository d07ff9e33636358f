// The first lines of a file, from which its layout and its types are taken.
import { utf8OrNothing } from '../text/text.ts'
import { Cells, type Dialect, isComment, isEmptyRow } from './cells.ts'

export interface HeadRow {
  readonly text: string
  readonly line: number
  /** A later line, if a quoted cell holds line breaks, and Infinity if it is not closed. */
  readonly lastLine: number
  /** 0 if the row is broken. */
  readonly width: number
}

export class Head {
  /** It holds no UTF-8 beyond ASCII, so that the file may be in Windows-1252. */
  readonly mayBeWindows1252: boolean
  readonly isWindows1252: boolean
  readonly isDamaged: boolean
  readonly text: string
  /** Each line, and then its break. */
  private readonly pieces: string[]

  /** The bytes start at the start of their buffer. */
  constructor(bytes: Uint8Array, isEncodingKnown: boolean) {
    const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes)
    const isUtf8 = !text.includes('\ufffd') || utf8OrNothing(new DataView(bytes.buffer), 0, bytes.length) !== undefined
    this.mayBeWindows1252 = !isEncodingKnown && !/[\x80-\ufffc]/.test(text)
    this.isWindows1252 = !isUtf8 && this.mayBeWindows1252
    this.isDamaged = !isUtf8 && !this.mayBeWindows1252
    this.text = this.isWindows1252 ? windows1252(bytes) : text
    this.pieces = this.text.split(/(\r\n?|\n)/)
  }

  /** Up to so many rows, from this line on. */
  rows(dialect: Dialect, firstLine: number, most = Infinity, keepsEmptyRows = false): HeadRow[] {
    const rows: HeadRow[] = []
    for (const row of this.eachRow(new Cells(dialect), firstLine, keepsEmptyRows)) if (rows.push(row) >= most) break
    return rows
  }

  /** Comments and blank lines are left out. When a whole row is yielded, `cells` holds it. */
  *eachRow(cells: Cells, firstLine: number, keepsEmptyRows = false): Generator<HeadRow> {
    const { pieces } = this
    const { dialect } = cells
    for (let i = 2 * (firstLine - 1); i < pieces.length; i += 2) {
      const line = i / 2 + 1
      let text = pieces[i][0] === '\ufeff' ? pieces[i].slice(1) : pieces[i]
      const isGap = isEmptyRow(text, dialect) && !(keepsEmptyRows && text.includes(dialect.delimiter))
      if (isGap || isComment(text, dialect)) continue
      let shape = cells.load(text)
      if (shape === 'open') {
        do {
          i += 2
          if (i >= pieces.length) return yield { text, line, lastLine: Infinity, width: 0 }
          text += pieces[i - 1] + pieces[i]
        } while (cells.staysOpen(pieces[i]))
        shape = cells.load(text)
      }
      yield { text, line, lastLine: i / 2 + 1, width: shape === 'whole' ? cells.count : 0 }
    }
  }
}

let decoder: TextDecoder | undefined

export function windows1252(bytes: Uint8Array): string {
  decoder ??= new TextDecoder('windows-1252')
  // Without `stream`, some releases of Node read it as Latin-1.
  return decoder.decode(bytes, { stream: true })
}
