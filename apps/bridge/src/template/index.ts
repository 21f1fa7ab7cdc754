// Jinja as Home Assistant has it, for the config and for announced devices alike. A template cannot
// run code, and has bounded time and memory.
import { compileBlock } from './compile.js';
import { withBudget } from './limits.js';
import { parseTemplate } from './syntax.js';
import { fromJavaScript, fromJson, type Value } from './values.js';

export { TemplateError, UndefinedError } from './limits.js';
export { compileRegex } from './regex.js';

export type Variables = Readonly<Record<string, unknown>>;

export interface Template {
  /**
   * The result, trimmed. Where `value` is text that holds JSON, `value_json` is that. Throws a
   * `TemplateError`.
   */
  render(variables: Variables): string;
}

/** Devices of one kind announce the same templates. */
const MOST_CACHED = 1000;
const cache = new Map<string, Template>();
/** The templates that read one message run in a row, and it is parsed once for them all. */
let lastParsed: { readonly text: string; readonly json: Value | undefined } | undefined;

function lookUp(variables: Variables, name: string): Value | undefined {
  const own = Object.hasOwn(variables, name) ? variables[name] : undefined;
  if (own !== undefined) return fromJavaScript(own);
  const { value: text } = variables;
  if (name !== 'value_json' || typeof text !== 'string') return undefined;
  if (lastParsed?.text !== text) lastParsed = { text, json: fromJson(text.trim()) };
  return lastParsed.json;
}

/** Throws a `TemplateError` for a template that is refused. */
export function compileTemplate(text: string): Template {
  const cached = cache.get(text);
  if (cached) return cached;
  const run = withBudget(() => compileBlock(parseTemplate(text)));
  const template: Template = {
    render(variables) {
      const own = new Map<string, Value>();
      const get = (name: string) => (own.has(name) ? own.get(name) : lookUp(variables, name));
      return withBudget(() => run({ get, set: (name, value) => own.set(name, value) })).trim();
    },
  };
  if (cache.size >= MOST_CACHED) cache.clear();
  cache.set(text, template);
  return template;
}
