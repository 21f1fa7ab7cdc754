import { Plus } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Edit } from '../bridge/shapes.js';
import { Sheet } from '../shell/dialog.js';
import { Action, Card, Row } from '../shell/parts.js';
import { QrCode } from '../shell/qr-code.js';
import { change, type TabProps } from './config.js';
import { FormSheet, SelectField, TextField } from './form.js';
import { isSame, listOf, type Mapping, mappingOf, withKeys } from './json.js';

const ACCESS = [
  ['view', 'View accessories and cameras'],
  ['control', 'View and control them, locks too'],
] as const;

export function TokensTab({ config }: TabProps): VNode {
  const [isAdding, setAdding] = useState(false);
  const [shown, setShown] = useState<Mapping>();
  const add = (
    <button type="button" class="button primary" onClick={() => setAdding(true)}>
      <Plus />
      Add token
    </button>
  );
  return (
    <Card title="Limited tokens" aside={add}>
      <p class="muted">
        For a wall tablet or a script. They see no config, log, backup or setup code.
      </p>
      <ul class="list">
        {tokensIn(config).map((entry) => (
          <Row
            key={entry}
            title={String(entry.name)}
            detail={ACCESS[entry.access === 'control' ? 1 : 0][1]}
          >
            {typeof entry.token === 'string' && (
              <Action of={String(entry.name)} run={() => setShown(entry)}>
                Show link
              </Action>
            )}
            <Action of={String(entry.name)} run={() => revoke(entry)}>
              Revoke
            </Action>
          </Row>
        ))}
      </ul>
      {isAdding && <TokenForm onAdded={setShown} onClose={() => setAdding(false)} />}
      {shown && <SignInLink entry={shown} onClose={() => setShown(undefined)} />}
    </Card>
  );
}

function TokenForm(props: { onAdded(entry: Mapping): void; onClose(): void }): VNode {
  const [name, setName] = useState('');
  const [access, setAccess] = useState('view');
  const submit = async (): Promise<boolean> => {
    const bytes = [...crypto.getRandomValues(new Uint8Array(24))];
    const token = bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('');
    const entry = { name: name.trim(), access, token };
    const isSaved = await change((config) => withTokens(config, [...tokensIn(config), entry]));
    if (isSaved) props.onAdded(entry);
    return isSaved;
  };
  return (
    <FormSheet title="Add a token" action="Add" onSubmit={submit} onClose={props.onClose}>
      <TextField
        label="Who or what is it for?"
        required
        placeholder="Wall tablet"
        value={name}
        onInput={setName}
      />
      <SelectField label="What may it do?" options={ACCESS} value={access} onInput={setAccess} />
    </FormSheet>
  );
}

function SignInLink({ entry, onClose }: { readonly entry: Mapping; onClose(): void }): VNode {
  const link = `${location.origin}${location.pathname}#token=${entry.token}`;
  const isLocal = /^(localhost|127\.|\[::1\])/.test(location.hostname);
  return (
    <Sheet
      label={String(entry.name)}
      detail="Open this link on that device. A script sends the part after token=."
      onClose={onClose}
    >
      <div class="stack">
        <div class="sticker">
          <QrCode text={link} label="QR code of the link" />
        </div>
        <pre>{link}</pre>
        {isLocal && (
          <p class="note warning">
            This address works only on the bridge's machine. For another device, set web.host to
            0.0.0.0, and open this page at the machine's own address.
          </p>
        )}
      </div>
    </Sheet>
  );
}

function revoke(entry: Mapping): Promise<boolean> {
  return change(
    (config) =>
      withTokens(
        config,
        tokensIn(config).filter((one) => !isSame(one, entry)),
      ),
    {
      title: `Revoke ${entry.name}?`,
      action: 'Revoke',
      consequences: ['Whoever has this token is signed out at once.'],
    },
  );
}

function tokensIn({ web }: Mapping): Mapping[] {
  return listOf(mappingOf(web).tokens).map(mappingOf);
}

function withTokens({ web }: Mapping, tokens: Mapping[]): Edit[] {
  return [
    {
      path: ['web'],
      value: withKeys(mappingOf(web), { tokens: tokens.length > 0 ? tokens : undefined }),
    },
  ];
}
