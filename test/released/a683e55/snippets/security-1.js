import { RE2JS } from 're2js'
import { compile } from 'scheelite'

const options = {
  schema: 'name STRING',
  regexEngine: RE2JS,
  limits: { textLength: 2000, valueSize: 10_000, steps: 100_000 },
}
console.log(compile("name RLIKE '^(a+)+$'", options).test({ name: `${'a'.repeat(100)}!` })) // false
try {
  compile('length(repeat(name, 1000000)) > 0', options).test({ name: 'a' })
} catch (error) {
  console.log(error.reason) // A value would be too large: limits.valueSize is 10000.
}
