import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { accessories } from '../bridge/home.js';
import type { Edit, RecipeView } from '../bridge/shapes.js';
import { fold } from '../model/search.js';
import { labelOf } from '../model/wording.js';
import { useFetched } from '../shell/use-fetched.js';
import { type Broker, BrokerFields, brokerSection, NO_BROKER } from './broker-fields.js';
import { change, checkUnchanged } from './config.js';
import { FormSheet, kindOfText, SelectField, TextField } from './form.js';
import { listOf, type Mapping, mappingOf, withKeys } from './json.js';
import { Preview } from './preview.js';
import {
  type Answers,
  answersFor,
  answerTo,
  entryIn,
  fieldsIn,
  fill,
  leavesOf,
  mapLeaves,
  typedLike,
  withoutNames,
} from './recipe.js';

export function AddForm({ config, onClose }: { readonly config: Mapping; onClose(): void }): VNode {
  const recipes = useRecipes() ?? [];
  const [recipe, setRecipe] = useState<RecipeView>();
  const [name, setName] = useState('');
  const [answers, setAnswers] = useState<Answers>({});
  const [broker, setBroker] = useState<Broker>(NO_BROKER);

  const { mqtt, ...parts } = recipe ? partsToAdd(mappingOf(recipe.config), config) : {};
  const fields = recipe ? fieldsIn(recipe, parts) : [];
  const isAnswered = fields.every(
    (one) => one.answer === 'optional' || answerTo(one, answers).trim(),
  );
  const filled = recipe
    ? withKeys(fill(recipe, answers), { mqtt: mqtt && brokerSection(broker) })
    : {};
  const devices = [...new Set(recipes.map(({ device }) => device))].sort();
  return (
    <FormSheet
      title="Add an accessory"
      action="Add"
      onSubmit={() => change((now) => editsToAdd(filled, name.trim(), now))}
      onClose={onClose}
    >
      <SelectField
        label="What is it?"
        required
        options={[['', 'Choose…'], ...devices.map((device) => [device, device] as const)]}
        value={recipe?.device ?? ''}
        onInput={(chosen) => setRecipe(recipes.find(({ device }) => device === chosen))}
      />
      {recipe && (
        <>
          <SelectField
            label="How is it reached?"
            help={recipe.about}
            options={recipes
              .filter(({ device }) => device === recipe.device)
              .map(({ id, via }) => [id, via])}
            value={recipe.id}
            onInput={(chosen) => setRecipe(recipes.find(({ id }) => id === chosen))}
          />
          <TextField label="Name" required value={name} onInput={setName} />
          {mqtt && <BrokerFields broker={broker} onInput={setBroker} />}
          <RecipeFields fields={fields} answers={answers} onInput={setAnswers} />
          {isAnswered && (!mqtt || broker.url) && (
            <Preview
              editsFor={(now) => editsToAdd(filled, recipe.device, now)}
              version={JSON.stringify(filled)}
            />
          )}
        </>
      )}
    </FormSheet>
  );
}

/** A recipe's accessory, and those of its sections that the config does not have yet. */
function partsToAdd(recipe: Mapping, config: Mapping): Mapping {
  return Object.fromEntries(
    Object.entries(recipe).filter(([key]) => key === 'accessories' || !config[key]),
  );
}

function editsToAdd(filled: Mapping, name: string, config: Mapping): Edit[] {
  const { accessories: _, ...sections } = partsToAdd(filled, config);
  const entries = listOf(config.accessories).map(mappingOf);
  const id = freeId(name, [
    ...entries.map((one) => String(one.id)),
    ...(accessories.peek()?.keys() ?? []),
  ]);
  return [
    {
      path: ['accessories', entries.length],
      value: { id, name, ...withoutNames(entryIn(filled)) },
    },
    ...Object.entries(sections).map(([key, value]) => ({ path: [key], value })),
  ];
}

/** Such as `garden-light`, or `garden-light-2` if that is taken. */
function freeId(name: string, taken: readonly string[]): string {
  const stem =
    fold(name)
      .match(/[\p{L}\d]+/gu)
      ?.join('-') ?? 'accessory';
  let id = stem;
  for (let number = 2; taken.includes(id); number++) id = `${stem}-${number}`;
  return id;
}

/** An entry that a recipe could have made gets that recipe's fields. Any other gets one for each value. */
export function EditForm(props: { readonly entry: Mapping; onClose(): void }): VNode | null {
  const { entry, onClose } = props;
  const recipes = useRecipes();
  const match = useMemo(
    () =>
      recipes
        ?.map((recipe) => ({ recipe, answers: answersFor(recipe, entry) }))
        .find(({ answers }) => answers),
    [recipes, entry],
  );
  const [name, setName] = useState(String(entry.name ?? ''));
  const [typed, setTyped] = useState<Answers>({});
  if (!recipes) return null;

  const answers = { ...match?.answers, ...typed };
  const edited = match
    ? withoutNames(entryIn(fill(match.recipe, answers)))
    : mappingOf(
        mapLeaves(entry, (leaf, path) => typedLike(leaf, typed[path.join()] ?? String(leaf))),
      );
  const editsFor = (config: Mapping): Edit[] => {
    const value = withKeys({ ...entry, ...edited }, { name: name.trim() || undefined });
    return [{ path: ['accessories', indexOfEntry(config, entry)], value }];
  };
  return (
    <FormSheet
      title={`Edit ${entry.name ?? entry.id}`}
      detail={
        match
          ? `${match.recipe.device}, ${match.recipe.via}`
          : 'To add or remove keys, use Config text.'
      }
      onSubmit={() => change(editsFor)}
      onClose={onClose}
    >
      <TextField label="Name" value={name} onInput={setName} />
      {match ? (
        <RecipeFields
          fields={fieldsIn(match.recipe, entryIn(mappingOf(match.recipe.config)))}
          answers={answers}
          onInput={setTyped}
        />
      ) : (
        <ValueFields entry={entry} typed={typed} onInput={setTyped} />
      )}
      <Preview editsFor={editsFor} id={String(entry.id)} version={JSON.stringify(typed)} />
    </FormSheet>
  );
}

/** Throws if the entry has been changed or removed since it was shown. */
export function indexOfEntry(config: Mapping, entry: Mapping): number {
  const entries = listOf(config.accessories);
  const index = entries.findIndex((one) => mappingOf(one).id === entry.id);
  checkUnchanged(entries[index], entry);
  return index;
}

function useRecipes(): readonly RecipeView[] | undefined {
  return useFetched<{ recipes: RecipeView[] }>('recipes').data?.recipes;
}

function RecipeFields(props: {
  fields: RecipeView['fields'];
  answers: Answers;
  onInput(answers: Answers): void;
}): VNode[] {
  const { fields, answers, onInput } = props;
  return fields.map((field) => (
    <TextField
      key={field.example}
      label={field.label}
      help={field.help}
      required={field.answer !== 'optional'}
      placeholder={field.example}
      value={answerTo(field, answers)}
      onInput={(text) => onInput({ ...answers, [field.example]: text })}
    />
  ));
}

/** `typed` is by path. Ids are left out, since the Home app knows each part by its id. */
function ValueFields(props: {
  entry: Mapping;
  typed: Answers;
  onInput(typed: Answers): void;
}): VNode[] {
  const { entry, typed, onInput } = props;
  const labelFor = (path: readonly (string | number)[]): string => {
    const [first, index, ...rest] = path;
    if (first !== 'services') return path.join(' › ');
    const { name, id, type } = mappingOf(listOf(entry.services)[Number(index)]);
    return [
      name ?? id ?? labelOf(String(type ?? 'Service')),
      ...rest.filter((step) => step !== 'characteristics'),
    ].join(' › ');
  };
  return leavesOf(withoutNames(entry))
    .filter(([path, leaf]) => leaf !== null && path.at(-1) !== 'id')
    .map(([path, leaf]) => (
      <TextField
        key={path.join()}
        label={labelFor(path)}
        kind={kindOfText(String(path.at(-1)), String(leaf))}
        value={typed[path.join()] ?? String(leaf)}
        onInput={(text) => onInput({ ...typed, [path.join()]: text })}
      />
    ));
}
