/** A text field with a list of suggestions, for the names and values of attributes. */

import { Popover } from "radix-ui";
import { type ComponentProps, type KeyboardEvent, useId, useState } from "react";
import { keepFocus } from "../ui/button";

export interface Suggestion {
  readonly value: string;
  readonly description?: string;
}

interface SuggestingInputProps extends Omit<ComponentProps<"input">, "onChange" | "value"> {
  value: string;
  suggestions: readonly Suggestion[];
  onChange(value: string): void;
}

function matching(suggestions: readonly Suggestion[], typed: string): Suggestion[] {
  const position = ({ value }: Suggestion) => value.toLowerCase().indexOf(typed.trim().toLowerCase());
  if (suggestions.some(({ value }) => value === typed)) return [];
  return [...suggestions.filter((one) => position(one) === 0), ...suggestions.filter((one) => position(one) > 0)];
}

const bringIntoView = (option: HTMLElement | null) => option?.scrollIntoView({ block: "nearest" });

/** A text field that takes any value. Typing or Down lists suggestions; Enter or Tab takes the one picked with arrows. */
export function SuggestingInput({ value, suggestions, onChange, ...rest }: SuggestingInputProps) {
  const listId = useId();
  /** The position of the picked suggestion: -1 for none, and undefined while the list is closed. */
  const [picked, setPicked] = useState<number>();
  const shown = picked === undefined ? [] : matching(suggestions, value);
  const choice = shown[picked ?? -1];
  const close = () => setPicked(undefined);
  const take = (suggestion: Suggestion) => {
    onChange(suggestion.value);
    close();
  };

  const onKeyDown = (event: KeyboardEvent) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      const count = matching(suggestions, value).length;
      setPicked(Math.max(0, Math.min(count - 1, (picked ?? -1) + step)));
    } else if (choice && (event.key === "Enter" || event.key === "Tab")) {
      if (event.key === "Enter") event.preventDefault();
      take(choice);
    }
  };

  return (
    <Popover.Root open={shown.length > 0} onOpenChange={close}>
      <Popover.Anchor asChild>
        <input
          className="input"
          role="combobox"
          aria-autocomplete="list"
          aria-expanded={shown.length > 0}
          aria-controls={shown.length > 0 ? listId : undefined}
          aria-activedescendant={choice && `${listId}-${picked}`}
          spellCheck={false}
          value={value}
          onChange={(event) => {
            onChange(event.target.value);
            setPicked(-1);
          }}
          onKeyDown={onKeyDown}
          onBlur={close}
          {...rest}
        />
      </Popover.Anchor>
      <Popover.Content
        id={listId}
        className="suggestions"
        role="listbox"
        aria-label="Suggestions"
        align="start"
        sideOffset={4}
        onOpenAutoFocus={keepFocus}
        onCloseAutoFocus={keepFocus}
        onMouseDown={keepFocus}
      >
        {shown.map((suggestion) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents: the field has the keys
          <div
            key={suggestion.value}
            id={suggestion === choice ? `${listId}-${picked}` : undefined}
            ref={suggestion === choice ? bringIntoView : undefined}
            role="option"
            tabIndex={-1}
            aria-selected={suggestion === choice}
            onClick={() => take(suggestion)}
          >
            {suggestion.value} <small>{suggestion.description}</small>
          </div>
        ))}
      </Popover.Content>
    </Popover.Root>
  );
}
