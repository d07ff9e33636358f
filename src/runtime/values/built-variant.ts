/**
 * A VARIANT, or a part of one, that a function built. Any other value of that type is the caller's own JavaScript value.
 * The kinds are in runtime/json/variant.ts, which a bundle without their functions leaves out.
 */
export abstract class BuiltVariant {
  /** The form that users get. */
  abstract toJs(): unknown
}

export function exportVariant(variant: unknown): unknown {
  return variant instanceof BuiltVariant ? variant.toJs() : variant
}
