/**
 * As in JSTL, a setting such as the locale is stored as a variable of some scope. It is wrapped in this class so that
 * a value of the model with the same name is never taken for a setting.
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
