import { Session } from './session.ts'

const session = new Session()

addEventListener('message', async ({ data, ports: [reply] }: MessageEvent<[keyof Session, unknown[]]>) => {
  const [method, args] = data
  try {
    reply.postMessage({ result: await Reflect.apply(session[method], session, args) })
  } catch (error) {
    reply.postMessage({ error: (error as Error).message })
  }
})
