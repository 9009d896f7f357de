/** Past this, every other mark is dropped, which trades reading for memory. */
const MAX_MARKS = 64;

type Mark = [number: number, page: number];

/** Where in one day's pages the trades of one instrument and letter lie. Their numbers only rise. */
export class Series {
  private marks: Mark[];
  private last: Mark;
  /** One in so many of the pages that hold the series gets a mark. */
  private stride = 1;
  private pages = 0;

  constructor(number: number, page: number) {
    this.marks = [[number, page]];
    this.last = [number, page];
  }

  get size(): number {
    return this.marks.length;
  }

  add(number: number, page: number): void {
    if (page !== this.last[1] && ++this.pages % this.stride === 0) {
      this.marks.push([number, page]);
    }
    this.last = [number, page];
    if (this.marks.length > MAX_MARKS) {
      this.marks = this.marks.filter((_, index) => index % 2 === 0);
      this.stride *= 2;
    }
  }

  /** The pages of which one holds this trade, if it is of this day. */
  pagesOf(number: number): [first: number, last: number] | undefined {
    const index = this.marks.findLastIndex(([first]) => first <= number);
    if (index < 0 || number > this.last[0]) {
      return undefined;
    }
    const [, first] = this.marks[index]!;
    return [first, this.stride === 1 ? first : (this.marks[index + 1] ?? this.last)[1]];
  }
}
