import type { Helper } from '../../tree/expression.js';

/** Gives plain data, even for a message that has an error. It gives undefined if there is nothing to parse. */
export type ParseMessage = (text: string) => unknown;

/** A syntax of messages whose parser stays out of a bundle. `tilework bundle` carries what it returns instead. */
export interface MessageSyntax {
  readonly parse: ParseMessage;
  /** The functions that call `environment.parseMessage`. A bundle that calls none of them carries nothing. */
  readonly readers: readonly Helper[];
}
