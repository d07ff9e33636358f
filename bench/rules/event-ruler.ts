import { execFile, execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { budget } from '../harness/measure.ts'
import type { Stream } from './events.ts'
import { asEventPattern } from './languages.ts'
import type { Workload } from './matching.ts'

/** This file runs from bench/dist/rules. */
const inSources = (name: string): string => fileURLToPath(new URL(`../../rules/${name}`, import.meta.url))
const CLASSES = fileURLToPath(new URL('classes', import.meta.url))
const JARS = join(CLASSES, 'jars.txt')
const tool = (name: string): string => (process.env.JAVA_HOME ? join(process.env.JAVA_HOME, 'bin', name) : name)

/** Below the harness's own cap, so that no JVM outlives its trial. */
const MOST_SECONDS = 60

/** Fetches the jars and compiles the driver. Without Maven or a JDK, only Event Ruler's own trials fail. */
export function installEventRuler(): void {
  try {
    mkdirSync(CLASSES, { recursive: true })
    const listJars = ['-q', '-B', '-f', inSources('pom.xml'), 'dependency:build-classpath', `-Dmdep.outputFile=${JARS}`]
    execFileSync('mvn', listJars)
    execFileSync(tool('javac'), ['-cp', readFileSync(JARS, 'utf8'), '-d', CLASSES, inSources('EventRuler.java')])
  } catch (error) {
    console.error(`Event Ruler needs Maven and a JDK: ${(error as Error).message}`)
  }
}

/**
 * Event Ruler tests fields in the order of their names, and is many times slower if a range comes first. So each name
 * that rules use gets a digit before it, which puts the texts before the numbers.
 */
function inBestOrder({ owner, kind, text, tags, level, size }: Stream): (value: object) => string {
  const names = [owner, kind, text, tags, level, size].flatMap((field) => field?.path.split('.') ?? [])
  const ranked = [...new Set(names)]
  const renamed = (name: string): string => (ranked.includes(name) ? ranked.indexOf(name) + name : name)
  return (value) => JSON.stringify(value).replace(/"(\w+)":/g, (_, name) => `"${renamed(name)}":`)
}

/** Its answers for the first events, and its time for an event. Undefined if it takes too long. */
export async function runEventRuler(
  { rules, events, stream }: Workload,
  answerCount: number,
): Promise<{ answers: string[][]; nanoseconds: number } | undefined> {
  const folder = mkdtempSync(join(tmpdir(), 'scheelite-bench-ruler-'))
  const written = (name: string, lines: object[]): string => {
    writeFileSync(join(folder, name), lines.map(inBestOrder(stream)).join('\n'))
    return join(folder, name)
  }
  try {
    const classPath = CLASSES + delimiter + readFileSync(JARS, 'utf8')
    const files = [written('rules', rules.map(asEventPattern)), written('events', events)]
    const args = [
      '-XX:+UseSerialGC',
      '-Xms1g',
      '-Xmx6g',
      '-cp',
      classPath,
      'EventRuler',
      ...files,
      `${answerCount}`,
      `${budget}`,
    ]
    const { stdout } = await promisify(execFile)(tool('java'), args, {
      timeout: MOST_SECONDS * 1000,
      maxBuffer: 1 << 28,
    })
    const lines = stdout.split(/\r?\n/)
    const answers = lines.slice(0, answerCount).map((line) => (line === '' ? [] : line.split(',')))
    return { answers, nanoseconds: Number(lines[answerCount]) }
  } catch (error) {
    if ((error as { killed?: boolean }).killed) return undefined
    throw error
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}
