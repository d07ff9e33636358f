// Every conversion, so that a module that is built ahead of time can import each by its name.
export { temporalConversion } from '../../intervals/row-values.ts'
export * from './conversion.ts'
export * from './moments.ts'
export * from './nested.ts'
export * from './numbers.ts'
export * from './simple.ts'
