// From what a device sent to a characteristic's value: a part is picked, templates work on it, and
// the codec converts the result.
import { fitValue, type WireValue } from '@hapstack/accessory-model';
import { messageOf, quote } from '@hapstack/util';
import { textOf } from '../schema/scalar.js';
import { createCodec, type Shape } from './codec.js';
import { engines } from './engines.js';
import type { Payload } from './payload.js';
import type { CodecConfig } from './schema.js';

const LONGEST_SHOWN = 80;

export interface Fault {
  /** What the device sent, to follow the words "the device sent". */
  readonly fault: string;
  /** The message is well formed and lacks this part, as when a device sends only what changed. */
  readonly isLeftOut?: boolean;
  readonly hint?: string | undefined;
}

/** A `value` has a near one that fits the characteristic. `undefined` says nothing, on purpose. */
export type Reading =
  { readonly value: WireValue } | { readonly unknown: true } | Fault | undefined;

type Picker = (payload: Payload) => { readonly raw: unknown } | Fault;

function show(raw: unknown): string {
  if (typeof raw === 'object') return 'a list or a group of keys';
  const text = String(raw);
  return quote(text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text);
}

function pickerOf({ field, xml, regex }: CodecConfig): Picker {
  if (field !== undefined) {
    return (payload) => {
      const raw = payload.field(field);
      if (raw !== undefined && raw !== null && raw !== '') return { raw };
      return { fault: `no JSON with the field ${quote(field)}`, isLeftOut: payload.hasFields };
    };
  }
  if (xml !== undefined) {
    const pick = engines().compileXmlPath(xml);
    return ({ text }) => {
      try {
        const raw = pick(text);
        return raw ? { raw } : { fault: `XML without ${quote(xml)}`, isLeftOut: true };
      } catch {
        return { fault: `${show(text)}, which is not well-formed XML` };
      }
    };
  }
  if (regex === undefined) return ({ text }) => ({ raw: text });
  const compiled = engines().compileRegex(regex);
  return ({ text }) => {
    const matcher = compiled.matcher(text);
    const raw = matcher.find() ? matcher.group(Math.min(compiled.groupCount(), 1)) : null;
    if (raw !== null) return { raw };
    return { fault: `${show(text)}, which does not match ${quote(regex)}`, isLeftOut: true };
  };
}

function hintFor(raw: unknown, { map }: CodecConfig, { props }: Shape): string | undefined {
  const text = textOf(raw) ?? '';
  if (/^\s*[[{]/.test(text)) return 'To pick from JSON, give a field.';
  if (/^\s*</.test(text)) return 'To pick from XML or HTML, give xml or regex.';
  const hasWords = props.format === 'bool' || props.validValues;
  return text && hasWords && !map ? "To translate the device's words, give a map." : undefined;
}

export function createReader(config: CodecConfig, shape: Shape): (payload: Payload) => Reading {
  const pick = pickerOf(config);
  const templates = config.template?.map((text) => engines().compileTemplate(text)) ?? [];
  const codec = createCodec(config, shape);
  return (payload) => {
    const picked = pick(payload);
    if ('fault' in picked) return picked;
    let { raw } = picked;
    for (const template of templates) {
      try {
        raw = template.render({ value: textOf(raw) ?? JSON.stringify(raw) });
      } catch (error) {
        const isLeftOut = error instanceof engines().UndefinedError && payload.hasFields;
        return {
          fault: `${show(raw)}, on which the template fails: ${messageOf(error)}`,
          isLeftOut,
        };
      }
      if (raw === '') return undefined;
      // A map may give the word a meaning of its own.
      if (raw === 'None' && !Object.hasOwn(config.map ?? {}, raw)) return { unknown: true };
    }
    const value = codec.fromDevice(raw);
    if (value !== undefined && fitValue(shape.props, value) !== undefined) return { value };
    const subject = templates.length > 0 ? `what the template makes ${show(raw)}` : show(raw);
    return {
      fault: `${subject}, which ${config.map ? 'is not in the map' : 'makes no sense here'}`,
      hint: hintFor(raw, config, shape),
    };
  };
}
