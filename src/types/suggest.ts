import { quoteName } from './data-type.ts'

const MAX_SUGGESTIONS = 3
/** Only the start of a name is compared, which keeps a huge one cheap. */
const COMPARED_LENGTH = 40

/** A sentence that offers the names nearest to a wrong one, or nothing if none resembles it. */
export function suggest(wrong: string, names: Iterable<string>): string {
  const typed = comparable(wrong)
  const nearest = [...new Set(names)]
    // The distance is at least the difference of the lengths, which rules most names out.
    .filter((name) => resemble(typed, comparable(name), Math.abs(typed.length - comparable(name).length)))
    .map((name) => ({ name, distance: editDistance(typed, comparable(name)) }))
    .filter(({ name, distance }) => resemble(typed, comparable(name), distance))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, MAX_SUGGESTIONS)
    .filter(({ distance }, _, [best]) => distance <= 1.5 * best.distance)
  return nearest.length === 0 ? '' : ` Did you mean ${nearest.map(({ name }) => quoteName(name)).join(' or ')}?`
}

/** They differ by a few typos, or one is a part of the other, as `price` is of `unit_price`. */
function resemble(a: string, b: string, distance: number): boolean {
  const [shorter, longer] = a.length < b.length ? [a, b] : [b, a]
  const slipsAllowed = longer.length === 2 ? 1 : 0.4 * longer.length
  return distance <= slipsAllowed || (shorter.length >= 3 && longer.includes(shorter))
}

/** Whether a wrong name is so near to a right one that it must have been meant. */
export function isMisspelling(wrong: string, names: readonly string[]): boolean {
  const typed = comparable(wrong)
  return names.some((name) => editDistance(typed, comparable(name)) <= typed.length / 3)
}

function comparable(name: string): string {
  return name.slice(0, COMPARED_LENGTH).toLowerCase()
}

/** An edit is a letter that is added, left out or wrong, or two that are swapped. */
function editDistance(a: string, b: string): number {
  let older: number[] = []
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j)
  for (let i = 0; i < a.length; i++) {
    const current = [i + 1]
    for (let j = 0; j < b.length; j++) {
      const isSwap = i > 0 && j > 0 && a[i] === b[j - 1] && a[i - 1] === b[j]
      const replaced = previous[j] + Number(a[i] !== b[j])
      current.push(Math.min(replaced, isSwap ? older[j - 1] + 1 : Infinity, previous[j + 1] + 1, current[j] + 1))
    }
    older = previous
    previous = current
  }
  return previous[b.length]
}
