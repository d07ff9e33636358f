// The script of a worker thread that reads files.

import { type MessagePort, parentPort } from 'node:worker_threads'
import { serve } from '../features/files/threads/serve.ts'
import { fileTools } from './files-tools.ts'

const port = parentPort as MessagePort
port.on(
  'message',
  serve(fileTools(), (answer) => port.postMessage(answer)),
)
