// Writes each entry point's public API to `api/` in its package, from the built declarations.
// With `--check` it writes nothing, and fails where a report is out of date.
import { mkdirSync, readdirSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { readManifest } from './entry-points.mjs';

const check = process.argv.includes('--check');
const silent = { logLevel: 'none', addToApiReportFile: false };

function configOf(folder, subpath, types) {
  mkdirSync(join(folder, 'api'), { recursive: true });
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: join(folder, types),
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { module: 'nodenext', target: 'es2023', types: ['node'], strict: true },
          files: [types],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: subpath === '.' ? 'index' : basename(subpath),
        reportFolder: join(folder, 'api'),
        reportTempFolder: join(folder, 'node_modules/.api'),
        // A type that an export mentions is promised too. Subpaths would only repeat these.
        includeForgottenExports: subpath === '.',
      },
      messages: {
        extractorMessageReporting: { default: silent },
        tsdocMessageReporting: { default: silent },
      },
    },
  });
}

const configs = ['packages', 'apps']
  .flatMap((top) => readdirSync(top).map((name) => resolve(top, name)))
  .filter((folder) => !readManifest(folder).private)
  .flatMap((folder) =>
    Object.entries(readManifest(folder).exports ?? {})
      .filter(([, target]) => target.types)
      .map(([subpath, { types }]) => configOf(folder, subpath, types)),
  );
const compilerState = CompilerState.create(configs[0], {
  additionalEntryPoints: configs.map((config) => config.mainEntryPointFilePath),
});

for (const config of configs) {
  const { apiReportChanged, errorCount } = Extractor.invoke(config, {
    compilerState,
    localBuild: !check,
    messageCallback(message) {
      message.handled = message.logLevel !== 'error';
    },
  });
  if (errorCount > 0 || (check && apiReportChanged)) {
    const report = join(config.reportFolder, config.reportConfigs[0].fileName);
    console.error(`${report} is out of date. Run "npm run api" and review the change.`);
    process.exitCode = 1;
  }
}
