#!/bin/bash
# vfd-send --serve on real devices.

# shellcheck source=wiring.sh
. "$(dirname "$0")/wiring.sh"

# start_server [OPTION...]: it never refreshes, so only what a test does can bring a repaint.
start_server() {
    vfd-send --serve --refresh 0 "$@" stream 2>server.err &
    server=$!
    shows expected.pbm
}

stop_server() {
    kill "$server"
    wait "$server" || true
}

# A later vfd-send with no options of its own draws through the server.
takes_a_writer() {
    vfd-text joined >stream
    screen <stream >expected.pbm
    exits 0 vfd-send stream
    shows expected.pbm
}

test_repaints_when_the_adapter_is_plugged_in_again() {
    for model in $a8 $gu140; do
        attach "$model" "$ftdi"
        start_server
        unplug_ftdi
        eventually grep -q 'waiting for the port' server.err
        exits 3 vfd-send stream
        # The module took its power from the same cable.
        switch_off
        switch_on --tty "${far_end[$ftdi]}"
        differs screen.pbm expected.pbm
        plug_ftdi
        shows expected.pbm
        eventually grep -q 'the port is back' server.err
        takes_a_writer
        stop_server
        ends_right
    done
}

# serves [OPTION...]
serves() {
    start_server "$@"
    takes_a_writer
    stop_server
    ends_right
}

test_serves_on_every_bus() {
    attach "$a4" "$uart"
    serves --verify
    attach_a8_spi
    serves "$busy_line"
    attach_clocked "$gu140" --out-of-step
    serves "$busy_line" "$reset_line"
    attach_7003b_i2c
    serves
    attach_parallel "$a8"
    serves "$data_lines" "$strobe_line" "$busy_line"
}

run_tests
