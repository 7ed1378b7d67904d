/** What the two browsers' profilers have in common. */
import type { Side } from './side.ts';

/** The function that was running at one of the profiler's ticks. */
export interface Sample {
  name: string;
  /** Empty for the browser's own work. */
  url: string;
  line: number;
  column: number;
  milliseconds: number;
}

/** Calls `rounds` under the profiler. */
export type Recorder = (rounds: () => Promise<void>) => Promise<void>;

/** Starts a browser with the extension, lets `drive` record in it, and closes it. */
export type Profiler = (extension: string, drive: (side: Side, record: Recorder) => Promise<void>) => Promise<Sample[]>;
