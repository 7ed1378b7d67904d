/** How much an enabled site is filtered. Strict also shows mentions as text only. */
export const LEVELS = ['standard', 'strict'] as const;
export type Level = (typeof LEVELS)[number];

export type Mode = Level | 'off';
