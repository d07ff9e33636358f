import { MARKS, picture, text } from './chart.ts'

const [LEFT, RIGHT, TOP, BOTTOM] = [90, 590, 44, 384]
const LINE_HEIGHT = 15

export interface LineChart {
  title: string
  across: string
  up: string
  /** The points of each line, by its name. One that was not measured is left out. */
  lines: Record<string, [x: number, y: number][]>
}

/** The whole powers of ten that cover the values, and where a value falls between two places. */
function logAxis(values: number[], from: number, to: number) {
  const [low, high] = [Math.floor(Math.log10(Math.min(...values))), Math.ceil(Math.log10(Math.max(...values)))]
  return {
    ticks: Array.from({ length: high - low + 1 }, (_, i) => Number(`1e${low + i}`)),
    place: (value: number): number => Math.round(from + ((Math.log10(value) - low) / (high - low || 1)) * (to - from)),
  }
}

/** Both axes are logarithmic, and each line has its name at its end. */
export function lineChart({ title, across, up, lines }: LineChart): string {
  const measured = Object.entries(lines)
    .map(([name, points], mark) => ({ name, mark, points: points.filter(([, y]) => y > 0) }))
    .filter(({ points }) => points.length > 0)
  const all = measured.flatMap(({ points }) => points)
  const x = logAxis(
    all.map(([value]) => value),
    LEFT,
    RIGHT,
  )
  const y = logAxis(
    all.map(([, value]) => value),
    BOTTOM,
    TOP,
  )
  const endOf = ({ points }: (typeof measured)[number]): number => y.place(points[points.length - 1][1])
  const label = (tick: number): string => tick.toLocaleString('en-US', { maximumFractionDigits: 6 })

  let labelAt = -Infinity
  const drawn = measured
    .toSorted((a, b) => endOf(a) - endOf(b))
    .map((line) => {
      const places = line.points.map(([along, height]) => [x.place(along), y.place(height)])
      const colour = /#\w+/.exec(MARKS[line.mark])?.[0]
      labelAt = Math.max(endOf(line), labelAt + LINE_HEIGHT)
      return [
        `<path d="M${places.join('L')}" fill="none" stroke="${colour}" stroke-width="2"/>`,
        ...[...places, [RIGHT + 18, labelAt]].map(
          ([left, top]) => `<use href="#m${line.mark}" x="${left}" y="${top}"/>`,
        ),
        text(RIGHT + 28, labelAt + 4, 'start', line.name),
      ].join('')
    })
  return picture(
    title,
    BOTTOM + 44,
    measured.map(({ mark }) => mark),
    [
      ...x.ticks.map(
        (tick) =>
          `<path d="M${x.place(tick)} ${TOP}V${BOTTOM}" stroke="#ddd"/>${text(x.place(tick), BOTTOM + 15, 'middle', label(tick))}`,
      ),
      ...y.ticks.map(
        (tick) =>
          `<path d="M${LEFT} ${y.place(tick)}H${RIGHT}" stroke="#ddd"/>${text(LEFT - 8, y.place(tick) + 4, 'end', label(tick))}`,
      ),
      text((LEFT + RIGHT) / 2, BOTTOM + 34, 'middle', across),
      `<g transform="rotate(-90)">${text(-(TOP + BOTTOM) / 2, 16, 'middle', up)}</g>`,
      ...drawn,
    ],
  )
}
