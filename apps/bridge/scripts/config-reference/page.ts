// The reference page: the guide that is written by hand, then tables from the schema and catalog.
import { catalog } from '@hapstack/accessory-model';
import type { JsonSchema } from '@valibot/to-json-schema';
import { BUILT_IN_SERVICES } from '../../src/config/check/service.js';
import { longForm } from './json-schema.js';

function heading(name: string): string {
  const words = name.replaceAll('.', ' ').replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return words
    .replace(/^(mqtt|http)\b/, (word) => word.toUpperCase())
    .replace(/^homekit/, 'HomeKit')
    .replace('2mqtt', '2MQTT')
    .replace(/^./, (letter) => letter.toUpperCase());
}

function link(name: string): string {
  if (name === 'characteristics') return `name: value or ${link('characteristic')}`;
  return `[${heading(name)}](#${heading(name).toLowerCase().replaceAll(' ', '-')})`;
}

function kindOf(schema: JsonSchema): string {
  if (schema.$ref) return link(schema.$ref.replace(/.*\//, ''));
  if (schema.title) return schema.title;
  if (schema.enum) return schema.enum.map((word) => `\`${word}\``).join(', ');
  if (schema.anyOf) {
    const forms = schema.anyOf as JsonSchema[];
    const kinds = forms.filter(({ type }) => type !== 'null').map(kindOf);
    const single = kinds.filter((kind) => !kinds.includes(`list of ${kind}`));
    return [...new Set(single)].join(' or ');
  }
  if (schema.type === 'array') return `list of ${kindOf(schema.items as JsonSchema)}`;
  if (schema.type === 'object') {
    if (schema.properties)
      throw new Error(`Add the section with ${Object.keys(schema.properties)} to the definitions.`);
    return `name: ${kindOf(schema.additionalProperties as JsonSchema)}`;
  }
  if (schema.type === 'integer')
    return schema.maximum ? `${schema.minimum} to ${schema.maximum}` : `${schema.minimum} or more`;
  return schema.type === 'boolean' ? 'flag' : schema.type === 'string' ? 'text' : 'number';
}

function table(columns: string[], rows: string[][]): string {
  return [columns, columns.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}

function keyTable(title: string, definition: JsonSchema): string {
  const { properties = {}, required = [] } = longForm(definition);
  const rows = Object.entries(properties as Record<string, JsonSchema>).map(([key, schema]) => {
    const fallback =
      schema.default === undefined
        ? ''
        : `\`${JSON.stringify(schema.default).replaceAll('"', '')}\``;
    return [
      `\`${key}\``,
      kindOf(schema),
      required.includes(key) ? 'required' : fallback,
      schema.description ?? '',
    ];
  });
  const short = definition.anyOf ? `A bare value stands for \`${required[0]}\`.\n\n` : '';
  return `### ${title}\n\n${short}${table(['Key', 'Value', 'Default', 'Meaning'], rows)}`;
}

function serviceTable(): string {
  const names = (types: readonly { name: string }[]): string =>
    types
      .map(({ name }) => name)
      .filter((name) => name !== 'Name')
      .join(', ');
  const rows = catalog.services
    .filter(({ name }) => !BUILT_IN_SERVICES.includes(name))
    .map(({ name, required, optional }) => [`\`${name}\``, names(required), names(optional)]);
  return table(['Type', 'Always has', 'May have'], rows.sort());
}

function stateTable(): string {
  const rows = catalog.characteristics
    .filter(({ values }) => Object.keys(values).length > 0)
    .map(({ name, values }) => [
      `\`${name}\``,
      Object.entries(values)
        .map(([state, value]) => `${state} ${value}`)
        .join(', '),
    ]);
  return table(['Characteristic', 'Values'], rows.sort());
}

export function configPage(guide: string, schema: JsonSchema): string {
  const sections = Object.entries(schema.$defs as Record<string, JsonSchema>).filter(
    ([name]) => name !== 'characteristics',
  );
  const parts = [
    '<!-- Generated from apps/bridge/scripts/config-reference and the schema: run `pnpm config-reference` in apps/bridge. -->',
    guide.trim(),
    '## Keys',
    keyTable('Top level', schema),
    ...sections.map(([name, definition]) => keyTable(heading(name), definition)),
    '## Service types',
    serviceTable(),
    '## Named values',
    stateTable(),
  ];
  return `${parts.join('\n\n')}\n`;
}
