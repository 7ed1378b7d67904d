interface WeakList<Item> {
  add(item: Item): void;
  alive(): Item[];
}

let collected: FinalizationRegistry<() => void> | undefined;

/** A list that keeps nothing alive: a page may make and drop editors by the thousand. */
export function weakList<Item extends object>(): WeakList<Item> {
  const references = new Set<WeakRef<Item>>();
  return {
    add(item) {
      const reference = new WeakRef(item);
      references.add(reference);
      (collected ??= new FinalizationRegistry((forget) => forget())).register(item, () => references.delete(reference));
    },
    alive: () => [...references].map((reference) => reference.deref()).filter((item) => item !== undefined),
  };
}
