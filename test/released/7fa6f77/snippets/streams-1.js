import { Readable } from 'node:stream'
import { text } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import { createGunzip, gzipSync } from 'node:zlib'
import { compile, filterJsonLines } from 'scheelite'

const late = compile('delay > 15')
const file = Readable.from([gzipSync('{"delay":40}\n{"delay":3}\n')])

const kept = await pipeline(file, createGunzip(), (chunks) => filterJsonLines(late, chunks), text)
console.log(kept.trim()) // {"delay":40}
