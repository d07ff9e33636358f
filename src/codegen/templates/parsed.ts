import type { Outline } from './outline.ts'

/** Stands for parse.ts in the built package, where each template's first part is its outline. */
export function outlineOf(parts: readonly string[]): Outline {
  return JSON.parse(parts[0])
}
