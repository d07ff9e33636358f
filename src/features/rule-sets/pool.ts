/** Things that rules share by key. Each lives for as long as something uses it. */
export class Pool<Item> {
  private readonly held = new Map<string, { readonly item: Item; uses: number }>()

  get size(): number {
    return this.held.size
  }

  /** The item, if it is in use. */
  peek(key: string): Item | undefined {
    return this.held.get(key)?.item
  }

  /** Begins a use, which `release` must end. */
  take(key: string, make: () => Item): Item {
    let held = this.held.get(key)
    if (!held) {
      held = { item: make(), uses: 0 }
      this.held.set(key, held)
    }
    held.uses++
    return held.item
  }

  /** Ends a use, and says whether it was the last. */
  release(key: string): boolean {
    const held = this.held.get(key)
    return held !== undefined && --held.uses === 0 && this.held.delete(key)
  }
}
