import type { MessageSyntax } from '../../../engine/plugin.js';
import { parseMessage } from './icu/parse.js';
import { messageMarkup, translate } from './messages.js';

export const messageSyntax: MessageSyntax = { parse: parseMessage, readers: [messageMarkup, translate] };
