/** The Design panel's title, description, logo and language. */

import { ImagePlus } from "lucide-react";
import { type DragEvent, useEffect, useRef, useState } from "react";
import { Button } from "../ui/button";
import { showError } from "../ui/dialog";
import { ChoiceField, LiveInput, NoteOnHeadline, Section, setValue, ValueField, ValueNote } from "./controls";
import type { Design } from "./design-state";
import { designValue, holdsMarkup, htmlAsText, textAsHtml } from "./design-values";
import { ownBrandId } from "./menu-edits";

interface TextProps {
  design: Design;
  name: "title" | "description";
  label: string;
  placeholder: string;
}

function Text({ design, name, label, placeholder }: TextProps) {
  const written = designValue(design, name).value;
  const write = (text: string, gesture: symbol) =>
    setValue(design, name, holdsMarkup(written) ? text : textAsHtml(text), gesture);
  return (
    <ValueField design={design} name={name} label={label}>
      {(id) => (
        <LiveInput
          id={id}
          design={design}
          dir="auto"
          placeholder={placeholder}
          value={htmlAsText(written)}
          onText={write}
        />
      )}
    </ValueField>
  );
}

/** An address by which the window can show an image beside the outline. */
function useImage({ tab }: Design, address: string): string | undefined {
  const [url, setUrl] = useState<string>();
  useEffect(() => {
    if (!address || !tab.file) return;
    const made = tab.editor.options.readImage(address).then(
      (image) => image && URL.createObjectURL(image),
      // The page reports a logo that cannot be read.
      () => undefined,
    );
    void made.then(setUrl);
    return () => void made.then((old) => old && URL.revokeObjectURL(old));
  }, [tab.editor, tab.file, address]);
  return address ? url : undefined;
}

function Logo({ design }: { design: Design }) {
  const address = designValue(design, "logo").value.trim();
  const url = useImage(design, address);
  const chooser = useRef<HTMLInputElement>(null);
  const chooseButton = useRef<HTMLButtonElement>(null);

  async function take(file: File | undefined): Promise<void> {
    try {
      const saved = file && (await design.tab.editor.options.saveImage(file));
      if (saved) setValue(design, "logo", saved);
    } catch (error) {
      await showError("The logo cannot be used", error);
    }
  }
  const drop = (event: DragEvent) => {
    event.preventDefault();
    void take(event.dataTransfer.files[0]);
  };
  const remove = () => {
    chooseButton.current?.focus();
    setValue(design, "logo", "");
  };
  return (
    <fieldset className="field" onDrop={drop}>
      <legend>Logo</legend>
      <div className="design-logo">
        <span className="design-logo-well" title={address || "Drop an image here"}>
          {url ? <img src={url} alt={`The logo, ${address}`} /> : <ImagePlus aria-hidden />}
        </span>
        <Button
          ref={chooseButton}
          aria-label={address ? "Replace logo" : "Choose logo"}
          onClick={() => chooser.current?.click()}
        >
          {address ? "Replace…" : "Choose…"}
        </Button>
        {address && (
          <Button kind="quiet" aria-label="Remove logo" onClick={remove}>
            Remove
          </Button>
        )}
      </div>
      <input
        ref={chooser}
        type="file"
        hidden
        accept=".png,.jpg,.jpeg,.gif,.webp,.avif,.svg"
        onChange={({ target }) => {
          void take(target.files?.[0]);
          // Otherwise the same file could not be chosen again.
          target.value = "";
        }}
      />
      <ValueNote design={design} name="logo" />
    </fieldset>
  );
}

const CODES =
  "ar bn cs da de el en en-GB es fa fi fr he hi hu id it ja ko nb nl pl pt pt-BR ro ru sv th tr uk vi zh zh-Hant";

const nameIn = (locale: string, code: string) =>
  new Intl.DisplayNames(locale, { type: "language", languageDisplay: "standard" }).of(code) ?? code;

const LANGUAGES = CODES.split(" ")
  .map((code) => {
    const [english, own] = [nameIn("en", code), nameIn(code, code)];
    return [code, own === english ? english : `${english} · ${own}`] as const;
  })
  .sort(([, one], [, other]) => one.localeCompare(other, "en"));

const faultOfCode = (code: string) =>
  /^[a-z]{2,3}(-[a-z\d]{1,8})*$/i.test(code) ? undefined : "Write a language's code, such as cy or de-CH.";

export function SiteFields({ design }: { design: Design }) {
  const brandId = ownBrandId(design);
  return (
    <Section title="Your site">
      <Text design={design} name="title" label="Title" placeholder={design.tab.name.replace(/\.[^.]*$/, "")} />
      {brandId !== undefined && (
        <NoteOnHeadline design={design} id={brandId}>
          The menu has its own name for the site.
        </NoteOnHeadline>
      )}
      <Text design={design} name="description" label="Description" placeholder="What it is about, in a line" />
      <Logo design={design} />
      <ChoiceField
        design={design}
        name="lang"
        label="Language"
        choices={LANGUAGES}
        fallback="en"
        other={["Another language…", "Language code"]}
        placeholder="Its code, such as cy or de-CH"
        faultOf={faultOfCode}
      />
    </Section>
  );
}
