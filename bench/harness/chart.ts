import { figure } from './report.ts'
import type { Grid, Outcome } from './suite.ts'

const [WIDTH, LEFT, RIGHT, TOP, ROW_HEIGHT] = [760, 250, 735, 62, 19]

/** Each has a shape as well as a colour, for readers who cannot tell the colours apart. */
export const MARKS = [
  '<circle r="5" fill="#0072b2"/>',
  '<rect x="-4" y="-4" width="8" height="8" fill="#e69f00"/>',
  '<path d="M0-5.5 5.5 0 0 5.5-5.5 0z" fill="#009e73"/>',
  '<path d="M0-5 5 4H-5z" fill="#cc79a7"/>',
  '<path d="M-4-4 4 4M4-4-4 4" stroke="#555" stroke-width="2"/>',
  '<path d="M0 5 5-4H-5z" fill="#d55e00"/>',
]

export function text(left: number, top: number, anchor: string, content: string | number): string {
  return `<text x="${left}" y="${top}" text-anchor="${anchor}">${content}</text>`
}

/** A chart's parts on a white ground, under its title. They may use these of the marks. */
export function picture(title: string, height: number, marks: number[], parts: string[]): string {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" font-size="12" fill="#222">`,
    `<title>${title}</title>`,
    `<defs>${marks.map((mark) => `<g id="m${mark}">${MARKS[mark]}</g>`).join('')}</defs>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    `<g font-size="14" font-weight="bold">${text(WIDTH / 2, 22, 'middle', title)}</g>`,
    ...parts,
    '</svg>\n',
  ].join('\n')
}

export interface ChartLabels {
  title: string
  axis: string
  contenders: string[]
}

/** A row for each workload and a mark for each contender, on a logarithmic axis. */
export function dotChart(outcomes: Grid<Outcome>, { title, axis, contenders }: ChartLabels): string {
  const points = Object.values(outcomes).flatMap((outcome, row) =>
    contenders.map((name, mark) => ({ row, mark, value: figure(outcome[name]) })).filter(({ value }) => value > 0),
  )
  const powers = points.map(({ value }) => Math.log10(value))
  const [low, high] = [Math.floor(Math.min(0, ...powers)), Math.ceil(Math.max(1, ...powers))]
  const x = (power: number): number => Math.round(LEFT + ((power - low) / (high - low)) * (RIGHT - LEFT))
  const y = (row: number): number => TOP + row * ROW_HEIGHT + 10
  const bottom = TOP + Object.keys(outcomes).length * ROW_HEIGHT
  const height = bottom + 44
  const use = (mark: number, left: number, top: number): string => `<use href="#m${mark}" x="${left}" y="${top}"/>`
  const shown = [...new Set(points.map(({ mark }) => mark))].sort()

  return picture(title, height, shown, [
    ...shown.map((mark, i) => use(mark, LEFT + 100 * i, 43) + text(LEFT + 100 * i + 10, 47, 'start', contenders[mark])),
    ...Object.keys(outcomes).map(
      (name, row) => `<path d="M${LEFT} ${y(row)}H${RIGHT}" stroke="#eee"/>${text(LEFT - 10, y(row) + 4, 'end', name)}`,
    ),
    ...Array.from({ length: high - low + 1 }, (_, i) => low + i).map(
      (power) =>
        `<path d="M${x(power)} ${TOP}V${bottom}" stroke="#ccc"/>${text(x(power), bottom + 15, 'middle', Number(`1e${power}`))}`,
    ),
    text((LEFT + RIGHT) / 2, bottom + 34, 'middle', axis),
    points.map(({ row, mark, value }) => use(mark, x(Math.log10(value)), y(row))).join(''),
  ])
}
