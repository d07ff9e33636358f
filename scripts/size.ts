// npm run size: what each entry adds to a page.
import { BUDGETS, kilobytesOf, pageWith } from './sizes.ts'

for (const [name, entry, budget] of BUDGETS) {
  const { minified, gzipped } = kilobytesOf(pageWith(name, entry).code)
  console.log(
    `${name} from ${entry}: ${minified.toFixed(1)} KB minified, ${gzipped.toFixed(1)} of ${budget} KB gzipped`,
  )
}
