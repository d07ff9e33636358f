import type { Expression, Identifier } from 'estree'
import { stemFrom } from '../../codegen/names.ts'
import { identifier } from '../../codegen/nodes.ts'
import { js } from '../../codegen/template.ts'
import type { Tuning } from '../../codegen/tuning.ts'
import { Unit } from '../../codegen/unit.ts'
import { addIfNew, getOrCreate } from '../../runtime/evaluation/memoize.ts'
import { SEED } from '../../runtime/sets/hashing.ts'
import type { ModuleLinker } from './module-linker.ts'
import type { Part, Recipe, Recipes } from './recipes.ts'
import { type Export, GLOBALS, isRuntimeName, RUNTIME_EXPORTS } from './runtime-exports.ts'

/** Generated code that makes its own constants. */
export class ModuleUnit extends Unit {
  declare readonly linker: ModuleLinker
  private readonly recipes: Recipes
  private readonly used = new Set<Export>()

  constructor(linker: ModuleLinker, tuning: Tuning) {
    super(linker, tuning, linker.recipes.make)
    this.recipes = linker.recipes
  }

  /** The code shares its scope with the runtime, and must hide none of its names. */
  override name(stem: string): Identifier {
    const name = super.name(stem)
    return isRuntimeName(name.name) ? this.name(stem) : name
  }

  override reference(value: unknown, stem: string): Identifier {
    // Each process draws its own seed. Any other number equals an export only by chance.
    const isShared = (Object(value) === value && !GLOBALS.has(value)) || value === SEED
    const exported = isShared && RUNTIME_EXPORTS.get(value)
    return exported ? identifier(this.use(exported)) : super.reference(value, stem)
  }

  /** The body of a function that returns `exported`, and what it uses of the runtime. */
  finishModule(exported: Expression): { used: Export[]; body: string } {
    const ending = this.print(js`return ${exported}`)
    const constants = Array.from(this.references, ([value, { name }]): [Part, string] => [this.recipes.of(value), name])
    const body = this.declarationsOf(constants) + this.print([...this.declared].flat()) + this.helpers.join('') + ending
    return { used: [...this.used], body }
  }

  private use(exported: Export): string {
    const [name, ...members] = exported.path
    this.used.add(exported)
    return name + members.map((key) => (/^\w+$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`)).join('')
  }

  private declarationsOf(constants: readonly [Part, string][]): string {
    const wanted = new Map(constants)
    const repeated = repeatedIn([...wanted.keys()])
    const texts = new Map<Part, string>()
    let declarations = ''

    const declare = (part: Part): string => {
      const text = typeof part === 'string' ? part : 'path' in part ? this.use(part) : part.parts.map(textOf).join('')
      const isRepeated = typeof part !== 'string' && 'stem' in part && repeated.has(part)
      const name = wanted.get(part) ?? (isRepeated ? this.name(stemFrom(part.stem, 'value')).name : text)
      if (name !== text) declarations += `const ${name} = ${text};\n`
      return name
    }
    const textOf = (part: Part): string =>
      typeof part === 'string' ? part : getOrCreate(texts, part, () => declare(part))

    for (const [part] of constants) getOrCreate(texts, part, () => declare(part))
    return declarations
  }
}

function repeatedIn(roots: readonly Part[]): Set<Recipe> {
  const [seen, repeated] = [new Set<Recipe>(), new Set<Recipe>()]
  const visit = (part: Part): void => {
    if (typeof part === 'string') return
    if (!addIfNew(seen, part)) repeated.add(part)
    else if ('parts' in part) part.parts.forEach(visit)
  }
  roots.forEach(visit)
  return repeated
}
