/**
 * As in JSTL, a setting such as the locale is a variable of some scope. Its class keeps a value of the model from
 * passing for one.
 */
export class Setting {
  constructor(readonly value: unknown) {}
}

/** A bundle that a page chose. As in JSTL, it keeps the locale that was in force then. */
export class BundleChoice {
  constructor(
    readonly basename: string,
    readonly locale: string,
    readonly prefix: string,
  ) {}
}
