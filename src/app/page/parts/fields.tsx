import { useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { chosenFiles } from "../picked-files.js";
import { openFiles } from "../state/loading.js";
import { showFailure } from "../state/work.js";

/** What is in a field while it is edited. It follows `value`, and no other redrawing disturbs it. */
export function useDraft(value: number | undefined) {
  const draft = useSignal(String(value ?? ""));
  useLayoutEffect(() => {
    draft.value = String(value ?? "");
  }, [value]);
  return draft;
}

interface NumberProps {
  label: string;
  value: number | undefined;
  /** What an empty field means. */
  placeholder?: string;
  min?: number;
  whole?: boolean;
  onCommit(value: number | undefined): void;
}

/** Commits on Enter and on leaving. The browser says what is wrong with a value out of range. */
export function NumberField({ label, value, placeholder, min = 0, whole, onCommit }: NumberProps) {
  const draft = useDraft(value);
  return (
    <label class="field">
      <span>{label}</span>
      <input
        type="number"
        min={min}
        step={whole ? 1 : "any"}
        placeholder={placeholder}
        value={draft.value}
        onInput={({ currentTarget }) => {
          if (!currentTarget.validity.badInput) draft.value = currentTarget.value;
        }}
        onChange={({ currentTarget: input }) => {
          if (input.reportValidity()) onCommit(input.value === "" ? undefined : input.valueAsNumber);
        }}
      />
    </label>
  );
}

interface MenuProps {
  label: string;
  value: string | undefined;
  /** The empty value stands for undefined. */
  choices: [value: string, text: string][];
  onChoose(value: string | undefined): void;
}

export function Menu({ label, value = "", choices, onChoose }: MenuProps) {
  return (
    <select
      aria-label={label}
      value={value}
      onChange={({ currentTarget }) => onChoose(currentTarget.value || undefined)}
    >
      {choices.map(([choice, text]) => (
        <option key={choice} value={choice}>
          {text}
        </option>
      ))}
    </select>
  );
}

export function MenuField(props: MenuProps) {
  return (
    <div class="field">
      <span>{props.label}</span>
      <Menu {...props} />
    </div>
  );
}

interface FileProps {
  folder?: boolean;
  primary?: boolean;
  children: ComponentChildren;
}

export function FileButton({ folder, primary, children }: FileProps) {
  const choose = async ({ currentTarget: input }: { currentTarget: HTMLInputElement }) => {
    if (input.files?.length) await chosenFiles(input.files).then(openFiles, showFailure);
    // Otherwise choosing the same file again, once corrected, would not count as a change.
    input.value = "";
  };
  return (
    <label class={primary ? "button primary" : "button"}>
      {children}
      <input class="unseen" type="file" multiple onChange={choose} {...(folder && { webkitdirectory: true })} />
    </label>
  );
}
