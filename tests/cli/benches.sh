#!/bin/bash
# Each filter's default output, through random firmware and adapters on the fake clock.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"

# arrives COMMAND...: on all five models. The command reads the file `in`.
arrives() {
    touch in
    for VFD_MODEL in $models; do
        export VFD_MODEL
        "$@" <in >stream
        "$build/tests/link/on_benches" "$VFD_MODEL" <stream || fail ": $VFD_MODEL: $*"
    done
}

test_text() {
    arrives vfd-text hello
    # shellcheck disable=SC2016  # A backtick is 60H.
    arrives vfd-text --wrap --reset --brightness 50 'Größe `21` °C ✓, and more than one line of it'
    arrives vfd-text --scale 2 --invert 12:34
    arrives vfd-text --font mini --align center 'SMALL PRINT'
}

test_live_text() {
    printf '%s\f' 09:59:58 09:59:59 10:00:00 >in
    arrives vfd-text
    arrives vfd-text --font 10x14
    printf 'line %s of the log\n' {1..12} >in
    arrives vfd-text --follow
}

test_a_marquee() {
    arrives vfd-text --marquee --speed 315 'A line that is too long for the widest of screens'
}

test_pictures() {
    arrives vfd-img "$data/pictures/logo.png"
    arrives vfd-img --fit cover "$data/pictures/sunset.jpg"
}

# The first frames of a clip, at the model's size.
clip() {
    local size=${VFD_MODEL#GU}
    size=${size%%[A-W]-*}
    gzip -dc "$data/clips/$1.${size,,}.pbm.gz" >all.pbm
    head -c $(($(wc -c <all.pbm) / 5)) all.pbm | vfd-img
}

test_animations() {
    for name in marquee sprites chart log; do
        arrives clip "$name"
    done
}

test_charts() {
    printf '%s\n' 10 80 35 96 50 >in
    arrives vfd-img --chart bar
    arrives vfd-img --chart line
}

test_a_script() {
    printf 'reset\nbrightness 100%%\ntext "Scripts say no more than this"\n' >script
    # shellcheck disable=SC2016  # The inner shell expands it.
    arrives sh -c 'vfd-text " " && vfd-macro "$0"' script
}

run_tests
