import type { ParseOptions, Recovery, Skipped } from '../../engine/plugin.js';

/** The options for reading one file. */
export type JspOptions = ParseOptions & Recovery;

/** For an error after which only a value or some text is left out. */
export const SKIPS_VALUE: Skipped = { mayChangeInserts: false };
/** For an error after which a tag, a directive or a part of the file is left out. */
export const SKIPS_STRUCTURE: Skipped = { mayChangeInserts: true };
