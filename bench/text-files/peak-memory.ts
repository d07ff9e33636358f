// Preloaded into a process, this makes it say on standard error how many kilobytes it held at most.
import { isMainThread } from 'node:worker_threads'

if (isMainThread) process.on('exit', () => console.error(process.resourceUsage().maxRSS))
