/** The Design panel's colours and fonts. */

import { formatHex, parse } from "culori";
import { type LucideIcon, Moon, Pipette, Sun, SunMoon } from "lucide-react";
import { useId, useRef } from "react";
import { BUNDLED_FONTS, COLOR_SCHEMES } from "../../shared/language/design";
import { ChoiceField, LiveInput, Section, setValue, ValueNote } from "./controls";
import type { Design } from "./design-state";
import { designValue } from "./design-values";
import "./look-fields.css";

const SWATCHES = {
  Red: "#c2362b",
  Orange: "#c2570c",
  Ochre: "#946a00",
  Green: "#2b7a3f",
  Teal: "#0d7680",
  Blue: "#2563c9",
  Violet: "#7445c9",
  Pink: "#bd2f76",
};

const hexOf = (colour: string) => formatHex(parse(colour.toLowerCase()));

function Accent({ design }: { design: Design }) {
  const group = useId();
  const drag = useRef(Symbol());
  const value = designValue(design, "accentColor").value.trim();
  const hex = hexOf(value);
  const isCustom = hex !== undefined && !Object.values(SWATCHES).includes(hex);
  const set = (colour: string, gesture?: symbol) => setValue(design, "accentColor", colour, gesture);
  const startDrag = () => {
    drag.current = Symbol();
  };
  return (
    <fieldset className="field">
      <legend>Accent</legend>
      <div className="swatches">
        {Object.entries({ "The theme's own": "", ...SWATCHES }).map(([name, colour]) => (
          <input
            key={name}
            type="radio"
            name={group}
            className={colour ? "swatch" : "swatch swatch-none"}
            style={{ backgroundColor: colour }}
            aria-label={name}
            title={name}
            checked={colour === (hex ?? value)}
            onChange={() => set(colour)}
          />
        ))}
      </div>
      <div className="accent-custom">
        <span className="accent-picker" style={{ backgroundColor: isCustom ? hex : "" }} title="Pick a colour">
          <input
            type="color"
            aria-label="Pick a colour"
            value={hex ?? SWATCHES.Blue}
            onClick={startDrag}
            onChange={(event) => set(event.target.value, drag.current)}
          />
          {!isCustom && <Pipette aria-hidden />}
        </span>
        <LiveInput
          design={design}
          aria-label="Accent colour"
          placeholder="Any colour, such as teal or #0a7a6c"
          spellCheck={false}
          value={value}
          faultOf={(text) => (hexOf(text) ? undefined : "That is not a colour. Try teal, #0a7a6c or rgb(10 122 108).")}
          onText={set}
        />
      </div>
      {isCustom && (
        <small className="design-note">Pages show it darker or lighter where text would be hard to read.</small>
      )}
      <ValueNote design={design} name="accentColor" />
    </fieldset>
  );
}

const SCHEMES: Record<(typeof COLOR_SCHEMES)[number], [label: string, icon: LucideIcon, about: string]> = {
  auto: ["Auto", SunMoon, "Follows each reader's system, with a switch on the page"],
  light: ["Light", Sun, "Always light"],
  dark: ["Dark", Moon, "Always dark"],
};

function ColourScheme({ design }: { design: Design }) {
  const group = useId();
  const current = designValue(design, "colorScheme").value.trim().toLowerCase() || "auto";
  return (
    <fieldset className="field">
      <legend>Colour scheme</legend>
      <div className="segments">
        {COLOR_SCHEMES.map((scheme) => {
          const [label, Icon, about] = SCHEMES[scheme];
          return (
            <label key={scheme} title={about}>
              <input
                type="radio"
                name={group}
                aria-description={about}
                checked={scheme === current}
                onChange={() => setValue(design, "colorScheme", scheme)}
              />
              <Icon aria-hidden />
              {label}
            </label>
          );
        })}
      </div>
      <ValueNote design={design} name="colorScheme" />
    </fieldset>
  );
}

const FONTS = [
  ["", "The theme's own"] as const,
  ...Object.entries(BUNDLED_FONTS).map(([family, kind]) => [family, `${family} (${kind})`] as const),
];

const FONT_NAME = /^\s*(["']?)[\p{L}\p{M}\p{N}_.+&-][\p{L}\p{M}\p{N} _.+&-]*\1\s*$/u;

const faultOfFonts = (list: string) =>
  list.split(",").every((name) => FONT_NAME.test(name))
    ? undefined
    : "Write the names of fonts, with commas between them.";

export function LookFields({ design }: { design: Design }) {
  const font = (name: "siteFont" | "headingFont", label: string) => (
    <ChoiceField
      design={design}
      name={name}
      label={label}
      choices={FONTS}
      other={["Another font…", `${label}: list of fonts`]}
      placeholder="Georgia, serif"
      faultOf={faultOfFonts}
    />
  );
  return (
    <>
      <Section title="Colour">
        <Accent design={design} />
        <ColourScheme design={design} />
      </Section>
      <Section title="Fonts">
        {font("siteFont", "Text")}
        {font("headingFont", "Headings")}
      </Section>
    </>
  );
}
