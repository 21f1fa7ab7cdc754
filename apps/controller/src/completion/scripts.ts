// Each script hands the line up to the cursor to `hapctl __complete`, which answers `files`, or
// `words` and then one candidate a line. No script evaluates a candidate: devices choose them.
import type { Context } from '../context.js';

export type Shell = 'bash' | 'zsh' | 'fish';

const scripts: Record<Shell, string> = {
  bash: `# In ~/.bashrc: eval "$(hapctl completion bash)"
_hapctl() {
  local kind word
  COMPREPLY=()
  {
    read -r kind
    while IFS= read -r word; do COMPREPLY+=("$word"); done
  } < <(hapctl __complete -- bash "\${COMP_LINE:0:COMP_POINT}" 2>/dev/null)
  [[ $kind == files ]] || compopt +o default 2>/dev/null
  return 0
}
complete -o default -F _hapctl hapctl
`,
  zsh: `#compdef hapctl
# In ~/.zshrc, after compinit: eval "$(hapctl completion zsh)"
_hapctl() {
  local line="\${words[1,CURRENT-1]} $QIPREFIX$PREFIX"
  local -a answer=("\${(@f)$(hapctl __complete -- zsh "$line" 2>/dev/null)}")
  if [[ $answer[1] == files ]]; then
    _files
  else
    compadd -M 'm:{[:lower:][:upper:]}={[:upper:][:lower:]}' -- "\${(@)answer[2,-1]}"
  fi
}
if [[ $funcstack[1] == _hapctl ]]; then _hapctl "$@"; else compdef _hapctl hapctl; fi
`,
  fish: `# hapctl completion fish > ~/.config/fish/completions/hapctl.fish
function __hapctl_complete
    set -l answer (hapctl __complete -- fish (commandline -cp | string collect) 2>/dev/null)
    if test "$answer[1]" = files
        __fish_complete_path (commandline -ct)
    else
        string join -- \\n $answer[2..-1]
    end
end
complete -c hapctl -f -a '(__hapctl_complete)'
`,
};

export function printScript(context: Context, shell: Shell): Promise<void> {
  const script = scripts[shell];
  return context.result({ shell, script }, () => script.trimEnd().split('\n'));
}
