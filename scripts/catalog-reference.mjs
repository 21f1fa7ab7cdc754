// Writes docs/catalog.md from the built catalog.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import {
  Category,
  catalog,
  describeStatus,
  Status,
  shortUuid,
} from '../packages/accessory-model/dist/index.js';

const code = (text) => `\`${text}\``;
const names = (types) => types.map(({ name }) => name).join(', ');
const byName = (entries) =>
  entries.toSorted((a, b) => (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1));

function table(headings, rows) {
  return [headings, headings.map(() => '---'), ...rows]
    .map((row) => `| ${row.join(' | ')} |`)
    .join('\n');
}

function valuesOf({ values, validValues, minValue, maxValue, minStep, unit }) {
  const named = Object.entries(values).map(([name, value]) => `${value} ${code(name)}`);
  if (named.length === validValues?.length) return named.join(', ');
  const range = maxValue === undefined ? `from ${minValue}` : `${minValue} to ${maxValue}`;
  const step = minStep !== undefined && `step ${minStep}`;
  return [minValue !== undefined && range, step, unit, ...named].filter(Boolean).join(', ');
}

function permsOf({ perms, adminOnly }) {
  return perms.join(' ') + (adminOnly ? ` (admin only: ${adminOnly.join(', ')})` : '');
}

export function catalogReference() {
  const services = byName(catalog.services).map((type) => [
    code(type.name),
    shortUuid(type.uuid),
    names(type.required),
    names(type.optional),
  ]);
  const characteristics = byName(catalog.characteristics).map((type) => [
    code(type.name),
    shortUuid(type.uuid),
    type.format,
    permsOf(type),
    valuesOf(type),
  ]);
  const categories = Object.entries(Category).map(([name, value]) => [code(name), value]);
  const statuses = Object.entries(Status).map(([name, value]) => [
    code(name),
    describeStatus(value),
  ]);
  return `<!-- biome-ignore-all format: generated -->

# Catalog

The [services](#services), [characteristics](#characteristics), [categories](#categories) and
[status codes](#status-codes) of \`@hapstack/accessory-model\`. Each service and characteristic is
exported under its name. A type such as \`43\` is short for \`00000043-0000-1000-8000-0026BB765291\`.

\`node scripts/catalog-reference.mjs\` generates this page from the built package.

## Services

\`Speaker\` and \`TelevisionSpeaker\` are one type with two sets of members.

${table(['Service', 'Type', 'Required', 'Optional'], services)}

## Characteristics

Permissions are \`pr\` read, \`pw\` write, \`ev\` events, \`tw\` timed write and \`wr\` write response.
A named value is written \`LockTargetState.values.Secured\`.

${table(['Characteristic', 'Type', 'Format', 'Permissions', 'Values'], characteristics)}

## Categories

${table(['`Category`', 'Number'], categories)}

## Status codes

${table(['`Status`', 'Meaning and number'], statuses)}
`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(new URL('../docs/catalog.md', import.meta.url), catalogReference());
}
