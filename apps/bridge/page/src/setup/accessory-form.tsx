import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { accessories } from '../bridge/home.js';
import type { Edit, RecipeView } from '../bridge/shapes.js';
import { fold } from '../model/search.js';
import { labelOf } from '../model/wording.js';
import { useFetched } from '../shell/use-fetched.js';
import { type Broker, BrokerFields, brokerSection, NO_BROKER } from './broker-fields.js';
import {
  change,
  checkUnchanged,
  freeName,
  listOf,
  type Mapping,
  mappingOf,
  withKeys,
} from './config.js';
import { FormSheet, SelectField, TextField } from './form.js';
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

const SECRET_KEY = /pass|secret|token/i;

export function AddForm(props: { readonly config: Mapping; onClose(): void }): VNode {
  const recipes = useRecipes() ?? [];
  const [recipe, setRecipe] = useState<RecipeView>();
  const [name, setName] = useState('');
  const [answers, setAnswers] = useState<Answers>({});
  const [broker, setBroker] = useState<Broker>(NO_BROKER);
  const { mqtt, ...parts } = mappingOf(recipe?.config);
  const added = Object.entries(parts).filter(
    ([key]) => key === 'accessories' || !props.config[key],
  );
  const fields = recipe ? fieldsIn(recipe, added) : [];
  const needsBroker = mqtt !== undefined && !props.config.mqtt;
  const isComplete =
    fields.every((field) => field.answer === 'optional' || answerTo(field, answers).trim()) &&
    (!needsBroker || broker.url);

  const editsAs =
    (shownName: string) =>
    (config: Mapping): Edit[] => {
      const { accessories: _, ...sections } = recipe ? fill(recipe, answers) : {};
      const entries = listOf(config.accessories).map(mappingOf);
      const taken = [...entries.map(({ id }) => String(id)), ...(accessories.peek()?.keys() ?? [])];
      const id = freeName(
        fold(shownName)
          .replace(/[^\p{L}\d]+/gu, '-')
          .replace(/^-|-$/g, '') || 'accessory',
        taken,
      );
      const entry = {
        id,
        name: shownName,
        ...withoutNames(entryIn(recipe ? fill(recipe, answers) : {})),
      };
      return [
        { path: ['accessories', entries.length], value: entry },
        ...Object.entries(needsBroker ? { ...sections, mqtt: brokerSection(broker) } : sections)
          .filter(([key]) => !config[key])
          .map(([key, value]) => ({ path: [key], value })),
      ];
    };

  const devices = [...new Set(recipes.map(({ device }) => device))].sort();
  return (
    <FormSheet
      title="Add an accessory"
      action="Add"
      onSubmit={() => change(editsAs(name.trim()))}
      onClose={props.onClose}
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
          {needsBroker && <BrokerFields broker={broker} onInput={setBroker} />}
          <RecipeFields fields={fields} answers={answers} onInput={setAnswers} />
          {isComplete && (
            <Preview
              editsFor={editsAs(recipe.device)}
              version={JSON.stringify([recipe.id, answers, broker])}
            />
          )}
        </>
      )}
    </FormSheet>
  );
}

/** An entry that a recipe could have made gets that recipe's fields. Any other gets one for each value. */
export function EditForm({
  entry,
  onClose,
}: {
  readonly entry: Mapping;
  onClose(): void;
}): VNode | null {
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
        kind={
          String(leaf).includes('\n')
            ? 'lines'
            : SECRET_KEY.test(String(path.at(-1)))
              ? 'password'
              : 'text'
        }
        value={typed[path.join()] ?? String(leaf)}
        onInput={(text) => onInput({ ...typed, [path.join()]: text })}
      />
    ));
}
