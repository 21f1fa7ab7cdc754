// The pieces that every view is made of.
import { LoaderCircle, type LucideIcon, Search } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { sentence } from '../model/wording.js';
import { notifyFailure } from './notices.js';

interface Titled {
  readonly title: string;
  readonly children?: ComponentChildren;
}

export type Tone = 'good' | 'warning' | 'bad' | 'plain';

export function Heading({ title, detail, children }: Titled & { readonly detail: string }): VNode {
  return (
    <header class="heading">
      <div>
        <h1 tabIndex={-1}>{title}</h1>
        <p class="muted" role="status">
          {detail}
        </p>
      </div>
      {children}
    </header>
  );
}

export function Card({ title, aside, children }: Titled & { readonly aside?: VNode }): VNode {
  return (
    <section class="card">
      <header>
        <h2>{title}</h2>
        {aside}
      </header>
      {children}
    </section>
  );
}

export function Empty({ icon: Icon, title, children }: Titled & { icon: LucideIcon }): VNode {
  return (
    <div class="empty">
      <Icon />
      <h2>{title}</h2>
      <p class="muted">{children}</p>
    </div>
  );
}

export function Badge(props: { readonly tone: Tone; readonly children: string }): VNode {
  return <span class={`badge ${props.tone}`}>{props.children}</span>;
}

const SOURCE_TONES = { up: 'good', starting: 'warning', down: 'bad', off: 'plain' } as const;

export function SourceBadge({ state }: { readonly state: keyof typeof SOURCE_TONES }): VNode {
  return <Badge tone={SOURCE_TONES[state]}>{sentence(state)}</Badge>;
}

/** An item of a list, with its buttons as children. */
export function Row(
  props: Titled & { readonly detail?: string; readonly badge?: VNode | false },
): VNode {
  return (
    <li class="with-actions">
      <div>
        <strong>
          <bdi>{props.title}</bdi>
        </strong>{' '}
        {props.badge}
        {props.detail && <p class="muted">{props.detail}</p>}
      </div>
      <div class="actions">{props.children}</div>
    </li>
  );
}

interface ActionProps {
  readonly children: string;
  /** What it acts on, for a screen reader. */
  readonly of?: string;
  readonly icon?: LucideIcon;
  readonly isPrimary?: boolean;
  readonly disabled?: boolean;
  run(): unknown;
}

/** A button that takes no second press until its work is done, and tells of a failure. */
export function Action({ children, of, icon, isPrimary, disabled, run }: ActionProps): VNode {
  const [isBusy, setBusy] = useState(false);
  const press = (): void => {
    if (isBusy) return;
    setBusy(true);
    Promise.resolve()
      .then(run)
      .catch(notifyFailure)
      .finally(() => setBusy(false));
  };
  const Icon = icon && isBusy ? LoaderCircle : icon;
  return (
    <button
      type="button"
      class={isPrimary ? 'button primary' : 'button'}
      aria-label={of && `${children}: ${of}`}
      aria-busy={isBusy}
      disabled={disabled}
      onClick={press}
    >
      {Icon && <Icon class={isBusy ? 'spinner' : undefined} />}
      {children}
    </button>
  );
}

export function Facts({ facts }: { readonly facts: Readonly<Record<string, string>> }): VNode {
  return (
    <dl class="facts">
      {Object.entries(facts).map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function SearchBox(props: {
  readonly label: string;
  readonly value: string;
  onInput(value: string): void;
}): VNode {
  return (
    <label class="search">
      <Search />
      <input
        type="search"
        aria-label={props.label}
        placeholder={props.label}
        value={props.value}
        onInput={({ currentTarget }) => props.onInput(currentTarget.value)}
      />
    </label>
  );
}

export function Chips<Name extends string>(props: {
  readonly label: string;
  readonly names: readonly Name[];
  readonly chosen: Name;
  onChoose(name: Name): void;
}): VNode {
  return (
    <fieldset class="chips" aria-label={props.label}>
      {props.names.map((name) => (
        <button
          key={name}
          type="button"
          aria-pressed={name === props.chosen}
          onClick={() => props.onChoose(name)}
        >
          {name}
        </button>
      ))}
    </fieldset>
  );
}
