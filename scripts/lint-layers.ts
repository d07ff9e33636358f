// Part of npm run lint.
import { violations } from './layers.ts'

for (const message of violations()) {
  console.error(message)
  process.exitCode = 1
}
