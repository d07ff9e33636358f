import type { Linker } from '../../link/linker.ts'
import { AnyOrderScanner } from './any-order.ts'
import { OPEN_BRACE, REFUSED } from './bytes.ts'
import { type Layout, LayoutLearner } from './layout.ts'
import { isLineBreak, skipSpaces } from './tokens.ts'
import type { ValueReader } from './values.ts'
import type { Holder } from './wanted.ts'

/** Checks a row from its opening brace and fills its holders. Gives the position after it, or REFUSED. */
export type ScanRow = (at: number) => number

/** What code is generated for. It reads this one buffer. */
export interface ScannerPlan {
  readonly layout: Layout
  readonly view: DataView
  readonly anyOrder: AnyOrderScanner
}

/** It is passed in, so that only a bundle with both `filterJsonLines` and the code generator holds it. */
export type ScannerGenerator = (plan: ScannerPlan, linker: Linker) => ScanRow | undefined

/** When code is generated. Each counts lines that the present code did not expect. */
export interface Pace {
  /** How many pass before the first sample is taken. */
  readonly firstWait: number
  /** And before the second. New code is slow for a while, so each further wait is twice the last. */
  readonly secondWait: number
  readonly sample: number
}

export const USUAL_PACE: Pace = { firstWait: 20, secondWait: 20_000, sample: 100 }

/** Scans lines, and generates code for their layout once they are many, and again when it changes. */
export class LineScanner {
  private readonly root: Holder
  private readonly anyOrder: AnyOrderScanner
  private readonly linker: Linker
  private readonly generator: ScannerGenerator | undefined
  private readonly pace: Pace
  private plan: ScannerPlan | undefined
  private generated: ScanRow | undefined
  private learner: LayoutLearner | undefined
  private wait: number
  private unexpected = 0

  constructor(root: Holder, values: ValueReader, linker: Linker, generator: ScannerGenerator | undefined, pace: Pace) {
    this.root = root
    this.anyOrder = new AnyOrderScanner(values)
    this.linker = linker
    this.generator = generator
    this.pace = pace
    this.wait = generator ? pace.firstWait : Infinity
  }

  /** The position of the line's break, or REFUSED if the line is for the parsing path. */
  scan(view: DataView, lineStart: number): number {
    const start = skipSpaces(view, lineStart)
    if (view.getUint8(start) !== OPEN_BRACE) return REFUSED
    const { surprises } = this.anyOrder
    if (this.plan && this.plan.view !== view) this.generate({ ...this.plan, view })
    const end = this.generated ? this.generated(start) : this.anyOrder.object(view, start, this.root)
    if (end === REFUSED) return REFUSED
    if (this.anyOrder.surprises !== surprises && ++this.unexpected > this.wait) this.learn(view, start)
    const lineEnd = skipSpaces(view, end)
    return isLineBreak(view.getUint8(lineEnd)) ? lineEnd : REFUSED
  }

  private learn(view: DataView, start: number): void {
    const { anyOrder } = this
    this.learner ??= new LayoutLearner(this.root, anyOrder.values)
    this.learner.learn(view, start)
    if (this.unexpected < this.wait + this.pace.sample) return
    this.generate({ layout: this.learner.root, view, anyOrder })
    if (this.learner.isFull) this.learner = undefined
    this.unexpected = 0
    this.wait = Math.max(this.pace.secondWait, 2 * this.wait)
  }

  private generate(plan: ScannerPlan): void {
    this.plan = plan
    this.generated = this.generator?.(plan, this.linker)
  }
}
