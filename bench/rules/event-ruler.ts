import { execFile, execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { budget } from '../harness/measure.ts'
import { asEventPattern } from './languages.ts'
import type { Rule } from './workloads.ts'

/** This file runs from bench/dist/rules. */
const inSources = (name: string): string => fileURLToPath(new URL(`../../rules/${name}`, import.meta.url))
const CLASSES = fileURLToPath(new URL('classes', import.meta.url))
const JARS = join(CLASSES, 'jars.txt')
const tool = (name: string): string => (process.env.JAVA_HOME ? join(process.env.JAVA_HOME, 'bin', name) : name)

/** Below the harness's own cap, so that no JVM outlives its trial. */
const MOST_SECONDS = 40

/** Fetches the jars and compiles the driver. Without Maven or a JDK, only Event Ruler's own trials fail. */
export function installEventRuler(): void {
  try {
    mkdirSync(CLASSES, { recursive: true })
    const listJars = ['-q', '-B', '-f', inSources('pom.xml'), 'dependency:build-classpath', `-Dmdep.outputFile=${JARS}`]
    if (!existsSync(JARS)) execFileSync('mvn', listJars)
    execFileSync(tool('javac'), ['-cp', readFileSync(JARS, 'utf8'), '-d', CLASSES, inSources('EventRuler.java')])
  } catch (error) {
    console.error(`Event Ruler needs Maven and a JDK: ${(error as Error).message}`)
  }
}

/** Its answers for the first events, and its time for an event. Undefined if it takes too long. */
export async function runEventRuler(
  rules: Rule[],
  events: object[],
  answerCount: number,
): Promise<{ answers: string[][]; nanoseconds: number } | undefined> {
  const folder = mkdtempSync(join(tmpdir(), 'scheelite-bench-ruler-'))
  const written = (name: string, lines: object[]): string => {
    writeFileSync(join(folder, name), lines.map((line) => JSON.stringify(line)).join('\n'))
    return join(folder, name)
  }
  try {
    const classPath = CLASSES + delimiter + readFileSync(JARS, 'utf8')
    const files = [written('rules', rules.map(asEventPattern)), written('events', events)]
    const args = [
      ...(process.env.RULER?.split(' ') ?? []),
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
