// A browser translates a page by putting nodes of its own in the place of text nodes. React keeps the originals: it
// throws when it removes one, and writes new numbers where nobody sees them. So, just before React changes a
// translated element, the element gets its original children back, and the browser translates it afresh.
// A translator runs in a world of its own, where the methods wrapped here are the plain ones.

const { appendChild, insertBefore, removeChild } = Node.prototype;
const nodeValue = Object.getOwnPropertyDescriptor(Node.prototype, 'nodeValue') as Required<PropertyDescriptor>;

/** The children that React left in each translated element. */
const originals = new WeakMap<Node, readonly Node[]>();
/** The element that each of those children belongs in. */
const homes = new WeakMap<Node, Node>();

/** React marks the nodes that it keeps. An element's only text is not one of them, and is simply overwritten. */
const isKeptText = (node: Node): boolean =>
  node instanceof Text && Object.keys(node).some((key) => key.startsWith('__reactFiber'));

function childrenBefore(parent: Node, records: readonly MutationRecord[]): Node[] {
  const children: Node[] = [...parent.childNodes];
  for (const { addedNodes, removedNodes, previousSibling } of records
    .filter(({ target }) => target === parent)
    .reverse())
    children.splice(previousSibling ? children.indexOf(previousSibling) + 1 : 0, addedNodes.length, ...removedNodes);
  return children;
}

function noteTranslations(records: readonly MutationRecord[]): void {
  for (const { target, removedNodes } of records) {
    if (originals.has(target) || ![...removedNodes].some(isKeptText)) continue;
    const children = childrenBefore(target, records);
    originals.set(target, children);
    for (const child of children) homes.set(child, target);
  }
}

const observer = new MutationObserver(noteTranslations);

/** Moves nothing that is in its place, since a moved element loses the focus. */
function restore(parent: Node | null | undefined): void {
  const children = parent && originals.get(parent);
  if (!children) return;
  originals.delete(parent);
  for (const child of [...parent.childNodes]) if (!children.includes(child)) child.remove();
  children.forEach((child, i) => {
    homes.delete(child);
    if (parent.childNodes[i] !== child) insertBefore.call(parent, child, parent.childNodes[i] ?? null);
  });
}

/** A method that first undoes the translation of what it changes. */
function untranslating<Method extends (...args: never[]) => unknown>(method: Method): Method {
  return function (this: Node, ...args: never[]) {
    noteTranslations(observer.takeRecords());
    restore(this instanceof Text ? (homes.get(this) ?? this.parentNode) : this);
    // The translator may have put a copy in the place of a whole inline element.
    if (!this.isConnected) restore(homes.get(this.getRootNode()));
    const result = method.apply(this, args);
    // These changes are not a translator's.
    observer.takeRecords();
    return result;
  } as Method;
}

/** Lets any component be translated, and stay current. Mark what must not be translated with translate="no". */
export function allowTranslation(): void {
  observer.observe(document.body, { childList: true, subtree: true });
  Object.assign(Node.prototype, {
    appendChild: untranslating(appendChild),
    insertBefore: untranslating(insertBefore),
    removeChild: untranslating(removeChild),
  });
  Object.defineProperty(Node.prototype, 'nodeValue', { ...nodeValue, set: untranslating(nodeValue.set) });
}
