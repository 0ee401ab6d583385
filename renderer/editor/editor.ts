/**
 * The editor of one outline, which the rest of the window reads and runs commands on. It is drawn by outline-view/, and
 * keys and clicks reach it through input/.
 */

import { createStore, type StoreApi } from "zustand";
import { BackForwardList } from "../../shared/editor/commands/hoisting";
import { select } from "../../shared/editor/commands/selecting";
import { applyGuarded, type GuardedChange } from "../../shared/editor/privacy-guard";
import { caretAt, END } from "../../shared/editor/selection";
import {
  applyChange,
  type Change,
  type Command,
  type EditorState,
  headlineIn,
  initialState,
} from "../../shared/editor/state";
import { selectedPaths } from "../../shared/editor/targets";
import { EMPTY_UNDO_HISTORY, recordChange, type UndoHistory, undoOrRedo } from "../../shared/editor/undo";
import { firstView, restoreView, viewOf } from "../../shared/editor/view";
import { readExpansionState } from "../../shared/formats/opml/expansion-state";
import type { HeadlineRef } from "../../shared/ipc/site";
import { privacyMarksOf } from "../../shared/language/audience";
import type { PrivacyMarks } from "../../shared/language/privacy-marks";
import type { Edit } from "../../shared/outline/edit";
import type { HeadlineId } from "../../shared/outline/headline";
import type { Outline } from "../../shared/outline/outline";
import { findPath, type Path } from "../../shared/outline/path";
import { notify } from "../ui/toast";
import { focusCursor } from "./caret";
import { Viewport } from "./viewport";

/** Reads an image beside the outline. Resolves to undefined if there is none that may be shown. */
export type ImageReader = (address: string) => Promise<Blob | undefined>;

/** What an editor needs from the tab that holds it. */
interface EditorOptions {
  /** What `view()` gave when the outline was last open. */
  readonly view?: string | undefined;
  /** Called with the edits of each change, before the store's subscribers are told. */
  onEdits(edits: readonly Edit[]): void;
  /** Gives the saved image's address, relative to the outline. Undefined when the person cancels. */
  saveImage(file: File): Promise<string | undefined>;
  readonly readImage: ImageReader;
  /** The headline that `[[target]]` leads to. The engine answers, since includes and settings have a say in it. */
  findLinked(from: HeadlineRef, target: string): Promise<HeadlineId | undefined>;
  openInclude(url: string): void;
  openLink(url: string): void;
}

/** Holds the state, the undo history and the scroll position. It outlasts the component that shows it. */
export class Editor {
  readonly store: StoreApi<EditorState>;
  readonly viewport = new Viewport();
  readonly backForward = new BackForwardList();
  private history: UndoHistory = EMPTY_UNDO_HISTORY;
  private marks: PrivacyMarks | undefined;
  /** Takes the button off the toast about the last change, once it would act on something else. */
  withdrawOffer: ReturnType<typeof notify> | undefined;

  constructor(
    outline: Outline,
    readonly options: EditorOptions,
  ) {
    const view = restoreView(outline, options.view) ?? firstView(outline, readExpansionState(outline));
    this.store = createStore(() => applyChange(initialState(outline), view).state);
  }

  get state(): EditorState {
    return this.store.getState();
  }

  /** Finding them can take a pass over the outline, so they are kept through typing. Rely on their ids alone. */
  get privacyMarks(): PrivacyMarks {
    this.marks ??= privacyMarksOf(this.state.outline);
    return this.marks;
  }

  /** Runs the command and brings the cursor into view. Says whether it applied. */
  run(command: Command): boolean {
    return command(this.state, (change) => this.dispatch(change, applyGuarded, true));
  }

  /** Runs the command without scrolling. */
  runInPlace(command: Command): boolean {
    return command(this.state, (change) => this.dispatch(change, applyGuarded, false));
  }

  /** Makes the edits as one step that can be undone. Unlike a command's, they are free to make a headline public. */
  apply(edits: readonly Edit[]): void {
    this.dispatch({ edits }, applyChange, false);
  }

  canUndoOrRedo(way: keyof UndoHistory): boolean {
    return this.history[way] !== undefined;
  }

  undoOrRedo(way: keyof UndoHistory): void {
    const step = undoOrRedo(this.history, this.state, way);
    if (!step) return;
    this.history = step.history;
    this.withdrawOffer?.("toast");
    this.commit(step.outcome, true);
  }

  /** Puts the cursor on the headline, wherever it is. Back returns from there. */
  reveal(id: HeadlineId): void {
    const { outline, selection } = this.state;
    const path = findPath(outline.root, id, selection.path);
    if (path?.length) {
      const isThere = headlineIn(this.state, selection.path).id === id;
      if (!isThere) this.backForward.leave(this.state);
      this.run(select(isThere ? selection : caretAt(path, END)));
    }
    this.focus();
  }

  selectedPaths(): Path[] {
    return selectedPaths(this.state);
  }

  focus(): void {
    if (this.viewport.tree) focusCursor(this.viewport.tree, this.state.selection);
  }

  hasFocus(): boolean {
    return this.viewport.tree?.contains(document.activeElement) ?? false;
  }

  /** The folding, hoist and cursor, to be stored. Visits every headline. */
  view(): string {
    return JSON.stringify(viewOf(this.state));
  }

  private dispatch(change: Change, apply: typeof applyGuarded, scrolls: boolean): void {
    const outcome = apply(this.state, change);
    const typedAt = change.typing ? performance.now() : undefined;
    this.history = recordChange(this.history, this.state, outcome, typedAt, change.gesture);
    this.commit(outcome, scrolls);
    this.announce(outcome);
  }

  private announce({ notice, makePublic }: GuardedChange): void {
    if (!notice) return;
    const run = () => {
      if (makePublic)
        this.dispatch(
          { edits: makePublic, selection: this.state.selection, hoist: this.state.hoist },
          applyChange,
          false,
        );
      else this.undoOrRedo("undo");
      this.focus();
    };
    this.withdrawOffer = notify(notice, { label: makePublic ? "Make Public" : "Undo", run });
  }

  private commit(outcome: GuardedChange, scrolls: boolean): void {
    if (outcome.edits.length > 0) {
      this.withdrawOffer?.("button");
      this.options.onEdits(outcome.edits);
    }
    this.viewport.noteChange(this.state, outcome, scrolls);
    if (outcome.edits.length > 0 && !outcome.keepsMarks) this.marks = undefined;
    this.store.setState(outcome.state, true);
  }
}
