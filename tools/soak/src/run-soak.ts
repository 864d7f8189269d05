import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { asmx } from '@samewire/asmx';
import { startHost } from '@samewire/host';
import { implement } from '@samewire/runtime';
import { IShop, limitMs } from './contracts.js';
import { growthOf, thirdsOf } from './growth.js';
import type { Question } from './host.js';
import { Load } from './load.js';
import type { Census, Sample } from './sample.js';
import type { Origins } from './scenarios.js';
import { shopHandlers } from './services.js';

export interface SoakOptions {
  readonly seconds: number;
  readonly warmUp: number;
  readonly rate: number;
  readonly leak?: boolean;
}

/** The host keeps an idle HTTP connection for two minutes, which is its longest wait. */
const patienceSeconds = 150;
const sampleCount = 30;

/** Prints the figures as they come, and gives the problems. */
export async function runSoak(folder: string, options: SoakOptions): Promise<string[]> {
  const { seconds, warmUp, rate, leak } = options;
  const logger = { info() {}, warn() {}, error() {} };
  const endpoints = [asmx('/Old.asmx', implement(IShop, shopHandlers), { logger })];
  const old = await startHost({ port: 0, endpoints });
  const host = fork(new URL('host.js', import.meta.url), [folder, old.origin, leak ? 'leak' : ''], {
    execArgv: ['--expose-gc', '--no-warnings=ExperimentalWarning'],
  });
  const died = once(host, 'exit').then(([status, signal]) => {
    throw new Error(`The host ended with ${signal ?? status}.`);
  });
  const next = async <Answer>() => (await once(host, 'message'))[0] as Answer;
  const ask = <Answer>(question: Question) => (host.send(question), next<Answer>());

  async function rest(): Promise<Census> {
    await setTimeout(2.5 * limitMs);
    const figures = await ask<Census>('census');
    console.log('At rest', JSON.stringify(figures));
    return figures;
  }

  async function watch(): Promise<Sample[]> {
    const samples: Sample[] = [];
    for (const start = performance.now(); samples.length < sampleCount;) {
      const due = ((samples.length + 1) * seconds) / sampleCount;
      await setTimeout(Math.max(0, start + due * 1000 - performance.now()));
      samples.push(await ask('sample'));
      console.log(`${Math.round(due)} s`, JSON.stringify(samples.at(-1)));
    }
    return samples;
  }

  async function soak(): Promise<string[]> {
    const load = new Load(await next<Origins>());
    await load.run(warmUp, rate);
    await load.endStalls(0);
    const before = await rest();
    if (load.problems.length > 0) return load.problems;
    load.counts.clear();
    const [samples] = await Promise.all([watch(), load.run(seconds, rate)]);
    await load.endStalls(patienceSeconds);
    const after = await rest();
    const [middle, last] = thirdsOf(samples);
    console.table({ before, 'middle third': middle, 'last third': last, after });
    console.log('Visits:', Object.fromEntries(load.counts));
    return [...growthOf([before, after], samples), ...load.problems];
  }

  try {
    return await Promise.race([soak(), died]);
  } finally {
    host.kill();
  }
}
