import { generate } from 'astring'
import type { Expression, Identifier, Program, Statement } from 'estree'
import type { Linker } from '../link/linker.ts'
import { type Make, makeNow } from '../runtime/evaluation/make.ts'
import { getOrCreate } from '../runtime/evaluation/memoize.ts'
import type { Span } from '../types/errors.ts'
import { checkLimit } from '../types/limits.ts'
import type { Settings } from '../types/value.ts'
import { Names } from './names.ts'
import { identifier, literal } from './nodes.ts'
import { js, jsExpr } from './template.ts'
import type { Tuning } from './tuning.ts'

/** The body of a function that takes `constants` and returns the entry point. */
export interface Generated {
  readonly source: string
  readonly constants: readonly unknown[]
}

const CONSTANTS = identifier('constants')

/** One piece of generated source: its names, its constants and its helper functions. */
export class Unit {
  readonly linker: Linker
  readonly settings: Settings
  readonly tuning: Tuning
  /** Builds the values passed to `reference`, other than plain data, runtime exports and what the linker gives. */
  readonly make: Make
  private readonly names = new Names()
  private lastVariableId = 0
  protected readonly references = new Map<unknown, Identifier>()
  private readonly built = new Map<unknown, unknown>()
  /** Printed as soon as they are made, so that their trees can be freed and their size is known. */
  protected readonly helpers: string[] = []
  private size = 0
  protected readonly declared = new Set<Statement[]>()
  private readonly spans: (Span | undefined)[] = []

  constructor(linker: Linker, tuning: Tuning, make = makeNow) {
    this.linker = linker
    this.settings = linker.settings
    this.tuning = tuning
    this.make = make
  }

  /** A fresh name. The stem is one of the generator's own words, or comes from `stemFrom`. */
  name(stem: string): Identifier {
    return this.names.fresh(stem)
  }

  /**
   * An id for a variable node that the generator creates. The analyzer's ids count up from 0, and these down from -1.
   */
  newVariableId(): number {
    return --this.lastVariableId
  }

  /** Builds a runtime object the first time that its key is asked for. */
  once<Built>(key: unknown, build: () => Built): Built {
    return getOrCreate(this.built, key, build) as Built
  }

  /** A name for a value that lives outside the source. Generated code reaches nothing in any other way. */
  reference(value: unknown, stem: string): Identifier {
    return getOrCreate(this.references, value, () => this.name(stem))
  }

  /** An expression for a place in the SQL text, to give to an error. */
  place(span: Span | undefined): Expression {
    return jsExpr`${this.reference(this.spans, 'places')}[${literal(this.spans.push(span) - 1)}]`
  }

  /** Puts these statements at the top, once. */
  declare(statements: Statement[]): void {
    this.declared.add(statements)
  }

  /** Runs these statements once for each instance, after the constants that they use have their names. */
  keep(statements: readonly Statement[]): void {
    this.helpers.push(this.print(statements))
  }

  helper(stem: string, parameters: readonly Identifier[], body: readonly Statement[]): Identifier {
    const name = this.name(stem)
    this.keep(js`function ${name}(${parameters}) { ${body} }`)
    return name
  }

  finish(entry: Expression): Generated {
    const names = [...this.references.values()]
    const unpacked = names.length > 0 ? js`const [${names}] = ${CONSTANTS}` : []
    const head = this.print(js`'use strict'; ${unpacked}; ${[...this.declared].flat()}`)
    // V8 compiles a function in parentheses at once. Any other it scans now, and parses again when it is called.
    const ending = `return ${this.print([{ type: 'ExpressionStatement', expression: entry }])}`
    return {
      source: head + this.helpers.join('') + ending,
      constants: [...this.references.keys()],
    }
  }

  protected print(body: readonly Statement[]): string {
    const program: Program = { type: 'Program', sourceType: 'script', body: [...body] }
    const text = generate(program)
    this.size += text.length
    checkLimit(this.settings.limits, 'codeSize', this.size)
    return text
  }
}
