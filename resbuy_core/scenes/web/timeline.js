// The state at any step of a run, reached by applying or undoing each step's changes.

export class Timeline {
  constructor(steps) {
    this.steps = steps.map(([heading, sentence, line, chapter, changes, tone]) => ({
      heading, sentence, line, chapter, changes, tone,
    }));
    this.state = new Map();
    this.undo = [];
  }

  get index() {
    return this.undo.length - 1;
  }

  get step() {
    return this.steps[this.index];
  }

  get last() {
    return this.steps.length - 1;
  }

  // Returns the keys whose values may have changed.
  goTo(wanted) {
    const target = Math.max(0, Math.min(this.last, wanted));
    const touched = new Set();
    const apply = (changes) =>
      changes.map(([key, value]) => {
        const before = this.state.get(key);
        this.state.set(key, value);
        touched.add(key);
        return [key, before];
      });
    while (this.index < target) this.undo.push(apply(Object.entries(this.steps[this.index + 1].changes)));
    while (this.index > target) apply(this.undo.pop());
    return touched;
  }

  // The first step of the next chapter, or of this or the one before.
  chapterStart(direction) {
    const startsChapter = (at) => at <= 0 || at >= this.last || this.steps[at].chapter !== this.steps[at - 1].chapter;
    let at = this.index + direction;
    while (!startsChapter(at)) at += direction;
    return at;
  }
}
