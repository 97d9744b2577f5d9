import { Argument, type Command } from 'commander';
import { withExamples } from '../../arguments.js';
import type { Session } from '../../session/session.js';

// Each asks `fs __complete LINE`, whose first line says whether local files fit too, and whose others are whole words.
const SCRIPTS = {
  bash: `_crossmount() {
  local line=\${COMP_LINE:0:COMP_POINT} kind word
  local typed=\${line##*[^\\\\][[:space:]]}
  # Bash replaces only what follows the word's last colon or equals sign.
  local kept=\${typed%"$2"}
  COMPREPLY=()
  {
    IFS= read -r kind
    while IFS= read -r word; do
      [[ $typed == [\\"\\']* ]] && word=\${typed:0:1}$word || printf -v word %q "$word"
      COMPREPLY+=("\${word#"$kept"}")
    done
  } < <("$1" __complete -- "$line" 2>/dev/null)
  if [[ $kind == files ]]; then
    while IFS= read -r word; do
      [[ -d $word ]] && word+=/
      printf -v word %q "$word"
      COMPREPLY+=("$word")
    done < <(compgen -f -- "$2")
    ((\${#COMPREPLY[@]})) || compopt -o default 2>/dev/null
  fi
  if [[ \${COMPREPLY[0]} == */ ]]; then compopt -o nospace 2>/dev/null; fi
  return 0
}
complete -F _crossmount fs crossmount
`,
  zsh: `_crossmount() {
  local -a found
  found=("\${(@f)$("\${words[1]}" __complete -- "\${(j: :)words[1,CURRENT]}" 2>/dev/null)}")
  [[ \${found[1]} == files ]] && _files
  shift found
  compadd -S '' -- \${(M)found:#*/}
  compadd -- \${found:#*/}
}
compdef _crossmount fs crossmount
`,
  fish: `function __crossmount
    set -l program (commandline -opc)[1]
    set -l found ($program __complete -- (commandline -cp) 2>/dev/null)
    string join -- \\n $found[2..]
    test "$found[1]" = files; and __fish_complete_path (commandline -ct)
end
complete -c fs -f -a '(__crossmount)'
complete -c crossmount -f -a '(__crossmount)'
`,
};

export function addCompletion(program: Command, session: Session): void {
  const command = program
    .command('completion')
    .description('print a script for tab completion of commands, mounts and remote paths')
    .addArgument(
      new Argument('<shell>', "your shell; add its line from the examples to the shell's start-up file").choices(
        Object.keys(SCRIPTS),
      ),
    )
    .action((shell: keyof typeof SCRIPTS) => session.terminal.write(SCRIPTS[shell]));
  withExamples(command, 'source <(fs completion bash)', 'source <(fs completion zsh)', 'fs completion fish | source');

  program
    .command('__complete', { hidden: true })
    .argument('<line>')
    .action(async (line: string) => {
      const { hasFiles, words } = await (await import('./candidates.js')).complete(program, session, line);
      await session.terminal.write([hasFiles ? 'files' : 'words', ...words].map((word) => `${word}\n`).join(''));
    });
}
