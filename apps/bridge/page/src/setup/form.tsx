// The pieces that the forms are made of.
import { CircleX, LoaderCircle, TriangleAlert } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import { messageOf } from '../bridge/api.js';
import type { ConfigFinding } from '../bridge/shapes.js';
import { Sheet } from '../shell/dialog.js';
import { MistakesError } from './config.js';

const SECRET_KEY = /pass(word|wd|code|phrase)?$|secret|token$|api_?key/i;

interface FormProps {
  readonly title: string;
  readonly detail?: string | undefined;
  readonly action?: string;
  readonly children: ComponentChildren;
  /** Gives whether the form is done. What it throws is shown in the form. */
  onSubmit(): Promise<boolean>;
  onClose(): void;
}

export function FormSheet(props: FormProps): VNode {
  const { title, detail, action = 'Save', children, onSubmit, onClose } = props;
  const [isBusy, setBusy] = useState(false);
  const [failure, setFailure] = useState<unknown>();
  const submit = async (event: Event): Promise<void> => {
    event.preventDefault();
    if (isBusy) return;
    setBusy(true);
    setFailure(undefined);
    if (await onSubmit().catch(setFailure)) onClose();
    setBusy(false);
  };
  return (
    <Sheet label={title} detail={detail} isForm onClose={onClose}>
      <form class="form" onSubmit={submit}>
        {children}
        <div role="alert">
          {failure instanceof MistakesError ? (
            <Findings findings={failure.findings} />
          ) : (
            failure !== undefined && <p class="note bad">{messageOf(failure)}</p>
          )}
        </div>
        <button type="submit" class="button primary" aria-disabled={isBusy}>
          {isBusy && <LoaderCircle class="spinner" />}
          {action}
        </button>
      </form>
    </Sheet>
  );
}

interface FieldProps {
  readonly label: string;
  readonly help?: string | undefined;
  readonly value: string;
  readonly required?: boolean | undefined;
  onInput(value: string): void;
}

interface TextProps extends FieldProps {
  readonly placeholder?: string | undefined;
  readonly kind?: 'text' | 'password' | 'number' | 'lines' | undefined;
}

export function TextField({ label, help, kind = 'text', onInput, ...rest }: TextProps): VNode {
  const id = useId();
  const shared = {
    ...rest,
    id,
    'aria-describedby': help && `${id}-help`,
    autocapitalize: 'off' as const,
    spellcheck: false,
    onInput: ({ currentTarget }: { currentTarget: { value: string } }) =>
      onInput(currentTarget.value),
  };
  return (
    <Labelled {...{ id, label, help }}>
      {kind === 'lines' && <textarea {...shared} rows={4} />}
      {kind === 'number' && <input {...shared} type="number" step="any" />}
      {kind === 'password' && <input {...shared} type="password" autocomplete="new-password" />}
      {kind === 'text' && <input {...shared} type="text" autocomplete="off" />}
    </Labelled>
  );
}

/** Hides what its key says is a secret, and keeps line breaks. */
export function kindOfText(key: string, text: string): TextProps['kind'] {
  if (text.includes('\n')) return 'lines';
  return SECRET_KEY.test(key) ? 'password' : 'text';
}

export function SelectField(
  props: FieldProps & { readonly options: readonly (readonly [value: string, text: string])[] },
): VNode {
  const { label, help, options, onInput, ...rest } = props;
  const id = useId();
  return (
    <Labelled {...{ id, label, help }}>
      <select {...rest} id={id} onChange={({ currentTarget }) => onInput(currentTarget.value)}>
        {options.map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    </Labelled>
  );
}

export function Labelled(props: {
  readonly id: string;
  readonly label: string;
  readonly help: string | undefined;
  readonly children: ComponentChildren;
}): VNode {
  return (
    <div class="labelled">
      <label for={props.id}>{props.label}</label>
      {props.children}
      {props.help && (
        <p id={`${props.id}-help`} class="muted">
          {props.help}
        </p>
      )}
    </div>
  );
}

export function Findings(props: {
  readonly findings: readonly ConfigFinding[];
  /** Makes each finding that has a line a button. */
  onChoose?(finding: ConfigFinding): void;
}): VNode {
  return (
    <ul class="list findings" aria-label="Mistakes and warnings">
      {props.findings.map((finding) => {
        const { level, line, path, message, suggestion } = finding;
        const Icon = level === 'error' ? CircleX : TriangleAlert;
        return (
          <li key={finding} class={level === 'error' ? 'problem' : 'warning'}>
            <Icon role="img" aria-label={level} />
            <div>
              <p>{message}</p>
              {suggestion && <p class="muted">{suggestion}</p>}
              {!props.onChoose && path && <code class="muted">{path}</code>}
            </div>
            {props.onChoose && line !== undefined && (
              <button type="button" class="button" onClick={() => props.onChoose?.(finding)}>
                Line {line}
              </button>
            )}
          </li>
        );
      })}
    </ul>
  );
}
