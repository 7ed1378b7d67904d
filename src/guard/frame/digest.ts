import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { wholeOf } from '../filter/part.ts';
import type { Part } from '../filter/part.ts';

/** Names exactly this part, however long it is. An attacker cannot write another with the same name. */
export const digestOf = (part: Part): string => (part.digest ??= bytesToHex(sha256(utf8ToBytes(wholeOf(part)))));
