/** The list of a site's problems, as the panel and the result of an export show it. */

import { TriangleAlert } from "lucide-react";
import type { KeyboardEvent } from "react";
import { type Problem, problemKey } from "../../shared/language/problem";
import { counted } from "../../shared/wording";
import type { Tab } from "../workspace/tabs";
import "./problem-list.css";

const MAX_LISTED = 300;

function stepWithArrows(event: KeyboardEvent<HTMLElement>): void {
  const item = event.currentTarget.parentElement;
  const next = { ArrowDown: item?.nextElementSibling, ArrowUp: item?.previousElementSibling }[event.key];
  if (!next) return;
  event.preventDefault();
  next.querySelector("button")?.focus();
}

interface ProblemListProps {
  tab: Tab;
  problems: readonly Problem[];
  onPick(problem: Problem): void;
}

export function ProblemList({ tab, problems, onPick }: ProblemListProps) {
  const placeOf = ({ file, trail }: Problem) => (file === tab.name ? trail : [file, ...trail]).join(" › ");
  return (
    <ul className="problem-list" aria-label="Problems">
      {problems.slice(0, MAX_LISTED).map((problem) => (
        <li key={problemKey(problem)}>
          <button type="button" onClick={() => onPick(problem)} onKeyDown={stepWithArrows}>
            <TriangleAlert aria-hidden />
            <span>{problem.message}</span>
            <small>{placeOf(problem)}</small>
          </button>
        </li>
      ))}
      {problems.length > MAX_LISTED && <li>{counted(problems.length - MAX_LISTED, "more problem")}</li>}
    </ul>
  );
}
