// A deny list that a stream of changes feeds, while one compiled filter checks requests against it.
//
//   printf '+ 7\n? 7\n- 7\n? 7\n' | npx tsx examples/deny-list.ts
//
// Each line is `+ id` to deny a user, `- id` to allow one again, or `? id` for a request.
import { createInterface } from 'node:readline'
import { compile, ExpressionError, liveSet } from 'scheelite'

const denied = liveSet('BIGINT')
const allowed = compile('user_id NOT IN (:denied)', { schema: 'user_id BIGINT', params: { denied } })

function handle(line: string): void {
  // The id stays text, which is read exactly. As a number, one beyond 2^53 would be rounded.
  const [action, id] = line.trim().split(/\s+/)
  if (action === '+') denied.add(id)
  else if (action === '-') denied.delete(id)
  else if (action === '?') console.log(`${id} is ${allowed.test({ user_id: id }) ? 'allowed' : 'denied'}`)
  else if (action !== '') console.error(`Skipped "${line}": a line starts with +, - or ?.`)
}

for await (const line of createInterface({ input: process.stdin })) {
  try {
    handle(line)
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error
    // A change that is refused leaves the list as it was, so the stream can go on.
    console.error(`Skipped "${line}": ${error.reason}`)
  }
}
console.log(`${denied.size} denied at the end`)
