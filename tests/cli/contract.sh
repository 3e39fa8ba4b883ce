#!/bin/bash
# What all the programs share.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"

test_common_options() {
    for program in $programs; do
        exits 0 "$program" --help
        holds out Examples:
        exits 0 "$program" -h
        holds out Examples:
        (($(wc -l <out) < 24 && $(wc -L <out) <= 80)) || fail "$program -h does not fit a screen"
        exits 0 "$program" --version
        holds out "$program (vfd-tools)"
        exits 0 "$program" --list-models
        holds out "$gu256"
        holds out inferred
        refuses 2 'did you mean --model?' "$program" --modle x
        refuses 2 '--model needs a value' "$program" -m
        refuses 2 'did you mean GU128X32D-7003?' "$program" -m GU128X32D-703 /dev/null
    done
}

test_there_is_no_default_model_or_port() {
    for program in vfd-text vfd-img vfd-lcd vfd-macro vfd-send vfd-sim; do
        refuses 2 'no model is chosen' "$program"
    done
    refuses 2 'no port is chosen' vfd-send -m "$a4"
    refuses 2 '--port needs a value' vfd-send -m "$a4" --port= stream
    refuses 2 "the port's name is empty" vfd-send -m "$a4" --port '' stream
}

test_a_flag_beats_a_variable_which_beats_the_config_file() {
    mkdir -p config/vfd
    printf '\xEF\xBB\xBF# desk\r\nModel = "%s"\r\nbaud=9600\r\n' "$a4" >config/vfd/config
    exits 0 vfd-decode
    holds out "model $a4"
    VFD_MODEL=$a8 exits 0 vfd-decode
    holds out "model $a8"
    VFD_MODEL=$a8 exits 0 vfd-decode -m gu128x32d-7003 --geometry 100x16
    holds out "model $gu128:100x16"
    exits 0 vfd-send --dry-run
    holds out '9600 baud'
    VFD_BAUD=115200 refuses 2 'does not offer 115200' vfd-send --dry-run
    echo 'modle = x' >config/vfd/config
    refuses 2 'config:1:' vfd-text x
}

test_a_full_disk_or_closed_output_is_a_failure() {
    export VFD_MODEL=$a4
    vfd-text hello >stream
    for command in 'vfd-text a' "vfd-img $data/pictures/f.png" 'vfd-macro -e home' 'vfd-decode stream' \
        'vfd-decode --raw stream' 'vfd-decode --frames stream' 'vfd-send -n stream' 'vfd-sim -- true' 'vfd-text --help'; do
        exits 1 sh -c "$command >/dev/full"
        holds err 'no space left'
        exits 1 sh -c "$command >&-"
    done
    refuses 1 'no space left' vfd-decode --png /dev/full stream
}

test_a_closed_pipe_ends_a_filter_quietly() {
    export VFD_MODEL=$a4
    { seq 1000000 2>/dev/null | vfd-text --follow 2>err || echo "${PIPESTATUS[1]}" >status; } | head -c 1 >/dev/null
    is_empty err
    holds status 141
}

test_a_file_that_cannot_be_finished_is_left_as_it_was() {
    vfd-text -m "$gu256" hello >stream
    echo old >screen.png
    exits 1 bash -c "ulimit -f 1; vfd-decode -m $gu256 --png screen.png stream"
    holds screen.png old
    [ "$(echo *)" = 'err out screen.png stream' ]
}

test_a_terminal_gets_the_screen_and_a_port_gets_the_bytes() {
    export VFD_MODEL=$a8
    for command in 'vfd-text H' "vfd-img $data/pictures/f.png" "vfd-macro -e 'text \"H\"'"; do
        in_terminal "$command"
        holds out '█'
        [ "$(tr -dc '\000-\011\013\014\016-\032' <out | wc -c)" = 0 ]
    done
    vfd-macro -e 'cursor 10 10' -e set-pixel | screen >expected.pbm
    # shellcheck disable=SC2016  # vfd-sim sets the variable.
    vfd-sim --pbm got.pbm -- sh -c 'stty -F "$VFD_PORT" opost onlcr; vfd-macro -e "cursor 10 10" -e set-pixel >"$VFD_PORT"'
    cmp expected.pbm got.pbm
}

test_messages_hold_no_terminal_escapes() {
    refuses 1 'a\x1B[2Jb' vfd-img -m "$a4" $'a\e[2Jb'
    refuses 1 '\x1B' vfd-macro -m "$a4" -e $'\e[2J'
    [ "$(tr -dc '\033' <err | wc -c)" = 0 ]
}

run_tests
