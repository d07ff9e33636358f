import { readFileSync } from 'node:fs'

/** The path of a file in the `vega-datasets` package. */
export function datasetUrl(name: string): URL {
  return new URL(`../../../../node_modules/vega-datasets/data/${name}`, import.meta.url)
}

export function readDataset(name: string): Record<string, unknown>[] {
  return JSON.parse(readFileSync(datasetUrl(name), 'utf8'))
}
