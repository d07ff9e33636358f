import { once } from '../runtime/evaluation/memoize.ts'
import { NAMES_BY_FAMILY } from './function-names.ts'

export const familiesByName = /* @__PURE__ */ once(() => {
  const families = new Map<string, string>()
  for (const [family, names] of Object.entries(NAMES_BY_FAMILY)) {
    for (const name of names.split(' ')) families.set(name, family)
  }
  return families
})

/** The family of a built-in function, whether or not this bundle has it. */
export function familyOf(name: string): string | undefined {
  return familiesByName().get(name)
}

export function builtInNames(): string[] {
  return [...familiesByName().keys()]
}
