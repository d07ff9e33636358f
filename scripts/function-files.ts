import { readdirSync, readFileSync } from 'node:fs'
import { families } from '../src/functions/catalogue.ts'
import type { FunctionSpec, Parameter } from '../src/functions/spec.ts'
import { typeSql } from '../src/types/data-type.ts'

interface Entry {
  readonly name: string
  readonly spec: FunctionSpec
  readonly summary: string
}

const NOTICE = '`npm run generate` writes this file from src/functions.'
const COMMENTED_ENTRY = /^ {2}\/\*\*((?:(?!\*\/).)+)\*\/\n {2}'?([^\s':,]+|:)'?[:,]/gms

const capitalized = (word: string): string => word[0].toUpperCase() + word.slice(1)
const isWord = (name: string): boolean => /^\w+$/.test(name)

/** Summaries are doc comments, so that they weigh nothing in a bundle. */
function entriesOf(family: string): Entry[] {
  const folder = `src/functions/${family}`
  const source = readdirSync(folder).map((file) => readFileSync(`${folder}/${file}`, 'utf8'))
  const comments = new Map(Array.from(source.join('').matchAll(COMMENTED_ENTRY), ([, text, name]) => [name, text]))
  return Object.entries(families[family])
    .map(([name, spec]) => {
      const summary = comments
        .get(name)
        ?.replace(/\s*\n\s*\*?/g, '')
        .trim()
      if (!summary) throw new Error(`${name} in ${folder} needs a doc comment`)
      return { name, spec, summary }
    })
    .sort((a, b) => (a.name < b.name ? -1 : 1))
}

function typeScriptParameter({ name, type, optional, repeats }: Parameter): string {
  if (repeats) return `...${name}: Operand[]`
  return `${name}${optional ? '?' : ''}: ${type === 'lambda' ? 'LambdaOperand' : 'Operand'}`
}

function signatures(family: string, entries: readonly Entry[]): string {
  const members = entries.flatMap(({ name, spec, summary }) =>
    [name, ...(spec.aliases ?? [])]
      .filter(isWord)
      .map(
        (each) => `  /** ${summary} */\n  ${each}(${spec.parameters.map(typeScriptParameter).join(', ')}): Column\n`,
      ),
  )
  const body = members.join('')
  const lambdaImport = body.includes('LambdaOperand') ? "import type { LambdaOperand } from '../fn.ts'\n" : ''
  const imports = `import type { Column, Operand } from '../column.ts'\n${lambdaImport}`
  return `// ${NOTICE}\n${imports}\nexport interface ${capitalized(family)} {\n${body}}\n`
}

function signatureIndex(names: readonly string[]): string {
  const imports = names.toSorted().map((family) => `import type { ${capitalized(family)} } from './${family}.ts'\n`)
  return `// ${NOTICE}\n${imports.join('')}\nexport type BuiltInFunctions = ${names.map(capitalized).join(' & ')}\n`
}

function namesByFamily(all: readonly (readonly [string, readonly Entry[]])[]): string {
  const lines = all.map(([family, entries]) => {
    const names = entries.flatMap(({ name, spec }) => [name, ...(spec.aliases ?? [])])
    return `  ${family}: '${names.join(' ')}',\n`
  })
  return `// ${NOTICE}\nexport const NAMES_BY_FAMILY: Readonly<Record<string, string>> = {\n${lines.join('')}}\n`
}

function sqlParameter({ name, type, optional, repeats }: Parameter): string {
  const shown = type === 'collated' ? `${name} STRING` : typeof type === 'string' ? name : `${name} ${typeSql(type)}`
  return repeats ? `${shown}...` : optional ? `[${shown}]` : shown
}

function reference(entries: readonly Entry[]): string {
  const lines = entries
    .filter(({ name, spec }) => [name, ...(spec.aliases ?? [])].some(isWord))
    .map(({ name, spec, summary }) => {
      const names = [name, ...(spec.aliases ?? [])].filter(isWord).join(' ')
      return `  ${JSON.stringify([names, spec.parameters.map(sqlParameter).join(', '), summary])},\n`
    })
  const type = 'readonly (readonly [names: string, parameters: string, description: string])[]'
  return `// ${NOTICE}\nexport const DESCRIPTIONS: ${type} = [\n${lines.join('')}]\n`
}

function section(family: string, entries: readonly Entry[]): string {
  const rows = entries.map(({ name, spec, summary }) => {
    const also = spec.aliases ? ` Also ${spec.aliases.map((alias) => `\`${alias}\``).join(', ')}.` : ''
    const cells = [`\`${name}(${spec.parameters.map(sqlParameter).join(', ')})\``, summary + also]
    return `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |\n`
  })
  return `\n## ${capitalized(family)}\n\n| Function | Result |\n| --- | --- |\n${rows.join('')}`
}

const INTRODUCTION = `<!-- ${NOTICE} -->

# Functions

Each has Spark's name and is also in \`fn\`. A NULL argument gives NULL unless the entry says otherwise. An argument is
cast to the type shown where Spark would cast it. \`[x]\` is optional and \`x...\` repeats. Operators and special syntax
are on the [language page](language.md), and differences from Spark on the [compatibility page](compatibility.md).
`

/** The reference, as a page and for editors, the names and the types of `fn`, by path. */
export function functionFiles(): Map<string, string> {
  const all = Object.keys(families)
    .map((family) => [family, entriesOf(family)] as const)
    .filter(([, entries]) => entries.length > 0)
  return new Map([
    ['docs/functions.md', INTRODUCTION + all.map(([family, entries]) => section(family, entries)).join('')],
    ['src/features/editor/descriptions.ts', reference(all.flatMap(([, entries]) => entries))],
    ['src/language/function-names.ts', namesByFamily(all)],
    ['src/language/builder/signatures/index.ts', signatureIndex(all.map(([family]) => family))],
    ...all.map(
      ([family, entries]) => [`src/language/builder/signatures/${family}.ts`, signatures(family, entries)] as const,
    ),
  ])
}
