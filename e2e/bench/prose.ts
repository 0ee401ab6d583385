const VOCABULARY = `anchor beacon cellar channel cottage current ferry harvest island kettle lighthouse market morning
  pebble saddle timber valley weather whistle willow crème façade an at be but do he if me no or so we up my`.split(
  /\s+/,
);

/** Made-up text that is the same on every run. */
export class Prose {
  private seed = 2463534242;

  words(count: number): string {
    return Array.from({ length: count }, () => VOCABULARY[this.below(VOCABULARY.length)]).join(" ");
  }

  /** About sixty words of Markdown, with emphasis, a link, an ampersand and code. */
  paragraph(): string {
    const link = `[${this.words(2)}](https://example.org/${this.below(1000)})`;
    const marked = [`*${this.words(2)}*`, link, `**${this.words(2)}** & \`${this.words(1)}\`.`];
    return marked.map((phrase, index) => `${this.words(index === 0 ? 25 : 15)} ${phrase}`).join(" ");
  }

  /** A post's eleven lines: three paragraphs, a heading and a list. */
  post(): string[] {
    const list = [1, 2, 3].map(() => `- ${this.words(8)}`);
    return [this.paragraph(), "", `## ${this.words(4)}`, "", this.paragraph(), "", ...list, "", this.paragraph()];
  }

  /** Marsaglia's xorshift. */
  private below(limit: number): number {
    this.seed ^= this.seed << 13;
    this.seed ^= this.seed >>> 17;
    this.seed ^= this.seed << 5;
    return (this.seed >>> 0) % limit;
  }
}
