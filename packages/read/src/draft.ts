// The documentation that a comment builds up as its commands are met.
import type { Block } from '@george/model';
import { takeBrief } from './brief.ts';
import {
  type CommentSection,
  type Documentation,
  emptyDocumentation,
  type Subject,
  settle,
} from './documentation.ts';
import { append } from './lines.ts';

export class Draft {
  current = emptyDocumentation();
  /** Between `@internal` and `@endinternal`: what is read there, apart from the public text. */
  private hidden?: Documentation;
  private readonly finished: Documentation[] = [];
  private sections?: Map<string, CommentSection>;

  /** Where the text that is being read belongs. */
  get target(): Documentation {
    return this.hidden ?? this.current;
  }

  /** What came before the first subject belongs to it, unless that closed a group. */
  startSubject(subject: Subject): void {
    const { current } = this;
    if (current.subject || current.braces.includes('close')) {
      this.finishSubject();
      this.current = emptyDocumentation();
      this.sections = undefined;
    }
    this.current.subject = subject;
  }

  /** Sections with the same key are joined. */
  addSection(key: string, title: string, children: Block[]): void {
    if (this.hidden) {
      append(this.hidden.body, children);
      return;
    }
    this.sections ??= new Map();
    const known = this.sections.get(key);
    if (known) append(known.children, children);
    else {
      const section = { key, title, children };
      this.sections.set(key, section);
      this.current.sections.push(section);
    }
  }

  get hasText(): boolean {
    return this.current.brief.length > 0 || this.current.body.length > 0;
  }

  /** `isClosed` says that an `@endinternal` follows. */
  startInternal(isClosed: boolean): void {
    if (isClosed || this.hasText) this.hidden ??= emptyDocumentation();
    else this.current.internal = true;
  }

  endInternal(): void {
    const { hidden, current } = this;
    if (!hidden) return;
    this.hidden = undefined;
    const notes: Block[] =
      hidden.brief.length > 0 ? [{ type: 'paragraph', children: hidden.brief }, ...hidden.body] : hidden.body;
    // A bare `@internal` after the description marks the whole symbol.
    if (notes.length === 0) current.internal = true;
    append(current.internalNotes, notes);
  }

  finish(): Documentation[] {
    this.finishSubject();
    return this.finished;
  }

  private finishSubject(): void {
    this.endInternal();
    const { current } = this;
    if (current.brief.length === 0 && !current.copies.some(({ what }) => what !== 'details'))
      takeBrief(current);
    this.finished.push(settle(current));
  }
}
