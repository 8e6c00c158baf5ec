# Completion for fairloft. It reads the words from the program's own help, so it cannot go stale.
_fairloft() {
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} help choices
  if ((COMP_CWORD == 1)); then
    choices=$("$1" --help | sed -n '/^Subcommands/,$s/^  \([a-z]*\) .*/\1/p')
  else
    help=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null)
    if [[ $word == -* ]]; then
      choices=$(grep -oE '^  (-.,)?--[a-z-]+' <<<"$help" | grep -oE -- '--.*')
    elif [[ $before == --* ]]; then
      choices=$(grep -F -- "  $before " <<<"$help" | grep -oE '\{[a-z,-]+\}|[a-z]+(\|[a-z]+)+' | head -1 | tr '{},|' '    ')
    fi
  fi
  mapfile -t COMPREPLY < <(compgen -W "${choices-}" -- "$word")
}
complete -o default -F _fairloft fairloft
