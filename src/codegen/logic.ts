import type { Statement } from 'estree'
import type { Typed, TypedOf } from '../language/tree/typed.ts'
import { isCharged } from '../link/linker.ts'
import { runsOnAfterNull } from '../link/skipping.ts'
import { cheapFirst, hoistedIn } from './cheap-first.ts'
import { guard, present, readAhead } from './emit.ts'
import { breakTo, FALSE, not } from './nodes.ts'
import type { Emitted, Exit, Scope } from './scope.ts'
import { emitSteps, needsSplit } from './split.ts'
import { HAS_NULL, MATCHED, NOT_MATCHED, scanState } from './states.ts'
import { js, jsExpr } from './template.ts'

type Logical = TypedOf<'and' | 'or'>

/** A scan for the term that decides: a TRUE one in OR, a FALSE one in AND. */
export function emitLogical(node: Logical, scope: Scope): Emitted {
  const decisive = node.kind === 'or'
  const state = scanState(scope)
  const isMatched = jsExpr`${state} === ${MATCHED}`
  const scan = emitSteps(
    {
      stem: decisive ? 'scanOr' : 'scanAnd',
      state,
      isFinished: isMatched,
      captured: [],
      // The interpreter must charge the same work, and cannot mirror a reordering within each helper.
      isUnordered: !(scope.unit.linker.budget.isLimited && needsSplit(node.args, scope) && isCharged(node)),
      step([term], scope, finish) {
        const block = scope.unit.name('term')
        const ahead = readAhead(term, scope)
        const { code, value } = present(term, scope.nested(), js`${state} = ${HAS_NULL}; ${breakTo(block)}`)
        return js`
          ${ahead}
          ${block}: {
            ${code}
            if (${decisive ? value : not(value)}) { ${state} = ${MATCHED}; ${finish} }
          }`
      },
    },
    node.args.map((term) => [term]),
    scope,
  )
  return {
    code: js`let ${state} = ${NOT_MATCHED}; ${scan}`,
    isNull: node.nullable ? jsExpr`${state} === ${HAS_NULL}` : FALSE,
    value: decisive ? isMatched : not(isMatched),
  }
}

/** Two-valued AND and OR. Undefined where the third value is needed after all. */
export function guardLogical(node: Logical, wanted: boolean, scope: Scope, exit: Exit): Statement[] | undefined {
  const terms = node.args
  if (needsSplit(terms, scope)) return undefined
  if ((node.kind === 'and') === wanted) {
    if (runsOnAfterNull(terms)) return undefined
    return cheapFirst(terms, scope, (term, inner) => guard(term, wanted, inner, exit))
  }

  const any = scope.unit.name('any')
  const ahead = readAhead(node, scope)
  const hoisted = hoistedIn(terms, scope)
  // A last term that is sure to run can take the exit itself.
  const last = hoisted.size === 0 ? terms.at(-1) : undefined
  const step = (term: Typed, inner: Scope): Statement[] => {
    const block = scope.unit.name('term')
    return js`
      ${readAhead(term, inner)}
      ${block}: {
        ${guard(term, wanted, inner.nested(), breakTo(block))}
        ${breakTo(any)}
      }`
  }
  const inner = scope.nested()
  const steps = cheapFirst(last ? terms.slice(0, -1) : terms, inner, step, hoisted)
  return js`${ahead}; ${any}: { ${steps}; ${last ? guard(last, wanted, inner, exit) : exit} }`
}
