import { Plus } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { accessoryPath, sendJson } from '../bridge/api.js';
import { labelOf, sentence } from '../model/wording.js';
import { confirm } from '../shell/confirmation.js';
import { Action, Card, Row } from '../shell/parts.js';
import { AddForm, EditForm, indexOfEntry } from './accessory-form.js';
import { change, type TabProps } from './config.js';
import { listOf, type Mapping, mappingOf } from './json.js';
import { LongList } from './long-list.js';

const FORGETTING =
  'The Home app deletes it, and takes it out of its room, scenes and automations. That cannot be undone.';

export function AccessoriesTab({ config, status }: TabProps): VNode {
  const [form, setForm] = useState<Mapping | 'new'>();
  const entries = useMemo(() => listOf(config.accessories).map(mappingOf), [config]);
  const missing = useMemo(() => status.unavailable.filter((one) => one.missing), [status]);
  const close = (): void => setForm(undefined);
  const add = (
    <button type="button" class="button primary" onClick={() => setForm('new')}>
      <Plus />
      Add accessory
    </button>
  );
  return (
    <div class="stack">
      <Card title="In the config" aside={add}>
        {entries.length === 0 && <p class="muted">There are none yet.</p>}
        <LongList
          label="the config's accessories"
          items={entries}
          wordsOf={(entry) => [nameOf(entry), String(entry.id), kindsOf(entry)]}
        >
          {(entry) => (
            <Row key={entry.id} title={nameOf(entry)} detail={kindsOf(entry)}>
              <Action of={nameOf(entry)} run={() => setForm(entry)}>
                Edit
              </Action>
              <Action of={nameOf(entry)} run={() => remove(entry)}>
                Remove
              </Action>
            </Row>
          )}
        </LongList>
      </Card>
      {missing.length > 0 && (
        <Card title="Missing">
          <p class="muted">
            They keep their places in the Home app, as No Response, until they are back or
            forgotten.
          </p>
          <LongList
            label="missing accessories"
            items={missing}
            wordsOf={({ name, id }) => [name, id]}
          >
            {({ id, name, reason }) => (
              <Row key={id} title={name} detail={sentence(reason)}>
                <Action of={name} run={() => forget(id, name)}>
                  Forget
                </Action>
              </Row>
            )}
          </LongList>
        </Card>
      )}
      {form === 'new' && <AddForm config={config} onClose={close} />}
      {typeof form === 'object' && <EditForm entry={form} onClose={close} />}
    </div>
  );
}

/** It is not forgotten too, so that Undo brings it back with its room and automations. */
function remove(entry: Mapping): Promise<boolean> {
  return change(
    (config) => [{ path: ['accessories', indexOfEntry(config, entry)], remove: true }],
    {
      title: `Remove ${nameOf(entry)}?`,
      action: 'Remove',
      consequences: [
        'It leaves the config. If it is in a home, it shows No Response there until you forget it under Missing, and the Home app then deletes it with its automations.',
      ],
    },
  );
}

async function forget(id: string, name: string): Promise<void> {
  if (await confirm({ title: `Forget ${name}?`, action: 'Forget', consequences: [FORGETTING] }))
    await sendJson('DELETE', accessoryPath(id));
}

function nameOf({ name, id }: Mapping): string {
  return String(name ?? id);
}

function kindsOf({ services, camera, television }: Mapping): string {
  const types = listOf(services).map((service) =>
    labelOf(String(mappingOf(service).type ?? service)),
  );
  return [...new Set([camera && 'Camera', television && 'Television', ...types])]
    .filter(Boolean)
    .join(', ');
}
