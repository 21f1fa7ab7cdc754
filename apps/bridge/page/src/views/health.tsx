import { Cable, Download } from 'lucide-preact';
import type { VNode } from 'preact';
import { messageOf, request } from '../bridge/api.js';
import type { BridgeStatus } from '../bridge/shapes.js';
import { sentence, showTime } from '../model/wording.js';
import { notify } from '../shell/notices.js';
import { Badge, Card, Facts, Heading } from '../shell/parts.js';
import { Doctor } from './doctor.js';

const TONES = { up: 'good', starting: 'warning', down: 'bad', off: 'plain' } as const;

export function HealthView({ status }: { readonly status: BridgeStatus }): VNode {
  const { version, startedAt, configFile, configError, sources } = status;
  return (
    <>
      <Heading
        title="Health"
        detail={`hap-bridge ${version}, running since ${showTime(startedAt)}`}
      />
      <div class="columns">
        <div class="stack">
          <Card
            title="Config"
            aside={
              configError ? (
                <Badge tone="bad">Not in effect</Badge>
              ) : (
                <Badge tone="good">In effect</Badge>
              )
            }
          >
            <Facts facts={{ File: configFile }} />
            {configError && (
              <>
                <p>The bridge runs as it did before the file was last saved.</p>
                <pre>{configError}</pre>
              </>
            )}
          </Card>
          <Card title="Sources and plugins">
            {sources.length === 0 && (
              <p class="muted">There are none: every accessory is virtual.</p>
            )}
            <ul class="list">
              {sources.map(({ name, state, detail }) => (
                <li key={name}>
                  <Cable />
                  <div>
                    <strong>{name}</strong>
                    {detail && <p class="muted">{detail}</p>}
                  </div>
                  <Badge tone={TONES[state]}>{sentence(state)}</Badge>
                </li>
              ))}
            </ul>
          </Card>
          <Card
            title="Backup"
            aside={
              <button type="button" class="button" onClick={downloadBackup}>
                <Download />
                Download backup
              </button>
            }
          >
            <p class="muted">
              The config, the pairings and the keys to your home, so keep it private. To put it
              back, run <code>hap-bridge restore FILE</code>.
            </p>
          </Card>
        </div>
        <Doctor status={status} />
      </div>
    </>
  );
}

async function downloadBackup(): Promise<void> {
  try {
    const anchor = document.createElement('a');
    anchor.href = URL.createObjectURL(await (await request('backup')).blob());
    anchor.download = `hap-bridge-backup-${new Date().toISOString().slice(0, 10)}.json`;
    anchor.click();
    setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
  } catch (error) {
    notify(messageOf(error));
  }
}
