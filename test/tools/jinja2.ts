// Compares the bridge's template engine with Debian's Jinja2.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { compileTemplate, TemplateError } from '../../apps/bridge/src/template/index.js';

const SCRIPT = fileURLToPath(new URL('./render-with-jinja2.py', import.meta.url));
const SAMPLES = ['0', '50', '21.0', '-2.55', 'true', 'null', '"12.5"', '{"red":1,"value":2}'];
const WRITTEN = ['position', 'brightness', 'red', 'green', 'blue', 'volume_level', 'duration'];

/** Inputs that reach a template's branches: each key that it names, with each word that it names. */
function inputsFor(template: string) {
  const words = [...template.matchAll(/"([\w -]+)"|'([\w -]+)'|\.(\w+)/g)].map(
    (match) => match[1] ?? match[2] ?? match[3],
  );
  const keys = [...new Set(words)];
  const values = [...SAMPLES, ...keys.slice(0, 12).map((word) => JSON.stringify(word))];
  const message = (value: string) => `{${keys.map((key) => `"${key}":${value}`).join()}}`;
  const written = (value: number) => Object.fromEntries(WRITTEN.map((name) => [name, value]));
  return [
    ...['{}', '<html>', ...values.map(message), ...SAMPLES, ...keys.slice(0, 6)].map((value) => ({
      value,
    })),
    ...[0, 1, 153].map((value) => ({ value, ...written(value) })),
  ];
}

function ours(template: string, variables) {
  try {
    return compileTemplate(template).render(variables);
  } catch (error) {
    if (error instanceof TemplateError) return null;
    throw error;
  }
}

function refusalOf(template: string) {
  try {
    compileTemplate(template);
    return [];
  } catch (error) {
    return [{ template, reason: error.message }];
  }
}

/** Each template that is not refused is rendered by both, on many inputs. `null` is an error. */
export function compareWithJinja2(templates: readonly string[]) {
  const refused = templates.flatMap(refusalOf);
  const cases = templates
    .filter((template) => !refused.some((one) => one.template === template))
    .flatMap((template) => inputsFor(template).map((variables) => [template, variables] as const));
  const input = JSON.stringify(cases);
  const theirs = JSON.parse(
    execFileSync('/usr/bin/python3', [SCRIPT], { input, encoding: 'utf8', maxBuffer: 1 << 28 }),
  );
  const differences = cases
    .map(([template, variables], index) => ({
      template,
      variables,
      ours: ours(template, variables),
      jinja2: theirs[index],
    }))
    // Where a key is missing, Jinja2 prints a Python method of that name. Ours has none to print.
    .filter(({ ours, jinja2 }) => ours !== jinja2 && !jinja2?.includes('<built-in method'));
  const rendered = theirs.filter((result) => result !== null).length;
  return { refused, differences, cases: cases.length, rendered };
}
