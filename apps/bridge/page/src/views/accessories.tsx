import { ChevronLeft, ChevronRight, PackageOpen, SearchX } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { Details } from '../accessories/details.js';
import { Tile } from '../accessories/tile.js';
import { type Accessory, accessories } from '../bridge/home.js';
import { may } from '../bridge/session.js';
import type { BridgeStatus } from '../bridge/shapes.js';
import { CAMERA, GROUPS, type Group, kindOf } from '../model/kinds.js';
import { shownServices } from '../model/layout.js';
import { search as find, fold, type Searchable } from '../model/search.js';
import { count, labelOf } from '../model/wording.js';
import { Chips, Empty, Heading, SearchBox } from '../shell/parts.js';
import { Invitation } from './invitation.js';

/** Keeps the document small, however large the home. It fills rows of 2 to 6 tiles. */
const PAGE_SIZE = 60;

type Filter = 'All' | 'Unavailable' | Group;

interface Entry extends Searchable {
  readonly accessory: Accessory;
  readonly groups: readonly Group[];
}

export function AccessoriesView({ status }: { readonly status: BridgeStatus }): VNode {
  const all = accessories.value;
  const entries = useMemo(() => [...(all?.values() ?? [])].map(entryOf), [all]);
  const [view, setView] = useState({ search: '', filter: 'All' as Filter, page: 0 });
  const [opened, setOpened] = useState<string>();
  const { search, filter } = view;

  const found = find(
    entries.filter((entry) => passes(entry, filter)),
    search,
  );
  const filters = (['All', ...GROUPS, 'Unavailable'] as const).filter(
    (one) => one === filter || entries.some((entry) => passes(entry, one)),
  );
  const page = Math.min(view.page, Math.max(0, Math.ceil(found.length / PAGE_SIZE) - 1));
  const details = opened === undefined ? undefined : all?.get(opened);
  const [first] = status.servers;

  return (
    <>
      <Heading title="Accessories" detail={tally(found.length, entries.length, status)}>
        <SearchBox
          label="Search accessories"
          value={search}
          onInput={(search) => setView({ search, filter, page: 0 })}
        />
      </Heading>
      {first && search === '' && <Invitation server={first} />}
      {filters.length > 2 || filter !== 'All' ? (
        <Chips
          label="Show"
          names={filters}
          chosen={filter}
          onChoose={(filter) => setView({ search, filter, page: 0 })}
        />
      ) : null}
      {found.length === 0 && <Nothing isEmpty={entries.length === 0} file={status.configFile} />}
      <div class="tiles">
        {found.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE).map(({ accessory }) => (
          <Tile key={accessory.id} accessory={accessory} onOpen={setOpened} />
        ))}
      </div>
      <Pages page={page} total={found.length} onTurn={(page) => setView({ ...view, page })} />
      {details && <Details accessory={details} onClose={() => setOpened(undefined)} />}
    </>
  );
}

function Nothing({ isEmpty, file }: { readonly isEmpty: boolean; readonly file: string }): VNode {
  return isEmpty ? (
    <Empty icon={PackageOpen} title="No accessories yet">
      {may('edit') && 'Add one under Set up.'}
      {!may('edit') && may('admin') && (
        <>
          Add one to <code>{file}</code>. It appears here when you save the file.
        </>
      )}
    </Empty>
  ) : (
    <Empty icon={SearchX} title="Nothing matches">
      Search by name, id, type or source.
    </Empty>
  );
}

function Pages(props: { page: number; total: number; onTurn(page: number): void }): VNode | null {
  const { page, total, onTurn } = props;
  const pages = Math.ceil(total / PAGE_SIZE);
  if (pages < 2) return null;
  const turn = (by: number): void => {
    onTurn(page + by);
    document.querySelector('h1')?.focus();
  };
  return (
    <nav class="pages" aria-label="Pages">
      <button type="button" class="button" disabled={page === 0} onClick={() => turn(-1)}>
        <ChevronLeft />
        Previous
      </button>
      <span class="muted">
        Page {page + 1} of {pages}
      </span>
      <button type="button" class="button" disabled={page === pages - 1} onClick={() => turn(1)}>
        Next
        <ChevronRight />
      </button>
    </nav>
  );
}

function entryOf(accessory: Accessory): Entry {
  const { id, name, source, hasSnapshot } = accessory;
  const services = shownServices(accessory);
  const groups = services.flatMap(({ type }) => (type === 'Battery' ? [] : kindOf(type).group));
  const names = services.flatMap((one) => [one.name, one.type, labelOf(one.type)]);
  if (hasSnapshot) {
    groups.push(CAMERA.group);
    names.push('camera');
  }
  return {
    accessory,
    groups,
    name: fold(name),
    text: fold([id, name, source, ...names].join(' ')),
  };
}

function passes({ accessory, groups }: Entry, filter: Filter): boolean {
  if (filter === 'Unavailable') return accessory.outage.value !== undefined;
  return filter === 'All' || groups.includes(filter);
}

function tally(found: number, all: number, { unavailable }: BridgeStatus): string {
  const total = count(all, 'accessory', 'accessories');
  if (found < all) return `${found.toLocaleString()} of ${total}`;
  return unavailable.length > 0 ? `${total}, ${unavailable.length} unavailable` : total;
}
