import { compile, filterJsonLines } from 'scheelite'

function streamOf(chunks) {
  const iterator = chunks[Symbol.asyncIterator]()
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await iterator.next()
      if (done) controller.close()
      else controller.enqueue(value)
    },
    cancel: () => iterator.return(),
  })
}

const stream = streamOf(filterJsonLines(compile('delay > 15'), new Response('{"delay":40}\n').body))
console.log((await new Response(stream).text()).trim()) // {"delay":40}
