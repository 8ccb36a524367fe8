/** The bundles that are read where neither a tag nor the option `messages.basenames` names any. */
export const DEFAULT_BASENAMES: readonly string[] = ['messages'];
