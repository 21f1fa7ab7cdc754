import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';

const root = join(import.meta.dirname, '../..');

const belowTransports = ['tlv8', 'crypto', 'accessory-model', 'pairing', 'pdu'];
const belowRoles = [
  ...belowTransports,
  'storage',
  'ip-transport',
  'ble-transport',
  'thread-transport',
];
const libraries = [...belowRoles, 'accessory-server', 'controller', 'data-stream', 'camera'];
const mayImport = {
  'packages/util': [],
  'packages/tlv8': [],
  'packages/crypto': [],
  'packages/storage': [],
  'packages/accessory-model': ['tlv8'],
  'packages/pairing': ['tlv8', 'crypto'],
  'packages/pdu': ['tlv8', 'accessory-model'],
  'packages/ip-transport': belowTransports,
  'packages/ble-transport': belowTransports,
  'packages/thread-transport': belowTransports,
  'packages/accessory-server': belowRoles,
  'packages/controller': belowRoles,
  'packages/data-stream': ['tlv8', 'crypto', 'accessory-model', 'controller'],
  'packages/camera': libraries,
  'apps/bridge': libraries,
  'apps/controller': libraries,
};

const IMPORT = /(?:^(?:import|export|\}).* from |^import |\bimport\(\s*)'([^']+)'/gm;

/** The packages that a folder's source imports, and its relative imports as paths. */
function importsOf(folder) {
  const source = join(root, folder, 'src');
  const packages = new Set();
  const paths = [];
  for (const file of readdirSync(source, { recursive: true })) {
    if (!file.endsWith('.ts')) continue;
    for (const [, specifier] of readFileSync(join(source, file), 'utf8').matchAll(IMPORT)) {
      if (specifier.startsWith('.')) paths.push(join(source, file, '..', specifier));
      else if (!isBuiltin(specifier)) packages.add(/^(@[^/]+\/)?[^/]+/.exec(specifier)[0]);
    }
  }
  return { packages: [...packages], paths };
}

test('every package has a place in the layering', () => {
  const folders = ['packages', 'apps'].flatMap((top) =>
    readdirSync(join(root, top)).map((name) => `${top}/${name}`),
  );
  expect(folders.sort()).toEqual(Object.keys(mayImport).sort());
});

describe.each(Object.entries(mayImport))('%s', (folder, allowed) => {
  const { packages, paths } = importsOf(folder);
  const manifest = JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'));

  test('imports only the layers below it', () => {
    const siblings = packages.flatMap((name) => /^@hapstack\/(.+)/.exec(name)?.[1] ?? []);
    expect(siblings.filter((name) => ![...allowed, 'util'].includes(name))).toEqual([]);
    expect(paths.filter((path) => !path.startsWith(join(root, folder, '/')))).toEqual([]);
  });

  test('declares what it imports, and imports what it depends on', () => {
    const { dependencies = {}, peerDependencies = {} } = manifest;
    // The build refuses one of these that would be imported at run time.
    const { '@hapstack/util': util } = manifest.devDependencies ?? {};
    const bundled = manifest.bundleProgram
      ? manifest.devDependencies
      : util && { '@hapstack/util': util };
    const declared = Object.keys({ ...dependencies, ...peerDependencies, ...bundled });
    expect(packages.filter((name) => !declared.includes(name))).toEqual([]);
    const used = [...packages, ...(util ? importsOf('packages/util').packages : [])];
    expect(Object.keys(dependencies).filter((name) => !used.includes(name))).toEqual([]);
  });
});
