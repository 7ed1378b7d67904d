/** A Vitest reporter that writes whole lines, so that a terminal and a CI log read alike. */
import { basename } from 'node:path';
import type { Reporter, TestCase, TestModule, TestSpecification } from 'vitest/node';

const INTERVAL_MS = 20_000;

const nameOf = ({ project, moduleId }: TestModule): string => `${project.name} ${basename(moduleId, '.test.js')}`;

function clock(milliseconds: number): string {
  const seconds = Math.round(milliseconds / 1000);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}

function countsOf(file: TestModule): Record<'passed' | 'failed' | 'pending', number> {
  const count = (state: 'passed' | 'failed' | 'pending'): number => [...file.children.allTests(state)].length;
  return { passed: count('passed'), failed: count('failed'), pending: count('pending') };
}

export default class Progress implements Reporter {
  #start = Date.now();
  #files = { all: 0, done: 0 };
  /** With the time at which each started. */
  #running = new Map<TestModule, number>();
  #timer?: NodeJS.Timeout;

  #say(text: string): void {
    console.log(`${clock(Date.now() - this.#start).padStart(5)}  ${text}`);
    this.#timer?.refresh();
  }

  #sayWhatRuns(): void {
    const files = [...this.#running.keys()].map((file) => {
      const { passed, failed, pending } = countsOf(file);
      return `${nameOf(file)} ${passed + failed} of ${passed + failed + pending}`;
    });
    if (files.length > 0) this.#say(`running: ${files.join(', ')}`);
  }

  onTestRunStart(files: readonly TestSpecification[]): void {
    this.#files = { all: files.length, done: 0 };
    this.#timer = setInterval(() => this.#sayWhatRuns(), INTERVAL_MS).unref();
  }

  onTestModuleStart(file: TestModule): void {
    this.#running.set(file, Date.now());
  }

  onTestCaseResult(test: TestCase): void {
    if (test.result().state === 'failed') this.#say(`FAILED in ${nameOf(test.module)}: ${test.fullName}`);
  }

  onTestModuleEnd(file: TestModule): void {
    const took = clock(Date.now() - (this.#running.get(file) ?? Date.now()));
    this.#running.delete(file);
    const { passed, failed } = countsOf(file);
    const outcome = file.ok() ? `${passed} ok` : `FAILED, ${failed} of ${passed + failed}`;
    this.#say(`file ${++this.#files.done} of ${this.#files.all}, ${nameOf(file)}: ${outcome} in ${took}`);
  }

  onTestRunEnd(): void {
    clearInterval(this.#timer);
  }
}
