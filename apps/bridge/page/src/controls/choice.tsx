import type { VNode } from 'preact';
import type { JsonValue } from '../bridge/shapes.js';
import { confirmWrite, type LabelledProps, useWrite } from './use-write.js';

const MOST_SEGMENTS = 4;

export type Option = readonly [value: JsonValue, text: string];

interface Props extends LabelledProps {
  readonly options: readonly Option[];
  /** The name of what is guarded. Each choice is then a button, and must be confirmed. */
  readonly guarded: string | undefined;
}

export function Choice(props: Props): VNode {
  const { characteristic, name, label, disabled, options, guarded } = props;
  const { value, send } = useWrite(characteristic);
  const holdsValue = characteristic.perms.includes('pr');
  const choose = async ([chosen, text]: Option): Promise<void> => {
    if (guarded === undefined || (await confirmWrite(guarded, label, text))) send(chosen);
  };

  if (options.length > MOST_SEGMENTS && holdsValue && guarded === undefined) {
    return (
      <div class="row">
        <span class="label">{label}</span>
        <select
          aria-label={name}
          disabled={disabled}
          value={String(value)}
          onChange={({ currentTarget }) => send(Number(currentTarget.value))}
        >
          {value === null && (
            <option value="null" disabled>
              Unknown
            </option>
          )}
          {options.map(([option, text]) => (
            <option key={option} value={String(option)}>
              {text}
            </option>
          ))}
        </select>
      </div>
    );
  }
  return (
    <div class="row wide">
      {options.length > 1 && <span class="label">{label}</span>}
      <fieldset
        class={holdsValue ? 'segments' : 'segments keys'}
        aria-label={name}
        disabled={disabled}
      >
        {options.map((option) => (
          <button
            key={option[0]}
            type="button"
            aria-pressed={holdsValue ? option[0] === value : undefined}
            aria-haspopup={guarded === undefined ? undefined : 'dialog'}
            onClick={() => choose(option)}
          >
            {option[1]}
          </button>
        ))}
      </fieldset>
    </div>
  );
}
