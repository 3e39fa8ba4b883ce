#!/bin/bash
# Asynchronous serial, through the 16550 and ftdi_sio drivers.

# shellcheck source=wiring.sh
. "$(dirname "$0")/wiring.sh"

test_draws_on_both_families() {
    for port in $uart $ftdi; do
        for model in $a4 $gu140; do
            attach "$model" "$port"
            delivers
            cmp received stream
        done
    done
}

test_handshakes_and_verifies() {
    for port in $uart $ftdi; do
        attach "$a8" "$port"
        delivers --handshake rtscts --verify
        attach "$gu140" "$port"
        delivers --handshake cts
    done
}

test_carries_packets() {
    for port in $uart $ftdi; do
        attach "$a8" "$port" --packets
        delivers --packets
    done
}

test_verify_notices_a_silent_module() {
    for port in $uart $ftdi; do
        attach "$a8" "$port" --stall-after 1
        exits 3 vfd-send --verify --timeout 0.1 stream
        holds err "$port"
        switch_off
    done
}

test_16550_refuses_76800_baud_and_ftdi_takes_it() {
    attach "$a8" $uart
    refuses 3 'cannot run at 76800 baud: it would make 57600' vfd-send --baud 76800 stream
    got_nothing
    attach "$a8" $ftdi
    delivers --baud 76800
}

test_locks_out_a_second_sender() {
    for port in $uart $ftdi; do
        attach "$gu140" "$port"
        locks_out
    done
}

test_hears_a_key() {
    for port in $uart $ftdi; do
        attach "$a8" "$port" --keypad
        hears_key
    done
}

test_sender_reports_an_unplugged_adapter() {
    attach "$a8" $ftdi
    vfd-send --listen stream 2>listener.err &
    local listener=$!
    shows expected.pbm
    unplug_ftdi
    ends_with 3 $listener
    plug_ftdi
    holds listener.err unplugged
    ends_right
}

test_ftdi_gets_its_latency_timer_back() {
    local timer=/sys/class/tty/ttyUSB0/device/latency_timer before
    attach "$a8" $ftdi
    before=$(cat $timer)
    hold_port --verify
    [ "$(cat $timer)" = 1 ]
    release_port
    [ "$(cat $timer)" = "$before" ]
    ends_right
}

run_tests
