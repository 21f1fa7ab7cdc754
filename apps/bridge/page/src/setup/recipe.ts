// Between a recipe with the user's answers, and an entry of the config.
import type { Json, RecipeView } from '../bridge/shapes.js';
import { isMapping, isSame, listOf, type Mapping, mappingOf } from './json.js';

/** By the field's `example`, which stands in the recipe's values or as one of its keys. */
export type Answers = Readonly<Record<string, string>>;

type Field = RecipeView['fields'][number];
type Leaf = Exclude<Json, object>;
type Path = readonly (string | number)[];

export function answerTo({ example, answer }: Field, answers: Answers): string {
  return answers[example] ?? (answer === 'usual' ? example : '');
}

/** The recipe's config, with the answers in place of the examples. */
export function fill({ config, fields }: RecipeView, answers: Answers): Mapping {
  const given = new Map(fields.map((field) => [field.example, answerTo(field, answers).trim()]));
  const examples = patternOf([...given.keys()]);
  const isKept = (value: Json): boolean => typeof value !== 'string' || given.get(value) !== '';
  const filled = (data: Json): Json => {
    if (Array.isArray(data)) return data.filter(isKept).map(filled);
    if (!isMapping(data))
      return typedLike(
        data,
        String(data).replace(examples, (one) => given.get(one) ?? one),
      );
    const kept = Object.entries(data).filter(([, value]) => isKept(value));
    return Object.fromEntries(kept.map(([key, value]) => [given.get(key) ?? key, filled(value)]));
  };
  return mappingOf(filled(config));
}

/** The fields that this part of a recipe's config needs. */
export function fieldsIn({ fields }: RecipeView, part: Json): Field[] {
  const text = JSON.stringify(part);
  return fields.filter(({ example }) => text.includes(example));
}

export function entryIn(config: Mapping): Mapping {
  return mappingOf(listOf(config.accessories)[0]);
}

/** The answers from which the recipe makes this entry, if there are any. */
export function answersFor(recipe: RecipeView, entry: Mapping): Answers | undefined {
  const examples = patternOf(recipe.fields.map(({ example }) => example));
  const leaves = leavesOf(entry);
  const actual = new Map(leaves.map(([path, leaf]) => [path.join(), String(leaf)]));
  const answers: Record<string, string> = {};
  for (const [path, leaf] of leavesOf(withoutNames(entryIn(mappingOf(recipe.config))))) {
    const [key, parent] = [String(path.at(-1)), path.slice(0, -1).join()];
    if (recipe.fields.some(({ example }) => example === key)) {
      const twin = leaves.find(
        ([own, value]) => value === leaf && own.slice(0, -1).join() === parent,
      );
      answers[key] = String(twin?.[0].at(-1));
    }
    const shape = String(leaf).split(examples).map(escaped).join('(.+)');
    const found = new RegExp(`^${shape}$`, 's').exec(actual.get(path.join()) ?? '') ?? [];
    for (const [at, example] of (String(leaf).match(examples) ?? []).entries())
      answers[example] ??= found[at + 1] ?? '';
  }
  const made = entryIn(fill(recipe, answers));
  return isSame(withoutNames(made), withoutNames(entry)) ? answers : undefined;
}

/** Each single value, with the keys that lead to it. */
export function leavesOf(data: Json): [Path, Leaf][] {
  const leaves: [Path, Leaf][] = [];
  mapLeaves(data, (leaf, path) => leaves.push([path, leaf]));
  return leaves;
}

export function mapLeaves(
  data: Json,
  map: (leaf: Leaf, path: Path) => Json,
  path: Path = [],
): Json {
  if (Array.isArray(data)) return data.map((item, at) => mapLeaves(item, map, [...path, at]));
  if (!isMapping(data)) return map(data, path);
  const entries = Object.entries(data);
  return Object.fromEntries(
    entries.map(([key, item]) => [key, mapLeaves(item, map, [...path, key])]),
  );
}

/** Typed text as a number or a flag, where the value that it replaces was one. */
export function typedLike(old: Leaf, text: string): Leaf {
  if (text === String(old)) return old;
  if (typeof old === 'number' && text.trim() !== '' && Number.isFinite(Number(text)))
    return Number(text);
  return typeof old === 'boolean' && /^(true|false)$/.test(text) ? text === 'true' : text;
}

export function withoutNames({ id, name, ...rest }: Mapping): Mapping {
  return rest;
}

/** The longest first, since one example may be part of another. With none, it matches nothing. */
function patternOf(examples: readonly string[]): RegExp {
  const sorted = examples.toSorted((a, b) => b.length - a.length);
  return new RegExp(sorted.map(escaped).join('|') || '(?!)', 'g');
}

function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
