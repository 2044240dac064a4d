/** A queue that an item can leave out of turn, in constant time. */

interface Place<T> {
  readonly item: T;
  before: Place<T> | undefined;
  after: Place<T> | undefined;
}

export class Queue<T> {
  private readonly places = new Map<T, Place<T>>();
  private first: Place<T> | undefined = undefined;
  private last: Place<T> | undefined = undefined;

  get isEmpty(): boolean {
    return this.first === undefined;
  }

  push(item: T): void {
    this.delete(item);
    this.link({ item, before: this.last, after: undefined });
  }

  unshift(item: T): void {
    this.delete(item);
    this.link({ item, before: undefined, after: this.first });
  }

  shift(): T | undefined {
    const item = this.first?.item;
    if (item !== undefined) this.delete(item);
    return item;
  }

  delete(item: T): void {
    const place = this.places.get(item);
    if (place === undefined) return;
    this.places.delete(item);
    this.join(place.before, place.after);
  }

  private link(place: Place<T>): void {
    const { before, after } = place;
    this.places.set(place.item, place);
    this.join(before, place);
    this.join(place, after);
  }

  private join(before: Place<T> | undefined, after: Place<T> | undefined): void {
    if (before === undefined) this.first = after;
    else before.after = after;
    if (after === undefined) this.last = before;
    else after.before = before;
  }
}
