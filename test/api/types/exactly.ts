type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false

/** A call compiles only if the value has just this type. Neither `any` nor `never` passes. */
export declare function exactly<Wanted>(): <Found>(
  value: Found,
  ...mismatch: Same<Wanted, Found> extends true ? [] : [never]
) => true
