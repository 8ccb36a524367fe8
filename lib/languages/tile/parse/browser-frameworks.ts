// Tells from a file's text whether a framework runs it in the browser. That framework's syntax is then no mistake.

/** Any script may bring Vue, but for the setup script and the libraries that go with pages from a server. */
const UNKNOWN_SCRIPT = /<script(?![^<>]{0,500}(?:t:setup|htmx|alpine|turbo|stimulus))/i;
const ATTRIBUTE_OF_VUE = /\s(?:v-(?:cloak|scope|model|on|pre)\b|id=["']?app\b)/i;
/** Alpine spells a listener as Vue does. */
const LISTENER = /\s@[\w.:-]+=/;
const ATTRIBUTE_OF_ALPINE = /\sx-(?:data|show|text|model|cloak)\b/;

const ATTRIBUTE_OF_ANGULAR = /\s(?:(?:data-)?ng-[a-z]+|\*ng[A-Z]\w*|\[[a-z][\w.]*\]|\([a-z]+\))(?:=|\s*>)/;
/** Alpine has the shorthand too, but reads no braces. */
const BINDING_OF_VUE = /\s(?:v-[a-z]+|:[a-z][\w-]*)(?:=|\s*>)/;

export function showsVue(text: string): boolean {
  return UNKNOWN_SCRIPT.test(text) || ATTRIBUTE_OF_VUE.test(text) || (LISTENER.test(text) && !showsAlpine(text));
}

function showsAlpine(text: string): boolean {
  return ATTRIBUTE_OF_ALPINE.test(text);
}

export function showsAngular(text: string): boolean {
  return ATTRIBUTE_OF_ANGULAR.test(text);
}

/** Whether `{{ name }}` may be meant for the browser. */
export function showsReaderOfBraces(text: string): boolean {
  return showsVue(text) || showsAngular(text) || (BINDING_OF_VUE.test(text) && !showsAlpine(text));
}
