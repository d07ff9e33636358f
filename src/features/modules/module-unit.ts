import type { Expression } from 'estree'
import { stemFrom } from '../../codegen/names.ts'
import { js } from '../../codegen/template.ts'
import type { Tuning } from '../../codegen/tuning.ts'
import { Unit } from '../../codegen/unit.ts'
import { addIfNew, getOrCreate } from '../../runtime/evaluation/memoize.ts'
import { SEED } from '../../runtime/sets/hashing.ts'
import type { ModuleLinker } from './module-linker.ts'
import type { Part, Recipe, Recipes } from './recipes.ts'
import { type Export, RUNTIME_EXPORTS } from './runtime-exports.ts'

/** Generated code that makes its own constants. */
export class ModuleUnit extends Unit {
  private readonly recipes: Recipes

  constructor(linker: ModuleLinker, tuning: Tuning) {
    super(linker, tuning, linker.recipes.make)
    this.recipes = linker.recipes
  }

  /** The imports, and the body of a function that returns `exported`. */
  finishModule(exported: Expression): { imports: string; body: string } {
    const ending = this.print(js`return ${exported}`)
    // Each process draws its own seed.
    const constants = Array.from(this.references, ([value, { name }]): [Part, string] => [
      value === SEED ? (RUNTIME_EXPORTS.get(SEED) as Export) : this.recipes.of(value),
      name,
    ])
    const { imports, declarations } = this.declarationsOf(constants)
    return { imports, body: declarations + this.print([...this.declared].flat()) + this.helpers.join('') + ending }
  }

  private declarationsOf(constants: readonly [Part, string][]): { imports: string; declarations: string } {
    const wanted = new Map(constants)
    const repeated = repeatedIn([...wanted.keys()])
    const texts = new Map<Part, string>()
    let [imports, declarations] = ['', '']

    const declare = (part: Part): string => {
      const name = wanted.get(part)
      if (typeof part !== 'string' && 'file' in part) {
        const local = name ?? this.name(part.name).name
        imports += `import { ${part.name} as ${local} } from './${part.file}'\n`
        return local
      }
      const text = typeof part === 'string' ? part : part.parts.map(textOf).join('')
      if (name === text || (name === undefined && !repeated.has(part as Recipe))) return text
      const local = name ?? this.name(stemFrom((part as { stem: string }).stem, 'value')).name
      declarations += `const ${local} = ${text}\n`
      return local
    }
    const textOf = (part: Part): string =>
      typeof part === 'string' ? part : getOrCreate(texts, part, () => declare(part))

    for (const [part] of constants) getOrCreate(texts, part, () => declare(part))
    return { imports, declarations }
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
