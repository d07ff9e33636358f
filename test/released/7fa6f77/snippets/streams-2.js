import { compile, filterJsonLines } from 'scheelite'

const late = compile('delay > 15')
const upstream = new Response('{"delay":40}\n{"delay":3}\n')

const response = new Response(ReadableStream.from(filterJsonLines(late, upstream.body)))
console.log((await response.text()).trim()) // {"delay":40}
