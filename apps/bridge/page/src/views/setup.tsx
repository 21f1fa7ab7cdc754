import { LoaderCircle, Lock, WifiOff } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { may } from '../bridge/session.js';
import type { BridgeStatus } from '../bridge/shapes.js';
import { Empty, Heading } from '../shell/parts.js';

export function SetupView({ status }: { readonly status: BridgeStatus }): VNode {
  const [loaded, setLoaded] = useState<typeof import('../setup/index.js') | 'failed'>();
  const mayEdit = may('edit');
  useEffect(() => {
    if (mayEdit) import('../setup/index.js').then(setLoaded, () => setLoaded('failed'));
  }, [mayEdit]);

  if (mayEdit && typeof loaded === 'object') return <loaded.Setup status={status} />;
  return (
    <>
      <Heading title="Set up" detail="" />
      {!mayEdit && (
        <Empty icon={Lock} title="Editing is turned off">
          To turn it on, put <code>edit: true</code> under <code>web:</code> in{' '}
          <code>{status.configFile}</code>. Whoever has the sign-in link can then run programs on
          that machine.
        </Empty>
      )}
      {mayEdit && loaded === 'failed' && (
        <Empty icon={WifiOff} title="This view did not load">
          Reload the page.
        </Empty>
      )}
      {mayEdit && !loaded && <LoaderCircle class="spinner waiting" />}
    </>
  );
}
