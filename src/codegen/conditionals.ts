import type { Statement } from 'estree'
import type { Typed } from '../language/tree/typed.ts'
import { emitOperand, guard, placeholder, presentOperand, readAhead } from './emit.ts'
import { breakTo, FALSE, UNDEFINED } from './nodes.ts'
import { boxed, type Emitted, type Exit, nullableVariable, type Scope } from './scope.ts'
import { emitSteps, needsSplit, type Term } from './split.ts'
import { js, jsExpr } from './template.ts'

/** Code that gives a result and goes on, or takes `next` so that the following branch is tried. */
type Branch = (term: Term, scope: Scope, next: Exit) => Emitted

export function emitCase(node: Typed, scope: Scope): Emitted {
  const terms = Array.from({ length: (node.args.length + 1) / 2 }, (_, i) => node.args.slice(2 * i, 2 * i + 2))
  return firstBranch(node, terms, scope, (term, scope, next) => {
    const condition = term.length === 2 ? guard(term[0], true, scope, next) : []
    const result = emitOperand(term[term.length - 1], scope)
    return { ...result, code: [...condition, ...result.code] }
  })
}

export function emitCoalesce(node: Typed, scope: Scope): Emitted {
  const terms = node.args.map((arg) => [arg])
  return firstBranch(node, terms, scope, ([arg], scope, next) => ({
    ...presentOperand(arg, scope, next),
    isNull: FALSE,
  }))
}

function firstBranch(node: Typed, terms: readonly Term[], scope: Scope, branch: Branch): Emitted {
  const [value, isNull] = [scope.unit.name('value'), scope.unit.name('isNull')]
  const steps = (keep: (result: Emitted) => Statement[]): Statement[] =>
    emitSteps(
      {
        stem: 'branches',
        state: value,
        isFinished: jsExpr`${value} !== ${UNDEFINED}`,
        captured: [],
        step(term, scope, finish) {
          const block = scope.unit.name('branch')
          const ahead = readAhead(term[0], scope)
          const result = branch(term, scope.nested(), breakTo(block))
          return js`${ahead}; ${block}: { ${result.code}; ${keep(result)}; ${finish} }`
        },
      },
      terms,
      scope,
    )

  // A helper passes on one variable, which is undefined until a branch is taken.
  if (needsSplit(node.args, scope)) {
    const code = js`let ${value} = ${UNDEFINED}; ${steps((result) => js`${value} = ${boxed(result)}`)}; ${value} ??= null`
    return nullableVariable(code, value, node.nullable)
  }
  const code = js`
    let ${isNull} = true, ${value} = ${placeholder(node.type)}
    ${steps((result) => js`${isNull} = ${result.isNull}; if (!${result.isNull}) ${value} = ${result.value}`)}`
  return { code, isNull: node.nullable ? isNull : FALSE, value }
}
