export { type Dataset, dataset } from './api/dataset.ts'
export type { DatasetOptions } from './features/files/dataset.ts'
