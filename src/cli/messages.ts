import { printable } from '../features/files/errors.ts'

/** A line on standard error. */
export function report(text: string): void {
  console.error(`scheelite: ${printable(text)}`)
}

export function warn(text: string): void {
  report(`warning: ${text}`)
}
