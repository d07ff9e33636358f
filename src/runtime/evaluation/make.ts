/**
 * Calls an exported function with plain data, or with what other such calls gave. A module that is built ahead of time
 * repeats these calls, and so carries only the functions that they name.
 */
export type Make = <Args extends unknown[], Made>(factory: (...args: Args) => Made, ...args: Args) => Made

export const makeNow: Make = (factory, ...args) => factory(...args)
