// A plugin's config.schema.json. It describes a form and is rarely valid JSON Schema: a field may
// say `required: true` itself, and `properties` may be left out. So no validator is used.
import { nearest, typingDistance } from '@hapstack/util';
import { isMapping, type Json } from '../../schema/scalar.js';
import { type Block, type BlockList, KEY_OF_LIST } from './blocks.js';
import type { InstalledPlugin } from './installation.js';

type Field = Readonly<Record<string, unknown>>;

export interface SettingsFault {
  /** Such as `.cameras[0].name`. */
  readonly path: string;
  /** It never holds the value, which may be a secret. */
  readonly problem: string;
}

const KINDS: Readonly<Record<string, readonly [string, (value: unknown) => boolean, Json]>> = {
  string: ['text', (value) => typeof value === 'string', ''],
  number: ['a number', (value) => typeof value === 'number', 0],
  integer: ['a whole number', Number.isInteger, 0],
  boolean: ['true or false', (value) => typeof value === 'boolean', false],
  array: ['a list', Array.isArray, []],
  object: ['a group of keys', isMapping, {}],
};
const MOST_CHOICES_SHOWN = 12;
/** Homebridge reads these itself. */
const OWN_KEYS = ['platform', 'accessory', 'name', '_bridge', 'uuid_base'];

export function settingsFaultsOf(block: Block, plugin: InstalledPlugin): SettingsFault[] {
  return faultsOf(block, rootOf(plugin), '');
}

/** A block to fill in: the settings that have a default, and blanks for those that are required. */
export function starterBlock(
  plugin: InstalledPlugin,
): { list: BlockList; block: Block } | undefined {
  const { alias, list } = plugin;
  if (!alias || !list) return undefined;
  const settings = starterOf(rootOf(plugin));
  const block = { [KEY_OF_LIST[list]]: alias, name: alias, ...settings };
  return { list, block: { ...block, [KEY_OF_LIST[list]]: alias, name: settings.name || alias } };
}

/** One line for each setting at the top of a block. */
export function describeSettings(plugin: InstalledPlugin): string[] {
  const root = rootOf(plugin);
  return fieldsOf(root).map(([key, field]) => {
    const kind = choicesOf(field)?.slice(0, MOST_CHOICES_SHOWN).join(' | ') ?? kindOf(field)?.[0];
    const facts = [kind, isRequired(root, key, field) && 'required'].filter(Boolean).join(', ');
    const about = String(field.description ?? field.title ?? '').replace(/<[^>]*>/g, '');
    return `${key}${facts && ` (${facts})`}${about && `: ${about}`}`;
  });
}

function rootOf({ settings }: InstalledPlugin): Field {
  const schema = isMapping(settings?.schema) ? settings.schema : {};
  return isMapping(schema.properties) ? schema : { type: 'object', properties: schema };
}

function fieldsOf({ properties }: Field): [string, Field][] {
  const entries = Object.entries(isMapping(properties) ? properties : {});
  return entries.filter((entry): entry is [string, Field] => isMapping(entry[1]));
}

function kindOf({ type }: Field): (typeof KINDS)[string] | undefined {
  return typeof type === 'string' && Object.hasOwn(KINDS, type) ? KINDS[type] : undefined;
}

/** A field with a `condition` is shown, and required, only for some values of the others. */
function isRequired({ required }: Field, key: string, field: Field): boolean {
  const isListed = Array.isArray(required) && required.includes(key);
  return (isListed || field.required === true) && !field.condition;
}

function choicesOf(field: Field): unknown[] | undefined {
  if (Array.isArray(field.enum)) return field.enum;
  if (!Array.isArray(field.oneOf)) return undefined;
  const choices = field.oneOf.map((one) => one?.enum ?? one?.const);
  return choices.includes(undefined) ? undefined : choices.flat();
}

function starterOf(group: Field): Record<string, Json> {
  const entries = fieldsOf(group).flatMap(([key, field]): [string, Json][] => {
    if (field.default !== undefined && !field.condition) return [[key, field.default as Json]];
    if (!isRequired(group, key, field)) return [];
    return [[key, field.type === 'object' ? starterOf(field) : (kindOf(field)?.[2] ?? '')]];
  });
  return Object.fromEntries(entries);
}

function faultsOf(value: unknown, field: Field, path: string): SettingsFault[] {
  const problem = problemWith(value, field);
  if (problem) return [{ path, problem }];
  const { items } = field;
  if (Array.isArray(value) && isMapping(items))
    return value.flatMap((item, index) => faultsOf(item, items, `${path}[${index}]`));
  if (!isMapping(value)) return [];
  const faults = fieldsOf(field).flatMap(([key, inner]) => {
    if ((value[key] ?? '') !== '') return faultsOf(value[key], inner, `${path}.${key}`);
    const isMissing = isRequired(field, key, inner) && (inner.default ?? '') === '';
    return isMissing && !['platform', 'accessory'].includes(key)
      ? [{ path: `${path}.${key}`, problem: key in value ? 'is empty' : 'is missing' }]
      : [];
  });
  return [...faults, ...misspeltKeys(value, field, path)];
}

function problemWith(value: unknown, field: Field): string | undefined {
  const [kind, fits] = kindOf(field) ?? [];
  if (fits && !fits(value)) return `should be ${kind}`;
  const choices = typeof value === 'object' ? undefined : choicesOf(field);
  if (choices && !choices.includes(value)) {
    const shown = choices.slice(0, MOST_CHOICES_SHOWN).map((one) => JSON.stringify(one));
    return `should be one of ${shown.join(', ')}${shown.length < choices.length ? ' and others' : ''}`;
  }
  const { minimum, maximum, pattern } = field;
  if (typeof value === 'number' && value < Number(minimum)) return `should be at least ${minimum}`;
  if (typeof value === 'number' && value > Number(maximum)) return `should be at most ${maximum}`;
  if (typeof value === 'string' && typeof pattern === 'string' && !matches(value, pattern))
    return `should match ${pattern}`;
  return undefined;
}

function matches(text: string, pattern: string): boolean {
  try {
    return new RegExp(pattern).test(text);
  } catch {
    return true;
  }
}

/** Many plugins have settings that their form leaves out, so only a near miss is reported. */
function misspeltKeys(value: Field, field: Field, path: string): SettingsFault[] {
  const known = fieldsOf(field).map(([key]) => key);
  const unused = known.filter((key) => !(key in value));
  return Object.keys(value)
    .filter((key) => !known.includes(key) && !OWN_KEYS.includes(key))
    .flatMap((key) => {
      const distanceTo = (other: string) => typingDistance(key.toLowerCase(), other.toLowerCase());
      const [meant] = nearest(unused, distanceTo);
      const problem = `is not a setting, but "${meant}" is`;
      return meant && distanceTo(meant) <= 2 ? [{ path: `${path}.${key}`, problem }] : [];
    });
}
