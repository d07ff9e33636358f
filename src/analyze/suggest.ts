import { quoteName } from '../types/data-type.ts'

const MAX_SUGGESTIONS = 3
/** Only the start of a name is compared, which keeps a huge one cheap. */
const COMPARED_LENGTH = 40

/** A sentence that offers the names nearest to a wrong one, or nothing if there are no names. */
export function suggest(wrong: string, names: Iterable<string>): string {
  const nearest = Array.from(names, (name) => ({ name, distance: editDistance(comparable(wrong), comparable(name)) }))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, MAX_SUGGESTIONS)
    .filter(({ distance }, _, [best]) => distance <= 1.5 * best.distance)
  return nearest.length === 0 ? '' : ` Did you mean ${nearest.map(({ name }) => quoteName(name)).join(' or ')}?`
}

/** Whether a wrong name is so near to a right one that it must have been meant. */
export function isMisspelling(wrong: string, names: readonly string[]): boolean {
  const typed = comparable(wrong)
  return names.some((name) => editDistance(typed, comparable(name)) <= typed.length / 3)
}

function comparable(name: string): string {
  return name.slice(0, COMPARED_LENGTH).toLowerCase()
}

function editDistance(a: string, b: string): number {
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j)
  for (let i = 0; i < a.length; i++) {
    const current = [i + 1]
    for (let j = 0; j < b.length; j++) {
      current.push(Math.min(previous[j] + Number(a[i] !== b[j]), previous[j + 1] + 1, current[j] + 1))
    }
    previous = current
  }
  return previous[b.length]
}
