import { NAMES_BY_FAMILY } from './names.ts'

/** The family of a built-in function, whether or not this bundle has it. */
export function familyOf(name: string): string | undefined {
  return Object.keys(NAMES_BY_FAMILY).find((family) => NAMES_BY_FAMILY[family].split(' ').includes(name))
}

export function builtInNames(): string[] {
  return Object.values(NAMES_BY_FAMILY).join(' ').split(' ')
}
