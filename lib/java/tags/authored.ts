import { Authored } from '../../engine/plugin.js';

/** Whether escaping for HTML would change the text. */
export function holdsMarkup(text: string): boolean {
  return /[<>&'"]/.test(text);
}

/**
 * For text that was made at run time from what an author wrote. Without special characters it stays a string, which
 * gives the same page and is quicker to write.
 */
export function authoredIfMarkup(text: string): Authored | string {
  return holdsMarkup(text) ? new Authored(text) : text;
}
