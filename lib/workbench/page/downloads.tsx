import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { commandLine, SETTINGS_FILE } from '../choices/command-line.ts';
import { downloadUrl } from './sources.ts';
import type { Result } from './state.ts';

const FOREMOST: Record<string, string | undefined> = { 'report.html': 'Report', 'results.xlsx': 'Excel workbook' };

function filesOf({ downloads, job }: Result): [string, Blob | Uint8Array][] {
  const files = new Map<string, Blob | Uint8Array>(downloads).set(
    SETTINGS_FILE,
    new Blob([`${JSON.stringify(job.settings, null, 2)}\n`]),
  );
  for (const source of Object.values(job.files)) if (source && !source.isOnDisk) files.set(source.name, source.bytes);
  return [...files];
}

export function Download(props: { name: string; content: Blob | Uint8Array; prefix?: string }): JSX.Element {
  const { name, content, prefix = '' } = props;
  const url = useMemo(() => downloadUrl(content), [content]);
  useEffect(() => () => URL.revokeObjectURL(url), [url]);
  return (
    <a class={FOREMOST[name] && 'button download'} href={url} download={prefix + name}>
      {FOREMOST[name] ?? name}
    </a>
  );
}

function Command({ text }: { text: string }): JSX.Element {
  const code = useRef<HTMLElement>(null);
  const [outcome, setOutcome] = useState('');
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome('Copied.');
    } catch {
      getSelection()?.selectAllChildren(code.current as HTMLElement);
      setOutcome('It is selected: copy it from there.');
    }
  }
  return (
    <details>
      <summary>The same study as a command</summary>
      <p class="command with-action">
        <code ref={code}>{text}</code>
        <button class="button" onClick={copy}>
          Copy
        </button>
      </p>
      <p class="note">
        Run it in the folder that has the files it names. A saved study needs only <code>ccdea solve</code> and its
        name. <strong role="status">{outcome}</strong>
      </p>
    </details>
  );
}

export function Downloads({ result }: { result: Result }): JSX.Element {
  const files = useMemo(() => filesOf(result), [result]);
  const linksOf = (areForemost: boolean): JSX.Element[] =>
    files
      .filter(([name]) => !!FOREMOST[name] === areForemost)
      .map(([name, content]) => <Download key={name} name={name} content={content} />);
  return (
    <>
      <div class="buttons">
        {linksOf(true)}
        <p class="files">{linksOf(false)}</p>
      </div>
      <Command text={commandLine(result.job)} />
    </>
  );
}
