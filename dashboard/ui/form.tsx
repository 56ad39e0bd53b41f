export type Fields = Record<string, string | undefined>;

export function onSubmit(use: (fields: Fields) => unknown): (event: Event) => void {
  return (event) => {
    event.preventDefault();
    use(Object.fromEntries(new FormData(event.currentTarget as HTMLFormElement)) as Fields);
  };
}

interface SelectProps<Value> {
  label: string;
  value: Value;
  options: (readonly [value: Value, text: string])[];
  onChange: (value: Value) => void;
}

export function Select<Value extends string>({ label, value, options, onChange }: SelectProps<Value>) {
  return (
    <label class="field inline">
      <span>{label}</span>
      <select value={value} onChange={({ currentTarget }) => onChange(currentTarget.value as Value)}>
        {options.map(([option, text]) => (
          <option value={option}>{text}</option>
        ))}
      </select>
    </label>
  );
}
