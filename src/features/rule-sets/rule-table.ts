/** Numbers the rules, so that the index holds no pointers to them. Their ids lie side by side, which saves cache misses. */
export class RuleTable<Rule extends { readonly id: unknown }> {
  readonly rules: (Rule | undefined)[] = []
  readonly ids: (Rule['id'] | undefined)[] = []
  private readonly free: number[] = []

  /** The number that `add` will give. */
  get nextNumber(): number {
    return this.free.at(-1) ?? this.rules.length
  }

  add(rule: Rule): void {
    const number = this.free.pop() ?? this.rules.length
    this.rules[number] = rule
    this.ids[number] = rule.id
  }

  delete(number: number): void {
    this.rules[number] = this.ids[number] = undefined
    this.free.push(number)
  }
}
