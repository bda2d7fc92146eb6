/**
 * Makes one element's children like another's, and keeps every node that it can. The page is redrawn each second, and
 * a node that was replaced would lose its focus, its selected text, and a click that had begun on it.
 */
export function morphChildren(target: Element, wanted: Element): void {
  const spare = Map.groupBy([...target.childNodes], identityOf);
  const children = [...wanted.childNodes].map((next) => {
    const kept = spare.get(identityOf(next))?.shift();
    if (kept) morph(kept, next);
    return kept ?? next;
  });
  for (const unused of [...spare.values()].flat()) unused.remove();
  for (const [index, child] of children.entries()) {
    const there = target.childNodes[index] ?? null;
    if (there !== child) target.insertBefore(child, there);
  }
}

/** A node never passes from one key to another, so a button cannot come to mean something else under a finger. */
function identityOf(node: Node): string {
  return node instanceof HTMLElement ? `${node.nodeName} ${node.dataset.key ?? ''}` : node.nodeName;
}

function morph(node: Node, wanted: Node): void {
  if (!(node instanceof HTMLElement && wanted instanceof HTMLElement)) {
    if (node.nodeValue !== wanted.nodeValue) node.nodeValue = wanted.nodeValue;
    return;
  }
  for (const name of new Set([...node.getAttributeNames(), ...wanted.getAttributeNames()])) {
    const value = wanted.getAttribute(name);
    // Whether a section is unfolded is the user's choice.
    if (value === node.getAttribute(name) || name === 'open') continue;
    if (value === null) node.removeAttribute(name);
    // The page's security policy refuses a style that is set as an attribute.
    else if (name === 'style') node.style.cssText = value;
    else node.setAttribute(name, value);
  }
  node.onclick = wanted.onclick;
  morphChildren(node, wanted);
}
