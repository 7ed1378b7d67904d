interface Advisory {
  /** Its name in the GitHub Advisory Database. */
  ghsa: string;
  cve?: string;
  topic: 'tabnabbing' | 'stored_html' | 'export';
  affects(version: number): boolean;
}

const release = (major: number, minor: number, patch: number): number => major * 1e6 + minor * 1e3 + patch;

const ADVISORIES: Advisory[] = [
  { ghsa: 'GHSA-588m-9qg5-35pq', topic: 'tabnabbing', affects: (version) => version < release(1, 3, 7) },
  {
    ghsa: 'GHSA-4943-9vgg-gr5r',
    cve: 'CVE-2021-3163',
    topic: 'stored_html',
    affects: (version) => version <= release(1, 3, 7),
  },
  {
    // The advisory names 2.0.3. The earlier 2.0 releases have the same code, and the tests show the attack on them.
    ghsa: 'GHSA-v3m3-f69x-jf25',
    cve: 'CVE-2025-15056',
    topic: 'export',
    affects: (version) => version >= release(2, 0, 0) && version <= release(2, 0, 3),
  },
];

export function advisoriesFor(version: string | null): Advisory[] {
  const [, major, minor, patch] = /^(\d+)\.(\d+)\.(\d+)/.exec(version ?? '') ?? [];
  if (!patch) return [];
  return ADVISORIES.filter((advisory) => advisory.affects(release(Number(major), Number(minor), Number(patch))));
}

export function advisoryUrl({ ghsa }: Advisory): string {
  return `https://github.com/advisories/${ghsa}`;
}
