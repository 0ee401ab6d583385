import { TriangleAlert, ZoomIn } from "lucide-react";
import { type CSSProperties, memo } from "react";
import { type Field, fieldOf } from "../../shared/editor/selection";
import { isDone } from "../../shared/language/annotations";
import type { Dialect } from "../../shared/language/dialect";
import { localImages, shownText } from "../../shared/language/inline";
import { attributeOf } from "../../shared/language/names";
import { includedUrl, isComment, isDraft } from "../../shared/language/types";
import type { Attributes, HeadlineId } from "../../shared/outline/headline";
import { createHeadline } from "../../shared/outline/headline";
import { EditedField, ShownField } from "./field";
import { isProse, type Look, piecesOf } from "./look";
import { type ImageReader, Pictures } from "./pictures";
import "./row.css";

declare module "react" {
  interface CSSProperties {
    [variable: `--${string}`]: number | undefined;
  }
}

/** Plain values, so that a row is drawn again only when its own look changes. */
export interface RowProps {
  id: HeadlineId;
  text: string;
  attributes: Attributes;
  level: number;
  /** How far it is set in. The hoisted headline has -1. */
  indent: number;
  position: number;
  siblingCount: number;
  /** Undefined when it has no subs. */
  isUnfolded: boolean | undefined;
  look: Look;
  dialect: Dialect;
  inComment: boolean;
  inDone: boolean;
  isSelected: boolean;
  isCursor: boolean;
  /** The cursor's row stays mounted when it is scrolled away, to keep the focus and any composition. */
  isAway: boolean;
  edited: Field | undefined;
  problem: string | undefined;
  checksSpelling: boolean;
  readImage: ImageReader;
}

const MAX_LABEL_LENGTH = 500;

const classNames = (flags: Record<string, boolean>) => Object.keys(flags).filter((name) => flags[name]);

export const OutlineRow = memo(function OutlineRow(props: RowProps) {
  const { id, text, attributes, look, dialect, edited, isUnfolded, isCursor, problem } = props;
  const headline = createHeadline(id, text, attributes);
  const note = fieldOf(headline, "note");
  const type = attributeOf(headline, "type")?.trim();
  const isInclude = includedUrl(headline) !== undefined;
  const states = classNames({
    done: isDone(headline),
    comment: isComment(headline),
    draft: isDraft(headline),
    problem: problem !== undefined,
  });
  const flags = classNames({
    cursor: isCursor,
    selected: props.isSelected,
    away: props.isAway,
    hoisted: props.indent < 0,
    include: isInclude,
    "in-comment": props.inComment,
    "in-done": props.inDone,
  });
  const field = (field: Field, source: string, look: Look, dialect: Dialect) => {
    const pieces = piecesOf(source, look, dialect, edited === field);
    if (edited !== field) return <ShownField field={field} pieces={pieces} />;
    return <EditedField field={field} pieces={pieces} checksSpelling={props.checksSpelling && isProse(look)} />;
  };
  const label = isProse(look) ? shownText(text, look === "page" ? "notes" : dialect) : text;
  const style: CSSProperties = { "--indent": props.indent };
  return (
    <div
      role="treeitem"
      className={`row row-is-${look} ${[...states, ...flags].map((name) => `is-${name}`).join(" ")}`}
      style={style}
      data-id={id}
      tabIndex={isCursor && !edited ? 0 : -1}
      aria-label={label.slice(0, MAX_LABEL_LENGTH).trim() || "Empty headline"}
      aria-description={[type, ...states, problem, note].filter(Boolean).join(", ") || undefined}
      aria-level={props.level}
      aria-posinset={props.position}
      aria-setsize={props.siblingCount}
      aria-expanded={isUnfolded}
      aria-selected={isCursor || props.isSelected}
    >
      <div className="row-body">
        {props.indent >= 0 && isUnfolded !== undefined && (
          <span className="row-hoist" title="Hoist">
            <ZoomIn aria-hidden />
          </span>
        )}
        <span className="row-wedge" />
        <div className="row-fields">
          {field("text", text, look, dialect)}
          {isProse(look) && <Pictures addresses={localImages(text, dialect)} read={props.readImage} />}
          {(note || edited === "note") && field("note", note, "prose", "notes")}
        </div>
        {problem && (
          <span className="row-problem" title={problem}>
            <TriangleAlert aria-hidden />
          </span>
        )}
        {isDraft(headline) && <span className="row-badge is-draft" data-label="draft" />}
        {type && <span className="row-badge" data-label={type} title={isInclude ? "Open the outline" : undefined} />}
      </div>
    </div>
  );
});
