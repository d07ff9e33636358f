// The entry for editors of filters. It needs no particular one.

export { complete } from './api/complete.ts'
export { functionReference } from './features/editor/reference.ts'
