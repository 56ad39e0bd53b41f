import { constants, deflateRawSync, inflateRawSync } from 'node:zlib';

const PAGE = 256;

/**
 * A list of plain JSON values that is kept compressed, outside the heap. It is for a list whose length a user's file
 * decides. An item must not change once it is added, and may be read back as a copy.
 */
export class PackedList<Item> implements Iterable<Item> {
  length = 0;
  last: Item | undefined;
  private readonly pages: Buffer[] = [];
  private newest: Item[] = [];

  get first(): Item | undefined {
    return this.page(0)[0];
  }

  push(item: Item): void {
    this.length += 1;
    this.last = item;
    if (this.newest.push(item) < PAGE) return;
    const packed = deflateRawSync(JSON.stringify(this.newest), { level: constants.Z_BEST_SPEED });
    // A copy, because zlib returns a part of a larger buffer.
    this.pages.push(Buffer.from(packed));
    this.newest = [];
  }

  *between(start: number, end: number): Generator<Item> {
    for (let index = start; index < end; index += PAGE - (index % PAGE)) {
      const offset = index % PAGE;
      yield* this.page(Math.floor(index / PAGE)).slice(offset, offset + end - index);
    }
  }

  [Symbol.iterator](): Iterator<Item> {
    return this.between(0, this.length);
  }

  private page(number: number): Item[] {
    const packed = this.pages[number];
    return packed ? (JSON.parse(inflateRawSync(packed).toString()) as Item[]) : this.newest;
  }
}
