// npm run playground
import { servePlayground } from './server.ts'

// The usual port keeps links working from one start to the next.
const { url } = await servePlayground(8000).catch((error) =>
  error.code === 'EADDRINUSE' ? servePlayground(0) : Promise.reject(error),
)
console.log(`The playground is at ${url}\nPress Ctrl+C to stop it.`)
