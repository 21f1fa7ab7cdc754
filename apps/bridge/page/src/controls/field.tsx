import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { isNumber } from '../model/layout.js';
import { confirmWrite, type LabelledProps, useWrite } from './use-write.js';

interface Props extends LabelledProps {
  readonly guarded: string | undefined;
}

/** Text, or a number that no slider suits. */
export function Field({ characteristic, name, label, disabled, guarded }: Props): VNode {
  const { value, send } = useWrite(characteristic);
  const [draft, setDraft] = useState<string>();
  // A uint64 goes as its digits, which a number would round.
  const asNumber = isNumber(characteristic) && characteristic.format !== 'uint64';
  const submit = async (event: Event): Promise<void> => {
    event.preventDefault();
    if (draft === undefined) return;
    if (guarded !== undefined && !(await confirmWrite(guarded, label, draft))) return;
    send(asNumber ? Number(draft) : draft);
    setDraft(undefined);
  };
  return (
    <form class="row wide" onSubmit={submit}>
      <span class="label">{label}</span>
      <fieldset class="field" disabled={disabled}>
        <input
          {...(asNumber ? { type: 'number' as const, step: 'any' } : { type: 'text' as const })}
          required={isNumber(characteristic)}
          aria-label={name}
          value={draft ?? String(value ?? '')}
          onInput={({ currentTarget }) => setDraft(currentTarget.value)}
        />
        <button type="submit" class="button" disabled={draft === undefined}>
          Set
        </button>
      </fieldset>
    </form>
  );
}
