#!/bin/bash
# The man pages, completions and manual against the programs.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"

options_of() {
    "$1" --help | sed -n '/^Common options:/,/^Examples:/s/^ \{2,6\}\(-.\{1,38\}\).*/\1/p' | sed 's/  .*//' |
        grep -oE -- '--[a-z-]+' | sort
}

# bash_offers WORD...: for the last word.
bash_offers() {
    bash -c '. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); "_$1"; printf "%s\n" "${COMPREPLY[@]}"' \
        "$build/share/bash-completion/completions/$1" "$@"
}

# fish_offers LINE
fish_offers() {
    # shellcheck disable=SC2016  # They are fish's.
    HOME=$PWD fish --no-config --command 'source $argv[1]; complete --do-complete $argv[2]' \
        "$build/share/fish/vendor_completions.d/${1%% *}.fish" "$1" | cut -f 1
}

# What the completion function gives zsh's _arguments.
zsh_specs() {
    zsh -fc '_arguments() { print -l -- "$@" }; complete() { . $1 }; complete $1' zsh "$build/share/zsh/site-functions/_$1"
}

test_every_option_is_in_its_man_page_and_each_completion() {
    for program in $programs; do
        options_of "$program" >options
        holds options --list-models
        grep -A 1 '^\.TP' "$build/share/man/man1/$program.1" | sed 's/\\-/-/g' | grep -oE -- '--[a-z-]+' | sort | diff options -
        bash_offers "$program" -- | sort | diff options -
        fish_offers "$program --" | sort | diff options -
        zsh_specs "$program" | grep -oE -- '^\*?--[a-z-]+' | tr -d '*' | sort | diff options -
    done
}

test_completions_offer_values() {
    [ "$(bash_offers vfd-text -m gu256x64d-7000bx)" = "$gu256" ]
    [ "$(bash_offers vfd-img --dither = at)" = atkinson ]
    [ "$(bash_offers vfd-text --font 10)" = 10x14 ]
    [ "$(fish_offers 'vfd-sim --model GU144x16D-K')" = "$a8" ]
    [ "$(fish_offers 'vfd-send --handshake rt')" = rtscts ]
    [ "$(bash_offers vfd-decode --input stra)" = strace ]
    [ "$(bash_offers vfd-sim --baud 76)" = 76800 ]
    zsh_specs vfd-text >specs
    holds specs "{_vfd_offer $a8 "
    holds specs '*.(bdf|'
}

# zsh_offers PROGRAM OPTION WORD: runs the option's action, with the completion system's own
# functions reduced to what they do for a word.
zsh_offers() {
    # shellcheck disable=SC2016  # They are zsh's.
    zsh -fc 'option=$2 word=$3
        compset() { word=${word##$~2} }
        _wanted() { print -l -- ${(M)argv[8,-1]:#$word*} }
        _arguments() { typeset -A opt_args; eval ${${(M)argv:#(|\*)$option=*}#*\]:*:} }
        complete() { . $1 }; complete $1' zsh "$build/share/zsh/site-functions/_$1" "$2" "$3"
}

test_completions_offer_the_later_items_of_a_list() {
    [ "$(bash_offers vfd-img --avoid shapes,til)" = shapes,tiles ]
    [ "$(fish_offers 'vfd-img --avoid shapes,til')" = shapes,tiles ]
    [ "$(fish_offers 'vfd-img --avoid=shapes,til')" = --avoid=shapes,tiles ]
    [ "$(fish_offers 'vfd-img --avoid til')" = tiles ]
    [ "$(zsh_offers vfd-img --avoid shapes,til)" = tiles ]
}

test_completions_offer_the_displays() {
    mkdir -p config/vfd
    printf '[door]\n[front desk]\n' >config/vfd/config
    echo '[gate]' >other
    [ "$(bash_offers vfd-text --display d)" = door ]
    [ "$(bash_offers vfd-text --display f)" = 'front\ desk' ]
    [ "$(bash_offers vfd-send --config other --display '')" = gate ]
    [ "$(fish_offers 'vfd-text --display doo')" = door ]
    [ "$(fish_offers 'vfd-send --config other --display ')" = gate ]
    [ "$(zsh_offers vfd-text --display f)" = 'front desk' ]
}

test_man_pages_are_well_formed() {
    mandoc -T lint -W warning "$source"/docs/man/*.5 "$build"/share/man/man*/*
    if grep -rE '@[A-Z_]+@' "$build/share"; then fail 'a placeholder is left'; fi
}

test_a_man_page_has_an_option_in_full() {
    mandoc -T utf8 -O width=999 "$build/share/man/man1/vfd-text.1" | sed 's/.\x08//g' >page
    holds page 'Draw each dot N by N. For 5x7 text'
    holds page 'is given. Range: 1 to 16. Default: 1.'
    holds page 'The place across the box: left, center or right. Default: left.'
    holds page 'Any name that iconv -l lists'
}

test_the_command_reference_is_current() {
    vfd-macro --reference | diff "$source/docs/commands.md" -
}

test_each_assumption_is_once_in_the_code_and_once_in_the_manual() {
    grep -rhoE 'Assumed \([a-z0-9-]+\)' "$source/lib" "$source/cmd" | sed 's/.*(\(.*\))/\1/' | sort >in-code
    holds in-code macro-hex
    # shellcheck disable=SC2016  # Markdown's backticks.
    sed -n 's/^| `\([a-z0-9-]*\)` |.*/\1/p' "$source/docs/dev/assumptions.md" | sort | diff in-code -
}

try() {
    for model in $a8 $gu256 GU128X32D-D903S; do
        if printf '%s\n' "$@" | vfd-macro -m "$model" >/dev/null 2>&1; then return 0; fi
    done
    fail "no model takes: $*"
}

test_the_assumptions_experiments_compile() {
    # shellcheck disable=SC2016  # Markdown's backticks.
    grep -oP '(?<=``)try .*?(?=``)|(?<=[^`]`)try [^`]*(?=`)' "$source/docs/dev/assumptions.md" >experiments
    holds experiments dot-copy
    while read -r experiment; do eval "$experiment"; done <experiments
}

anchors_of() {
    sed -n 's/^#\+ //p' "$1" | tr -d ",'.:\`" | tr 'A-Z ' 'a-z-'
}

test_links_lead_somewhere() {
    for page in "$source/README.md" "$source"/docs/{,dev/}*.md; do
        for link in $(grep -oP '\]\(\K[^)]+' "$page" || true); do
            target=$(dirname "$page")/${link%#*}
            [[ $link != '#'* ]] || target=$page
            [ -e "$target" ] || fail "$page links to $link"
            if [[ $link = *'#'* ]]; then
                anchors_of "$target" | grep -x -- "${link#*#}" >/dev/null || fail "$page links to $link"
            fi
        done
    done
}

run_tests
