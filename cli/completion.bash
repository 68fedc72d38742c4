# shellcheck shell=bash
# Completes roost's commands and options from its own help. It serves zsh too, through bashcompinit.

_roost() {
  local word=${COMP_WORDS[COMP_CWORD]} program=${COMP_WORDS[0]} first=${COMP_WORDS[1]} choices=
  local command=("$first")
  if [[ $first == map || $first == search ]]; then command+=("${COMP_WORDS[2]}"); fi
  if ((COMP_CWORD == 1)); then
    choices=$("$program" --help | awk '/^  [a-z]/ { print $1 }' | uniq)
  elif ((COMP_CWORD == ${#command[@]})); then
    choices=$("$program" "$first" --help | awk '/^  [a-z]/ { print $2 }')
  elif [[ $word == -* ]]; then
    choices=$("$program" "${command[@]}" --help 2>/dev/null | grep -oE '^  (-., )?--[a-z-]+' | grep -oE -- '--.*')
  elif [[ $first == baseline ]] && ((COMP_CWORD == 2)); then
    choices=$("$program" baseline --help | awk '/^Generators:/, /^$/ { if (/^  /) print $1 }')
  fi
  # zsh has no mapfile, and these words hold no spaces.
  # shellcheck disable=SC2207
  COMPREPLY=($(compgen -W "$choices" -- "$word"))
}
complete -o default -F _roost roost
