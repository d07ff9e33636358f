// V8 keeps `holder[name]` fast only while that site in the source has seen one name, and closures share their sites.
// After a second name, a read takes several times as long. So the first names that are requested get a site each.

/** Gives INHERITED, and reads nothing, if `Object.prototype` has the name, which it may gain at any time. */
export type PropertyReader = (holder: Record<string, unknown>, name: string) => unknown

export const INHERITED = Symbol()

const { prototype } = Object

const READERS: readonly PropertyReader[] = [
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
  (holder, name) => (name in prototype ? INHERITED : holder[name]),
]

/** The name that each reader serves. The last reader serves all the others. This changes speed, and never a result. */
const names: string[] = []

export function propertyReader(name: string): PropertyReader {
  if (names.length < READERS.length - 1 && !names.includes(name)) names.push(name)
  return READERS.at(names.indexOf(name)) as PropertyReader
}

/** Interns a string, so that V8 compares it by address. Any other value is unchanged. */
export function interned<Given>(value: Given): Given {
  return typeof value === 'string' ? (Object.keys({ [value]: 0 })[0] as Given) : value
}
