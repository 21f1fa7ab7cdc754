// A form from a plugin's config.schema.json. Keys that the schema does not name are kept.
import { Plus } from 'lucide-preact';
import type { VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import type { Json } from '../bridge/shapes.js';
import { labelOf, sentence } from '../model/wording.js';
import { kindOfText, Labelled, SelectField, TextField } from './form.js';
import { isMapping, isSame, listOf, type Mapping, mappingOf, withKeys } from './json.js';

/** A schema may refer to itself. What lies deeper is edited as JSON. */
const DEEPEST = 6;
const WIDGETS = new Map<Json | undefined, 'password' | 'lines'>([
  ['password', 'password'],
  ['textarea', 'lines'],
]);

interface Props {
  /** Whatever the plugin ships, so every member is read with care. */
  readonly schema: Mapping;
  readonly root: Mapping;
  readonly depth: number;
  readonly name: string;
  readonly required?: boolean;
  readonly value: Json | undefined;
  /** `undefined` takes the key out. */
  onInput(value: Json | undefined): void;
}

export function SchemaFields(props: {
  schema: Json | undefined;
  block: Mapping;
  onInput(block: Mapping): void;
}): VNode {
  const given = mappingOf(props.schema);
  // Older plugins give the properties alone.
  const root = isMapping(given.properties) ? given : { properties: given };
  const { platform, accessory, ...properties } = mappingOf(root.properties);
  const own = {
    root,
    depth: 0,
    value: props.block,
    onInput: (next?: Json) => props.onInput(mappingOf(next)),
  };
  if (Object.keys(properties).length === 0)
    return (
      <JsonField
        {...own}
        name="settings"
        schema={{ description: 'The plugin describes no form. Its README has the keys.' }}
      />
    );
  return <Members {...own} name="" schema={{ ...root, properties: { name: {}, ...properties } }} />;
}

function Field(given: Props): VNode {
  const props = { ...given, schema: resolved(given.schema, given.root), depth: given.depth + 1 };
  const { schema, value, depth } = props;
  const type = typeOf(schema);
  const choices = choicesOf(schema);
  if (!hasShape(value, type) || depth > DEEPEST || (type === 'object' && !schema.properties))
    return <JsonField {...props} />;
  if (type === 'object')
    return (
      <Group {...props}>
        <Members {...props} />
      </Group>
    );
  if (type === 'array') return <Items {...props} />;
  if (choices.length > 0) return <Choice {...props} choices={choices} />;
  return type === 'boolean' ? (
    <Flag {...props} />
  ) : (
    <Single {...props} isNumber={type === 'number' || type === 'integer'} />
  );
}

function Members({ schema, root, depth, value, onInput, required: isNeeded }: Props): VNode {
  const members = mappingOf(value);
  // The required members of a group count only once the group is in use.
  const isInUse = value !== undefined || isNeeded;
  const set = (key: string, next: Json | undefined): void => {
    const changed = withKeys(members, { [key]: next });
    onInput(Object.keys(changed).length > 0 ? changed : undefined);
  };
  const fields = Object.entries(mappingOf(schema.properties)).map(([key, own]) => {
    const member = mappingOf(own);
    // Conditions are JavaScript, which the page does not run. So such a field is shown, but optional.
    const isRequired =
      !member.condition && (member.required === true || listOf(schema.required).includes(key));
    return (
      <Field
        key={key}
        {...{ root, depth }}
        name={key}
        schema={member}
        required={isInUse && isRequired}
        value={members[key]}
        onInput={(next) => set(key, next)}
      />
    );
  });
  return <>{fields}</>;
}

function Items(props: Props): VNode {
  const { schema, root, depth, value, onInput } = props;
  const items = listOf(value);
  const item = resolved(mappingOf(schema.items), root);
  const name = String(item.title ?? textsOf(props).label);
  const blank = defaultsOf(item) ?? choicesOf(item)[0]?.[0] ?? (item.properties ? {} : '');
  return (
    <Group {...props}>
      {items.map((one, at) => (
        // The length is in the key, so that no field keeps the text of an item that has gone.
        <div key={`${at} of ${items.length}`} class="form">
          <Field
            {...{ root, depth }}
            name={props.name}
            schema={{ ...item, title: `${name} ${at + 1}` }}
            required
            value={one}
            onInput={(next) => onInput(items.with(at, next ?? (item.properties ? {} : '')))}
          />
          <button
            type="button"
            class="link"
            onClick={() => onInput(items.length > 1 ? items.toSpliced(at, 1) : undefined)}
          >
            Remove {name} {at + 1}
          </button>
        </div>
      ))}
      <button type="button" class="button" onClick={() => onInput([...items, blank])}>
        <Plus />
        Add to {textsOf(props).label}
      </button>
    </Group>
  );
}

function Group(props: Props & { readonly children: (VNode | VNode[])[] | VNode }): VNode {
  const { label, help } = textsOf(props);
  return (
    <fieldset class="form group">
      <legend>{label}</legend>
      {help && <p class="muted">{help}</p>}
      {props.children}
    </fieldset>
  );
}

function Choice(props: Props & { readonly choices: readonly (readonly [Json, string])[] }): VNode {
  const { schema, value, required, onInput } = props;
  const isListed = value === undefined || props.choices.some(([one]) => isSame(one, value));
  const choices = isListed ? props.choices : [...props.choices, [value, String(value)] as const];
  const usual = choices.find(([one]) => isSame(one, schema.default))?.[1];
  return (
    <SelectField
      {...textsOf(props)}
      required={required && usual === undefined}
      options={[
        ['', usual === undefined ? 'Not set' : `Not set (${usual})`],
        ...choices.map(([one, text]) => [JSON.stringify(one), text] as const),
      ]}
      value={value === undefined ? '' : JSON.stringify(value)}
      onInput={(chosen) => onInput(chosen === '' ? undefined : JSON.parse(chosen))}
    />
  );
}

function Flag(props: Props): VNode {
  const id = useId();
  const isOn = Boolean(props.value ?? props.schema.default);
  return (
    <Labelled id={id} {...textsOf(props)}>
      <button
        id={id}
        type="button"
        role="switch"
        class="toggle"
        aria-checked={isOn}
        onClick={() => props.onInput(!isOn)}
      />
    </Labelled>
  );
}

function Single(props: Props & { readonly isNumber: boolean }): VNode {
  const { schema, name, value, required, isNumber, onInput } = props;
  // A number is kept as typed, so that `1.0` can become `1.05`.
  const [typed, setTyped] = useState(String(value ?? ''));
  const widget = schema.format ?? schema.widget ?? mappingOf(schema['x-schema-form']).type;
  const kind = WIDGETS.get(widget) ?? kindOfText(name, typed);
  return (
    <TextField
      {...textsOf(props)}
      kind={isNumber ? 'number' : kind}
      required={required && schema.default === undefined}
      placeholder={String(schema.placeholder ?? schema.default ?? '')}
      value={typed}
      onInput={(text) => {
        setTyped(text);
        if (text === '') onInput(undefined);
        else onInput(isNumber ? Number(text) : text);
      }}
    />
  );
}

/** For what the schema does not describe, and for such values as `{ env: NAME }`. */
function JsonField(props: Props): VNode {
  const id = useId();
  const [typed, setTyped] = useState(JSON.stringify(props.value, null, 2) ?? '');
  const { label, help } = textsOf(props);
  const take = (field: HTMLTextAreaElement): void => {
    setTyped(field.value);
    try {
      props.onInput(field.value.trim() === '' ? undefined : JSON.parse(field.value));
      field.setCustomValidity('');
    } catch {
      field.setCustomValidity('This is not JSON.');
    }
  };
  return (
    <Labelled id={id} label={`${label}, as JSON`} help={help}>
      <textarea
        id={id}
        rows={6}
        spellcheck={false}
        value={typed}
        onInput={({ currentTarget }) => take(currentTarget)}
      />
    </Labelled>
  );
}

/** Descriptions often hold HTML, whose tags are left out. */
function textsOf({ schema, name }: Props): { label: string; help: string | undefined } {
  const plain = (text: Json): string =>
    String(text)
      .replace(/<br\s*\/?>/gi, ' ')
      .replace(/<\/?[a-z][^>]*>/gi, '');
  return {
    label: plain(schema.title || sentence(labelOf(name.replaceAll('_', ' ')))),
    help: schema.description ? plain(schema.description) : undefined,
  };
}

/** From `enum`, or from Homebridge's `oneOf` of titled values. */
function choicesOf(schema: Mapping): [Json, string][] {
  const titled = listOf(schema.oneOf ?? schema.anyOf)
    .map(mappingOf)
    .flatMap((one) =>
      listOf(one.enum ?? one.const).map((value): [Json, string] => [
        value,
        String(one.title ?? value),
      ]),
    );
  const names = listOf(schema.enumNames);
  return titled.length > 0
    ? titled
    : listOf(schema.enum).map((value, at) => [value, String(names[at] ?? value)]);
}

function typeOf({ type, properties, items }: Mapping): Json {
  return listOf(type)[0] ?? (properties && 'object') ?? (items && 'array') ?? 'string';
}

function hasShape(value: Json | undefined, type: Json): boolean {
  if (value === undefined || value === null) return true;
  if (type === 'array') return Array.isArray(value);
  return type === 'object' ? isMapping(value) : typeof value !== 'object';
}

function defaultsOf(schema: Mapping): Json | undefined {
  if (schema.default !== undefined || !schema.properties) return schema.default;
  const members = Object.entries(mappingOf(schema.properties));
  return withKeys(
    {},
    Object.fromEntries(members.map(([key, one]) => [key, mappingOf(one).default])),
  );
}

/** Follows a `$ref` within the same schema. */
function resolved({ $ref, ...schema }: Mapping, root: Mapping): Mapping {
  if (typeof $ref !== 'string' || !$ref.startsWith('#/')) return schema;
  const target = $ref
    .split('/')
    .slice(1)
    .reduce((part, key) => mappingOf(part[key]), root);
  return { ...target, ...schema };
}
