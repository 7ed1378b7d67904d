import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, firefox } from 'playwright-core';
import { ROOT } from './extension.ts';
import type { BrowserName } from './extension.ts';

/** Branded Chrome is not looked for: it ignores `--load-extension`. */
const KNOWN = {
  chrome: {
    setting: 'BLOTTER_CHROMIUM',
    commands: ['chromium', 'chromium-browser'],
    elsewhere: ['/Applications/Chromium.app/Contents/MacOS/Chromium', chromium.executablePath()],
    apt: 'chromium',
    download: 'chromium',
  },
  firefox: {
    setting: 'BLOTTER_FIREFOX',
    commands: ['firefox-esr', 'firefox'],
    elsewhere: [
      '/Applications/Firefox.app/Contents/MacOS/firefox',
      'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
      firefox.executablePath(),
    ],
    apt: 'firefox-esr',
    download: 'firefox',
  },
};

function lookFor(browser: BrowserName): string | undefined {
  const { commands, elsewhere } = KNOWN[browser];
  const folders = (process.env.PATH ?? '').split(delimiter);
  return [...commands.flatMap((command) => folders.map((folder) => join(folder, command))), ...elsewhere].find(
    existsSync,
  );
}

function run(command: string, ...args: string[]): void {
  spawnSync(command, args, {
    stdio: ['ignore', 'ignore', 'inherit'],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  });
}

function giveUp(message: string): never {
  console.error(message);
  process.exit(1);
}

/** The browser's executable, installed first if need be. */
export function findBrowser(browser: BrowserName): string {
  const { setting, apt, download } = KNOWN[browser];
  const chosen = process.env[setting];
  if (chosen) return existsSync(chosen) ? chosen : giveUp(`${setting} is set to ${chosen}, but there is no such file.`);

  if (!lookFor(browser) && process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    console.log(`Installing ${apt} with apt…`);
    run('apt-get', 'update');
    run('apt-get', 'install', '--yes', '--no-install-recommends', apt, 'fonts-dejavu-core');
  }
  if (!lookFor(browser)) {
    console.log(`Downloading ${download} with Playwright…`);
    run(process.execPath, join(ROOT, 'node_modules/playwright-core/cli.js'), 'install', download);
  }
  return (
    lookFor(browser) ??
    giveUp(
      `No ${download} was found. Install it (on Debian: sudo apt install ${apt}), or set ${setting} to its executable.`,
    )
  );
}
