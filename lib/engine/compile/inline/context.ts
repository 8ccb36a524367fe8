import type { ComposeContext } from '../../compose/lookup.js';
import type { ExpressionSource } from '../../model/definition.js';
import type { Position } from '../../model/position.js';
import type { Environment } from '../../render/state.js';
import type { Expression } from '../../tree/expression.js';
import type { Trees } from '../trees.js';

/** What the inliner may look at. */
export interface InlinerContext extends ComposeContext {
  readonly environment: ComposeContext['environment'] & Pick<Environment, 'fileRenderers' | 'rootContextOf'>;
  readonly trees: Trees;
  /** Undefined for an expression of the application's own evaluators. */
  parse(expression: ExpressionSource, at: Position | undefined): Expression | undefined;
}
