// Puts a value where `{value}` stands, so that it stays data: escaped where the place has a way to
// escape, and refused where it has none.
import { Status, StatusError } from '@hapstack/accessory-model';
import type { Json } from '../schema/scalar.js';
import type { DeviceValue } from './codec.js';
import { parseJson } from './payload.js';

const PLACE = '{value}';
const STRING_OR_PLACE = /"[^"\\]*(?:\\.[^"\\]*)*":?|\{value\}/g;
const SHELL = /(^|[/\\])(a|ba|da|k|z|fi)?sh$/;

interface Body {
  readonly text: string;
  readonly contentType: string;
}

function fill(template: string, text: string): string {
  return template.split(PLACE).join(text);
}

function refuse(place: string): never {
  throw new StatusError(Status.InvalidValue, `the value cannot be part of ${place}`);
}

export function fillUrl(template: string, value: DeviceValue): string {
  const text = encodeURIComponent(String(value));
  const [path = ''] = template.split(/[?#]/);
  // These name another folder, however they are encoded.
  const leaves = (segment: string) => /^(\.|%2e){0,2}$/i.test(fill(segment, text));
  if (path.split(/[/\\]/).some((segment) => segment.includes(PLACE) && leaves(segment)))
    refuse('a path');
  return fill(template, text);
}

export function fillHeader(template: string, value: DeviceValue): string {
  if (template.includes(PLACE) && /[^ -~]/.test(String(value))) refuse('a header');
  return fill(template, String(value));
}

export function fillTopic(template: string, value: DeviceValue): string {
  if (template.includes(PLACE) && !/^(?!\$)[^/+#\p{Cc}\p{NChar}]+$/u.test(String(value)))
    refuse('a topic');
  return fill(template, String(value));
}

/** `isForeign` says that the value is a controller's own text, and not a number or a word of `map`. */
export function fillArguments(
  words: readonly string[],
  value: DeviceValue,
  isForeign: boolean,
): string[] {
  const text = String(value);
  return words.map((word, at) => {
    if (!isForeign || !word.includes(PLACE)) return fill(word, text);
    const before = words.slice(0, at);
    const isOption = word.startsWith(PLACE) && fill(word, text).startsWith('-');
    if (text.includes('\0') || (isOption && !before.includes('--'))) refuse('an argument');
    const isScript = /^-\w*c$/.test(before.at(-1) ?? '') && before.some((one) => SHELL.test(one));
    if (isScript && !/^\w[\w.-]*$/.test(text)) refuse("a shell's script");
    return fill(word, text);
  });
}

/** Escapes as the content type asks. Without one, the template's look decides. */
export function fillBody(template: Json, value: DeviceValue, contentType?: string): Body {
  const isText = typeof template === 'string';
  const type = contentType ?? (isText ? guessType(template) : 'application/json');
  const text = isText ? fillText(template, value, type) : fillStructure(template, value, type);
  return { text, contentType: type };
}

function guessType(template: string): string {
  if (/^\s*[{["]/.test(template) && template.trim() !== PLACE && isJson(template))
    return 'application/json';
  if (/^\s*</.test(template)) return 'application/xml';
  const isForm = /^[\w.-]+=[^\s&]*(&[\w.-]+=[^\s&]*)*$/.test(template);
  return isForm ? 'application/x-www-form-urlencoded' : 'text/plain; charset=utf-8';
}

function isJson(template: string): boolean {
  return parseJson(fill(template, '0')) !== undefined;
}

function fillText(template: string, value: DeviceValue, type: string): string {
  // Some devices want JSON, and to be told that it is something else.
  if (/json/i.test(type) || /json/.test(guessType(template))) return fillJson(template, value);
  const text = String(value);
  if (/urlencoded/i.test(type)) return fill(template, encodeURIComponent(text));
  if (!/xml|html/i.test(type)) return fill(template, text);
  return fill(
    template,
    text.replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`),
  );
}

/** A string that is `{value}` alone takes the value's own kind. */
function fillStructure(template: Json, value: DeviceValue, type: string): string {
  if (/urlencoded/i.test(type)) {
    const fields = Object.entries(template ?? {}).map(([key, field]): [string, string] => [
      key,
      fill(String(field), String(value)),
    ]);
    return new URLSearchParams(fields).toString();
  }
  const text = JSON.stringify(template).replace(STRING_OR_PLACE, (token) =>
    token === `"${PLACE}"` ? PLACE : token,
  );
  return fillJson(text, value);
}

function fillJson(template: string, value: DeviceValue): string {
  const quoted = JSON.stringify(String(value));
  const bare = typeof value === 'string' ? quoted : String(value);
  return template.replace(STRING_OR_PLACE, (token) =>
    token === PLACE ? bare : fill(token, quoted.slice(1, -1)),
  );
}
