// Which schemes data may give a URL. Every function here takes a scheme in lower case, without its colon.

import { words } from '../../model/words.js';
import type { UrlUse } from '../parser/parser-state.js';

/** A URL of one of these is code, or a document that may hold code. `js` is htmx's. */
const ACTIVE = ['javascript', 'js', 'vbscript', 'livescript', 'data'];

const FOR_ANY_USE = new Set(['http', 'https', 'mailto', 'tel', 'sms', 'ftp', 'ws', 'wss']);

/**
 * These open an app at a contact, a place, a payment or a page of its own. They are those that HTML lets a site handle
 * ("safelisted schemes"), and those of well-known apps. None opens a file or starts a program of the URL's choice, as
 * `intent:`, `ms-word:` and `vscode:` do.
 */
const FOR_LINKS = new Set(
  words(`
  bitcoin ftps geo im irc ircs magnet matrix mms news nntp openpgp4fpr sftp sip smsto ssh urn webcal wtai xmpp
  callto cid comgooglemaps discord ethereum facetime facetime-audio fax fb fb-messenger instagram itms itms-apps
  lightning line linkedin maps market mid msteams otpauth payto sgnl signal sips skype slack snapchat spotify tg threema
  twitter upi viber waze webcals weixin whatsapp youtube zoommtg zoomus`),
);

/** These reach the files of the machine that shows the page, which may be the server that prints it. */
const LOCAL = ['file', 'filesystem', 'smb', 'jar', 'mhtml', 'view-source'];

/** Whether a scheme is one of those listed for a use. `appSchemes` is the option `urlSchemes`. */
export function isListedScheme(scheme: string, use: UrlUse, appSchemes: readonly string[]): boolean {
  if (FOR_ANY_USE.has(scheme) || appSchemes.includes(scheme)) return true;
  if (use === 'image') return scheme === 'cid' || scheme === 'blob';
  return use === 'link' && (FOR_LINKS.has(scheme) || /^web\+[a-z]+$/.test(scheme));
}

export function isActiveScheme(scheme: string): boolean {
  return ACTIVE.includes(scheme);
}

export function isLocalScheme(scheme: string): boolean {
  return LOCAL.includes(scheme);
}

/** Whether a scheme can run code, alone or after other text, as `script` can after `java`. */
export function mayRunCode(scheme: string): boolean {
  return ACTIVE.some((active) => active.endsWith(scheme));
}
