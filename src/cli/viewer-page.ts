import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Chunks } from '../../io/source.ts';
import type { Content } from '../../viewer/content/content.ts';
import { embed } from '../../viewer/content/embed.ts';
import { pack } from '../threads/pack.ts';
import { attempt } from './failure.ts';

function emptyPage(): string {
  const page = new URL('../../viewer/index.html', import.meta.url);
  return attempt('cannot read the viewer, which npm run build makes', () => readFileSync(page, 'utf8'));
}

/** The viewer and `content`, as one page that needs nothing else. */
export function* viewerPage(content: Content): Chunks {
  // Higher levels take several times as long to save a few per cent.
  yield* embed(emptyPage(), [gzipSync(Buffer.concat(pack(content)), { level: 2 })]);
}
