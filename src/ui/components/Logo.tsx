import type { VNode } from 'preact';
import logo from '../../../icons/icon.svg';

export function Logo({ size }: { size: number }): VNode {
  return <img src={logo} alt="" width={size} height={size} />;
}
