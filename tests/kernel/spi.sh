#!/bin/bash
# SPI and clocked serial, through spidev.

# shellcheck source=wiring.sh
. "$(dirname "$0")/wiring.sh"

test_spi_draws_paced_and_by_the_busy_line() {
    for attach in attach_a8_spi attach_a4_spi attach_7003b_spi; do
        $attach
        delivers
        $attach
        delivers "$busy_line"
    done
}

test_spi_rides_out_a_stall() {
    for attach in attach_a8_spi attach_a4_spi; do
        $attach --stall-after 10
        rides_out_stall "$busy_line"
    done
}

test_spi_follows_a_module_that_is_set_otherwise() {
    attach "$a8" "$spi" --bus spi --spi-mode 2 --lsb-first --top-speed 200000 --busy-is-low
    delivers --spi-mode 2 --bit-order lsb --speed 200000 "$busy_line" --invert-busy
}

# This and the next show that the far side notices mistakes, on which the other tests rest.
test_spi_wrong_settings_are_noticed() {
    attach_a8_spi
    vfd-send --spi-mode 3 stream
    holds events 'SPI mode 3, not 0'
    vfd-send --bit-order lsb stream
    eventually test -s received
    differs received stream
    kill "$module"
    ends_with 1 "$module"
    differs screen.pbm expected.pbm
}

test_spi_ignoring_the_busy_line_is_noticed() {
    attach_a4_spi --stall-after 10
    vfd-send stream
    holds events 'no room'
    kill "$module"
    ends_with 1 "$module"
}

test_spi_carries_replies() {
    attach_a8_spi
    delivers --verify
    attach_a4_spi
    delivers --verify "$busy_line"
    attach_a8_spi --packets
    delivers --packets
    attach_a8_spi --keypad
    hears_key "$irq_line"
}

# spidev refuses a message that is too large for its buffer, and ignores one with over 511 parts.
test_spi_loses_and_repeats_nothing_at_the_message_limit() {
    [ "$(cat /sys/module/spidev/parameters/bufsiz)" = 64 ]
    attach_a8_spi
    cat stream stream stream >long
    exits 0 vfd-send "$busy_line" long
    ends_right
    cmp received long
}

test_spi_frames_what_a_gud_is_sent() {
    attach_gud_spi
    delivers
    cmp received stream
    attach_gud_spi --stall-after 10
    rides_out_stall "$busy_line"
}

test_spi_frames_that_are_missing_are_noticed() {
    attach_gud_spi
    exits 0 vfd-send --model GU128X32D-7003B stream
    got_nothing
}

# The product's 18 bytes take three messages here, and must stay in one selection.
test_spi_frames_carry_replies_and_touches() {
    attach_gud_spi
    vfd-macro -e 'read-status product' -e 'read-setting 59' >questions
    exits 0 vfd-send questions
    printf 'status %s\nsetting 59 0x07\n' "$gud" | cmp - out
    hears_key
    attach_gud_spi
    hears_key "$irq_line"
}

test_spi_locks_out_a_second_sender() {
    attach_a8_spi
    locks_out
}

test_spi_names_a_mode_that_the_controller_refuses() {
    attach_clocked "$gu140"
    refuses 3 'refuses SPI mode 3' vfd-send --port /dev/spidev1.0 stream
    got_nothing
}

test_clocked_draws_paced_and_by_the_busy_line() {
    attach_clocked "$gu140"
    delivers "$reset_line"
    attach_clocked "$gu128" --stall-after 100
    rides_out_stall "$busy_line" "$reset_line"
    attach_clocked "$gu7003b"
    delivers --bus clocked "$busy_line" "$reset_line"
}

test_clocked_is_brought_into_step_once() {
    attach_clocked "$gu140" --out-of-step
    exits 0 vfd-send "$reset_line" stream
    shows expected.pbm
    was_reset 1
    delivers "$reset_line"
    was_reset 1
}

test_clocked_warns_without_a_reset_line() {
    attach_clocked "$gu140"
    exits 0 vfd-send stream
    holds err --reset-line
    delivers
}

run_tests
