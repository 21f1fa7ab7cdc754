import { Download, TriangleAlert, Upload } from 'lucide-preact';
import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { getJson, messageOf, request } from '../bridge/api.js';
import { may } from '../bridge/session.js';
import type { BridgeStatus } from '../bridge/shapes.js';
import { showTime } from '../model/wording.js';
import { confirm } from '../shell/confirmation.js';
import { notify } from '../shell/notices.js';
import { Action, Card } from '../shell/parts.js';
import { useFetched } from '../shell/use-fetched.js';

type Omissions = { readonly omissions: readonly string[] };

export function Backup({ status }: { readonly status: BridgeStatus }): VNode {
  const { data, refresh } = useFetched<Omissions>('backup/omissions', status.configError);
  const chooser = useRef<HTMLInputElement>(null);
  const [failure, setFailure] = useState<string>();
  const restoreChosen = (input: HTMLInputElement): void => {
    const [file] = input.files ?? [];
    input.value = '';
    setFailure(undefined);
    if (file) restore(file).catch((error) => setFailure(messageOf(error)));
  };
  return (
    <Card title="Backup">
      <p class="muted">
        The config, the pairings and the keys to your home, so keep it private.
        {!may('edit') && (
          <>
            {' '}
            To put it back, run <code>hap-bridge restore FILE</code>.
          </>
        )}
      </p>
      {data?.omissions.map((omission) => (
        <p key={omission} class="note warning">
          <TriangleAlert />
          {omission}
        </p>
      ))}
      {failure && <pre role="alert">{failure}</pre>}
      <div class="actions">
        <Action icon={Download} run={() => download().finally(refresh)}>
          Download backup
        </Action>
        {may('edit') && (
          <Action icon={Upload} run={() => chooser.current?.click()}>
            Restore a backup
          </Action>
        )}
        <input
          ref={chooser}
          type="file"
          hidden
          onChange={({ currentTarget }) => restoreChosen(currentTarget)}
        />
      </div>
    </Card>
  );
}

async function download(): Promise<void> {
  const anchor = document.createElement('a');
  anchor.href = URL.createObjectURL(await (await request('backup')).blob());
  anchor.download = `hap-bridge-backup-${new Date().toISOString().slice(0, 10)}.json`;
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
  const { omissions } = await getJson<Omissions>('backup/omissions');
  if (omissions.length > 0)
    notify('The backup is not complete. The Backup card says what it lacks.');
}

async function restore(file: File): Promise<void> {
  const consequences = [
    "The bridge restarts with the backup's config, pairings and accessories. The Home app forgets the accessories that were added since, and a home that was paired since loses the bridge.",
    'What is replaced is first saved in the data folder. If the backup is from another machine, stop the bridge there.',
  ];
  if (!(await confirm({ title: `Restore ${file.name}?`, action: 'Restore', consequences }))) return;
  const { createdAt } = await (await request('backup', { method: 'PUT', body: file })).json();
  notify(`The backup of ${showTime(createdAt)} is restored.`, { isGood: true });
}
