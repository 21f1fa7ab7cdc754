import type { VNode } from 'preact';
import { TextField } from './form.js';
import { type Mapping, withKeys } from './json.js';

export type Broker = Readonly<Record<'url' | 'username' | 'password', string>>;

export const NO_BROKER: Broker = { url: '', username: '', password: '' };

/** Asked for once, by the first form that needs the broker. */
export function BrokerFields(props: {
  readonly broker: Broker;
  onInput(broker: Broker): void;
}): VNode {
  const { broker, onInput } = props;
  const field = (key: keyof Broker) => ({
    value: broker[key],
    onInput: (text: string) => onInput({ ...broker, [key]: text }),
  });
  return (
    <fieldset class="form group">
      <legend>Your MQTT broker</legend>
      <TextField
        label="Broker address"
        required
        placeholder="mqtt://192.168.1.10:1883"
        {...field('url')}
      />
      <TextField label="User name, if it needs one" {...field('username')} />
      <TextField label="Password" kind="password" {...field('password')} />
    </fieldset>
  );
}

/** The config's `mqtt`. */
export function brokerSection({ url, username, password }: Broker): Mapping {
  const address = url.includes('://') ? url.trim() : `mqtt://${url.trim()}`;
  return withKeys(
    { url: address },
    { username: username || undefined, password: password || undefined },
  );
}
