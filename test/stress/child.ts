import { judge } from './judge.ts';

process.on('message', async ({ seed, maxPoints }) => process.send(await judge(seed, maxPoints)));
