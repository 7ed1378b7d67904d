import { isAmbiguous } from './ambiguity.ts';
import { flatten, stopLoading } from './flatten.ts';
import { purify } from './purify.ts';
import { sweepDescendants, sweepRoot } from './sweep.ts';
import { untouched } from './verdict.ts';
import type { Policy, Verdict } from './verdict.ts';

/** Cleans, in place, what a parser has just put into an inert `tree`. */
export function filterParsed(tree: ParentNode, policy: Policy): Verdict {
  const sweep = { policy, parsed: true, verdict: untouched() };
  const { verdict } = sweep;
  sweepDescendants(tree, sweep);
  if (policy.level === 'text') flatten(tree, sweep);
  else if (verdict.removals.length > 0) purify(tree);
  else if (isAmbiguous(tree)) {
    const before = tree.cloneNode(true);
    purify(tree);
    verdict.changed = true;
    if (!tree.isEqualNode(before)) verdict.removals.push({ threat: 'disguise', part: '' });
  }
  return verdict;
}

/** Cleans, in place, what is below a node that the page built. No parser reads it again, so the rules are enough. */
export function filterChildren(root: Node, policy: Policy, verdict: Verdict = untouched()): Verdict {
  const sweep = { policy, parsed: false, verdict };
  sweepDescendants(root, sweep);
  if (policy.level === 'text') flatten(root, sweep);
  return verdict;
}

/** The same, and the node itself, which stays the page's own: never cloned, replaced or removed. */
export function filterNode(root: Node, policy: Policy): Verdict {
  const verdict = untouched();
  sweepRoot(root, { policy, parsed: false, verdict });
  if (policy.level === 'text') stopLoading(root);
  return filterChildren(root, policy, verdict);
}
