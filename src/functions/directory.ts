import type { Behaviour } from './behaviour.ts'
import { operators } from './operators/index.ts'
import type { Computed, FunctionFamily, FunctionSpec } from './spec.ts'

/** The built-in functions that an expression may use: all of them, or the few that a small bundle has. */
export class Directory {
  /** Each function, by each of its names in SQL. */
  readonly functions = new Map<string, FunctionSpec>()
  private readonly entries = new Map(Object.entries(operators) as [string, Behaviour][])
  private readonly entryNames = new Map<FunctionSpec, string>()
  /** The family of each built-in function, if this directory lacks some. */
  readonly familiesByName: (() => ReadonlyMap<string, string>) | undefined
  private readonly families: Readonly<Record<string, FunctionFamily>>

  constructor(families: Readonly<Record<string, FunctionFamily>>, familiesByName?: Directory['familiesByName']) {
    this.familiesByName = familiesByName
    this.families = families
    for (const [family, functions] of Object.entries(families)) {
      for (const [name, spec] of Object.entries(functions)) {
        this.functions.set(name, spec)
        for (const alias of spec.aliases ?? []) this.functions.set(alias, spec)
        this.register(`${family}.${name}`, spec)
      }
    }
  }

  /** These functions and some more. */
  with(added: FunctionFamily): Directory {
    return new Directory({ ...this.families, added }, this.familiesByName)
  }

  /** Has the name of every built-in function, loaded or not. */
  get known(): ReadonlyMap<string, unknown> {
    return this.familiesByName?.() ?? this.functions
  }

  /** For operators that come with an optional import. */
  addOperators(more: Readonly<Record<string, Behaviour<never>>>): void {
    for (const [name, behaviour] of Object.entries(more)) this.entries.set(name, behaviour as Behaviour)
  }

  /** The name by which a tree refers to a function, such as `strings.lower` or `strings.substring.bytes`. */
  entryNameOf(spec: Computed): string {
    const name = this.entryNames.get(spec)
    if (name === undefined) throw new Error('A function calls another that is not among its `parts`')
    return name
  }

  entry(name: string): Behaviour {
    return this.entries.get(name) as Behaviour
  }

  private register(name: string, spec: FunctionSpec): void {
    if ('expand' in spec) {
      for (const [partName, part] of Object.entries(spec.parts ?? {})) this.register(`${name}.${partName}`, part)
    } else if (!this.entryNames.has(spec)) {
      this.entries.set(name, spec)
      this.entryNames.set(spec, name)
    }
  }
}
