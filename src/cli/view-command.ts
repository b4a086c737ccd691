import { basename } from 'node:path';
import type { Command } from 'commander';
import { InputError, LimitError } from '../../geometry/errors.ts';
import { MESH_READERS, READERS } from '../../io/formats.ts';
import type { Content } from '../../viewer/content/content.ts';
import type { Snapshot } from '../snapshots.ts';
import { describeFailure, UsageError } from './failure.ts';
import {
  givenFlags,
  givenOptions,
  meshingFlags,
  mtrFlag,
  planarFlags,
  refuseMisplacedFlags,
} from './flags.ts';
import { addSizesBeside, loadFile, meshContext, type OpenInput, openInput, readInput } from './input.ts';
import { printError, printWarning } from './messages.ts';
import { extensionList, formatOf } from './paths.ts';
import { meshWithProgress } from './run-mesher.ts';

interface ViewFlags {
  port?: number;
  open: boolean;
  mtr: boolean;
}

const VIEWABLE = { ...READERS, ...MESH_READERS };

function portOf(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 65536) return Number(text);
  throw new UsageError(`--port must be a whole number up to 65535, not "${text}"`);
}

/** Meshes what `input` holds. The page shows where a fault lies, so it is served all the same. */
async function meshed(input: Content, mesh: () => Promise<Content>): Promise<Content> {
  input.warnings?.forEach(printWarning);
  try {
    const content = await mesh();
    (content.mesh ?? content.planar?.mesh)?.report?.warnings.forEach(printWarning);
    return content;
  } catch (error) {
    if (!(error instanceof InputError || error instanceof LimitError)) throw error;
    const { refusalOf } = await import('../../viewer/content/content.ts');
    const { message, exitCode } = describeFailure(error);
    printError(message);
    process.exitCode = exitCode;
    return { ...input, refusal: refusalOf(error) };
  }
}

async function planarContentOf(name: string, opened: OpenInput, command: Command): Promise<Content> {
  const { givenPlanarOptions, readPslg, triangulateWithProgress } = await import('./planar/shared.ts');
  const planar = { options: givenPlanarOptions(command), pslg: readPslg(opened) };
  const input = { name, planar, warnings: opened.warnings };
  return meshed(input, async () => ({
    ...input,
    planar: { ...planar, mesh: triangulateWithProgress(planar.pslg, planar.options, false) },
  }));
}

async function contentOf(path: string, command: Command): Promise<Content> {
  const { holdsMesh } = await import('../../viewer/content/holds-mesh.ts');
  const name = basename(path);
  const format = formatOf(path, VIEWABLE, 'read');
  if (holdsMesh(format, () => loadFile(path))) {
    if (givenFlags(command).some((flag) => !['port', 'open'].includes(flag.attributeName())))
      throw new UsageError(`${path} is a mesh already, so it takes no meshing options`);
    const { readMeshContent } = await import('../../viewer/content/read-mesh.ts');
    return readMeshContent(name, format, loadFile(path), meshContext(path));
  }
  const opened = openInput(path);
  if (opened.isPlanar) return planarContentOf(name, opened, command);
  const options = givenOptions(command);
  const read = readInput(opened);
  const { plc, warnings } = read;
  addSizesBeside(read, options, command.opts<ViewFlags>().mtr);
  const input = { name, plc, options, warnings };
  const snapshots: Snapshot[] = [];
  return meshed(input, async () => ({
    ...input,
    snapshots,
    mesh: await meshWithProgress(plc, options, false, snapshots),
  }));
}

async function viewFile(path: string, { port = 0, open }: ViewFlags, command: Command): Promise<void> {
  refuseMisplacedFlags(command);
  const content = await contentOf(path, command);
  const { viewerPage } = await import('./viewer-page.ts');
  const { openBrowser, servePage } = await import('./serve-page.ts');
  const page = Buffer.concat(Array.from(viewerPage(content), (chunk) => chunk.slice()));
  const { server, url } = await servePage(page, port);
  for (const signal of ['SIGINT', 'SIGTERM'])
    process.once(signal, () => server.close().closeAllConnections());
  process.stdout.write(`Showing ${path} at ${url} until Ctrl-C\n`);
  if (open) openBrowser(url);
}

/** Makes `command` show a mesh in the browser. */
export function defineViewCommand(command: Command): void {
  command
    .description('look inside a mesh in the browser; an input is meshed first')
    .usage('FILE [options]')
    .argument('<FILE>', `an input or a mesh: ${extensionList(VIEWABLE)}`)
    .option('--port <N>', 'the port on 127.0.0.1 (default: any free one)', portOf)
    .option('--no-open', 'only print the address');
  for (const flag of [...meshingFlags(), mtrFlag(), ...planarFlags()]) command.addOption(flag);
  command.action(viewFile);
}
