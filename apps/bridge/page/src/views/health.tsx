import type { VNode } from 'preact';
import type { BridgeStatus } from '../bridge/shapes.js';
import { showTime } from '../model/wording.js';
import { LogButton } from '../shell/log-lines.js';
import { Badge, Card, Facts, Heading, Row, SourceBadge } from '../shell/parts.js';
import { Backup } from './backup.js';
import { Doctor } from './doctor.js';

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
              {sources.map(({ name, state, detail, version, memory }) => (
                <Row
                  key={name}
                  title={name}
                  badge={<SourceBadge state={state} />}
                  detail={[
                    detail,
                    version && `version ${version}`,
                    memory && `${Math.round(memory / 2 ** 20)} MiB`,
                  ]
                    .filter(Boolean)
                    .join(', ')}
                >
                  <LogButton scope={name} />
                </Row>
              ))}
            </ul>
          </Card>
          <Backup status={status} />
        </div>
        <Doctor status={status} />
      </div>
    </>
  );
}
