// A seeded campaign of random inputs and options: npm run stress -- --help
import { fork } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { Command, Option } from 'commander';
import { FAMILY_NAMES, labelsOf, MODES } from './draw.ts';

const flags = new Command('npm run stress --')
  .option('--count <N>', 'how many inputs to mesh', Number, 2000)
  .option('--from <SEED>', 'the first seed', Number, 1)
  .option('--seed <SEED...>', 'run only these, and print their options')
  .option('--save <FILE.json>', "write the last input's PLC, or its graph as triangulate takes it")
  .addOption(new Option('--family <NAME...>', 'skip the seeds of all others').choices(FAMILY_NAMES))
  .addOption(new Option('--mode <NAME...>', 'skip the seeds of all others').choices(MODES))
  .option('--max-points <N>', 'a mesh that needs more counts as too large', Number, 20_000)
  .option('--seconds <S>', 'the time limit for each input', Number, 60)
  .parse()
  .opts();

function* seeds() {
  if (flags.seed) return yield* flags.seed.map(Number);
  for (let seed = flags.from, count = 0; count < flags.count; seed++) {
    const { family, mode } = labelsOf(seed);
    if (flags.family?.includes(family) === false || flags.mode?.includes(mode) === false) continue;
    count++;
    yield seed;
  }
}

/** One child serves until it hangs or dies, so that its compiled code stays warm. */
let child;

async function outcomeOf(seed) {
  child ??= fork(new URL('child.ts', import.meta.url));
  let timer;
  const outcome = await new Promise((resolve) => {
    timer = setTimeout(resolve, 1000 * flags.seconds, { kind: 'timeout', detail: `over ${flags.seconds} s` });
    child.once('message', resolve);
    child.once('exit', (code, signal) => resolve({ kind: 'crash', detail: `exit ${code ?? signal}` }));
    child.send({ seed, maxPoints: flags.maxPoints });
  });
  clearTimeout(timer);
  child.removeAllListeners();
  if (!outcome.trial) {
    child.kill('SIGKILL');
    child = undefined;
  }
  return outcome;
}

function printCounts(results, label) {
  const kinds = [...new Set(results.map(({ kind }) => kind))].sort();
  const table = {};
  for (const result of results) {
    table[result[label]] ??= Object.fromEntries(kinds.map((kind) => [kind, 0]));
    table[result[label]][result.kind]++;
  }
  console.table(table);
}

const isFailure = (kind) => kind !== 'ok' && kind !== 'too large';
const results = [];
let isStopped = false;
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => (isStopped = true));
for (const seed of seeds()) {
  const { family, mode } = labelsOf(seed);
  const { kind, detail, trial: { plc, pslg, ...settings } = {} } = await outcomeOf(seed);
  if (isStopped) break;
  results.push({ seed, family, mode, kind, wasShared: settings.threadsUsed > 1 });
  if (isFailure(kind) || flags.seed) console.log(`seed ${seed}, ${family}, ${mode}: ${kind}: ${detail}`);
  if (flags.seed) console.log(JSON.stringify(settings));
  if (flags.save && plc)
    writeFileSync(flags.save, JSON.stringify({ format: 'acute-mesh-plc', formatVersion: 1, ...plc }));
  if (flags.save && pslg) writeFileSync(flags.save, JSON.stringify(pslg));
}
child?.disconnect();

const tooLarge = results.filter(({ kind }) => kind === 'too large').map(({ seed }) => seed);
const failed = results.filter(({ kind }) => isFailure(kind)).length;
const passed = results.length - tooLarge.length - failed;
if (!flags.seed) for (const label of ['family', 'mode']) printCounts(results, label);
if (tooLarge.length > 0) console.log(`To try with a higher --max-points: --seed ${tooLarge.join(' ')}`);
console.log(`${results.filter(({ wasShared }) => wasShared).length} were meshed again on worker threads`);
console.log(`${results.length} inputs: ${passed} ok, ${tooLarge.length} too large, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
