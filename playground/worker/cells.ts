// Turns the cells of a CSV file into values, a column at a time.

type DecimalMark = '.' | ','

const NUMERALS: Record<DecimalMark, RegExp> = {
  '.': /^[-+−]?(?=\.?\d)(\d*|[1-9]\d{0,2}([,'’\s]\d{3})+)(\.\d*)?(e[-+]?\d+)?$/i,
  ',': /^[-+−]?(?=,?\d)(\d*|[1-9]\d{0,2}([.'’\s]\d{3})+)(,\d+)?(e[-+]?\d+)?$/i,
}
/** A postcode or a phone number would lose its first character as a number. */
const CODE = /^(0\d+|\+\d{7,})$/
/** As Python, R and JavaScript write it. */
const INFINITY = /^[-+]?inf(inity)?$/i
const MISSING = /^(n\/?a|null|none|nan|\\N|[-–—?]|#[A-Z/0]+[!?]?)$/i
/** Such as `$5`, `12%` or `31/01/2024`, which do not sort as the numbers or dates that they stand for. */
const LOOKS_LIKE_VALUE =
  /^(?!\d{4}-\d\d-\d\d)([-(]?\p{Sc}?\s?[-+]?\d[-\d\s.,/:]*[%)\p{Sc}]?( ?[AP]M)?|\d\d?[- ]\p{L}{3,9}[- ]\d{2,4}|\p{L}{3,9} \d\d?, \d{4})$/u

export function readColumns(
  names: readonly string[],
  texts: readonly (readonly string[])[],
  delimiter: string,
): { columns: unknown[][]; notes: string[] } {
  const present = texts.map((cells) => cells.filter((cell) => cell !== '' && !MISSING.test(cell)))
  const marks = present.map(fittingMarks)
  const usualMark = marks.some((fitting) => fitting.join('') === ',') ? ',' : '.'
  const notes: string[] = []

  const columns = texts.map((cells, i): unknown[] => {
    const note = (text: string): void => void notes.push(`${names[i]}: ${text}`)
    const convert = (read: (cell: string) => unknown): unknown[] => {
      const missing = cells.find((cell) => MISSING.test(cell))
      if (missing) note(`"${missing}" is read as NULL.`)
      return cells.map((cell) => (cell === '' || MISSING.test(cell) ? null : read(cell)))
    }
    if (marks[i].length > 0) {
      const mark = marks[i].length === 1 ? marks[i][0] : usualMark
      const doubtful = delimiter === ';' || mark === ',' ? /[.,]/ : /,/
      const cell = marks[i].length > 1 && present[i].find((each) => doubtful.test(each))
      if (cell) note(`"${cell}" is read as ${numberIn(cell, mark)}.`)
      return convert((each) => numberIn(each, mark))
    }
    if (present[i].length > 0 && present[i].every((cell) => /^(true|false)$/i.test(cell))) {
      return convert((cell) => cell.toLowerCase() === 'true')
    }
    const sample = present[i].slice(0, 100)
    if (2 * sample.filter((cell) => LOOKS_LIKE_VALUE.test(cell)).length > sample.length) {
      const odd = present[i].find((cell) => CODE.test(cell) || !NUMERALS[usualMark].test(cell))
      note(`read as text, since it holds "${odd}".`)
    }
    return cells.map((cell) => cell || null)
  })
  return { columns, notes }
}

/** The decimal marks with which every cell is a number. */
function fittingMarks(cells: readonly string[]): DecimalMark[] {
  const finite = cells.filter((cell) => !INFINITY.test(cell))
  if (finite.length === 0 || finite.some((cell) => CODE.test(cell))) return []
  return (['.', ','] as const).filter((mark) => finite.every((cell) => NUMERALS[mark].test(cell)))
}

function numberIn(cell: string, mark: DecimalMark): number | bigint {
  if (INFINITY.test(cell)) return cell.startsWith('-') ? -Infinity : Infinity
  const separators = mark === '.' ? /[,'’\s]/g : /[.'’\s]/g
  const numeral = cell.replace(separators, '').replace(',', '.').replace('−', '-')
  const number = Number(numeral)
  return !Number.isSafeInteger(number) && /^-?\d+$/.test(numeral) ? BigInt(numeral) : number
}
