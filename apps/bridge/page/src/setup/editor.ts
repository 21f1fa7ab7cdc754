// CodeMirror, which is loaded only for the config's text.
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { yaml } from '@codemirror/lang-yaml';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, setDiagnostics } from '@codemirror/lint';
import { search, searchKeymap } from '@codemirror/search';
import { EditorState, type Text } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { ConfigFinding } from '../bridge/shapes.js';

export interface Editor {
  mark(findings: readonly ConfigFinding[]): void;
  goTo(finding: ConfigFinding): void;
  destroy(): void;
}

const colours = HighlightStyle.define([
  { tag: tags.comment, color: 'var(--muted)' },
  { tag: tags.propertyName, color: 'var(--focus)' },
  { tag: tags.string, color: 'var(--good)' },
]);

// CodeMirror underlines with a data: image, which the content security policy forbids.
const underline = (colour: string) => ({
  backgroundImage: 'none',
  textDecoration: `underline wavy var(--${colour})`,
  backgroundColor: `var(--${colour}-wash)`,
});

const theme = EditorView.theme({
  '&': { height: '100%' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--mono)' },
  '.cm-content': { caretColor: 'var(--text)' },
  '.cm-gutters, .cm-panels, .cm-tooltip': {
    background: 'var(--sunken)',
    color: 'var(--muted)',
    border: 'none',
  },
  '.cm-lintRange-error': underline('bad'),
  '.cm-lintRange-warning': underline('warning'),
});

export function createEditor(
  host: HTMLElement,
  text: string,
  onChange: (text: string) => void,
): Editor {
  // In a shadow root CodeMirror needs no <style> element, which the policy forbids too.
  const root = host.shadowRoot ?? host.attachShadow({ mode: 'open' });
  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  const view = new EditorView({
    root,
    parent: root,
    state: EditorState.create({
      doc: text,
      extensions: [
        [lineNumbers(), history(), search(), yaml(), syntaxHighlighting(colours), theme],
        keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap]),
        EditorView.contentAttributes.of({ 'aria-label': 'Config text', tabindex: '0' }),
        EditorView.updateListener.of(({ docChanged, state: { doc } }) => {
          if (docChanged) onChange(doc.sliceString(0, doc.length, lineEnd));
        }),
      ],
    }),
  });
  return {
    mark(findings) {
      const diagnostics = findings.flatMap((one) =>
        one.line ? diagnosticOf(one, view.state.doc) : [],
      );
      view.dispatch(setDiagnostics(view.state, diagnostics));
    },
    goTo(finding) {
      view.dispatch({
        selection: { anchor: diagnosticOf(finding, view.state.doc).from },
        scrollIntoView: true,
      });
      view.focus();
    },
    destroy: () => view.destroy(),
  };
}

/** Covers the word at the finding's column, or its whole line where there is no word. */
function diagnosticOf(
  { level, line = 1, column = 1, message, suggestion }: ConfigFinding,
  doc: Text,
): Diagnostic {
  const whole = doc.line(Math.min(line, doc.lines));
  const word = /^[^\s,:\]}]+/.exec(whole.text.slice(column - 1))?.[0];
  const from = word ? whole.from + column - 1 : whole.from;
  const to = word ? from + word.length : whole.to;
  return { from, to, severity: level, message: suggestion ? `${message} ${suggestion}` : message };
}
