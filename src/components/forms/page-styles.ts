import type { CSSResult } from 'lit';

/** Adds styles to the document or shadow root that holds `node`, once. */
export function adoptStyles(node: Node, { styleSheet }: CSSResult): void {
  const root = (node.isConnected ? node.getRootNode() : document) as Document;
  if (root.adoptedStyleSheets.includes(styleSheet!)) return;
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, styleSheet!];
}
