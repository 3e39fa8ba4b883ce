#!/bin/bash
# I2C, through i2c-dev.

# shellcheck source=wiring.sh
. "$(dirname "$0")/wiring.sh"

# The adapter takes writes of at most 24 bytes.
test_draws_paced_and_by_the_busy_line() {
    for attach in attach_a8_i2c attach_7003b_i2c; do
        $attach
        delivers
        cmp received stream
        $attach --stall-after 10
        rides_out_stall "$busy_line"
        cmp received stream
    done
}

test_sends_a_refused_byte_again() {
    attach_a8_i2c --naks-when-full --stall-after 10
    rides_out_stall
    cmp received stream
}

test_carries_replies() {
    attach_a8_i2c
    delivers --verify
    attach_a8_i2c --packets
    delivers --packets
    attach_a8_i2c --keypad
    hears_key "$irq_line"
}

test_names_an_absent_address() {
    attach "$gu7003b" "$i2c" --bus i2c --address $((0x71))
    refuses 3 'nobody answers at address 0x50' vfd-send --timeout 0.1 stream
    holds err 0x71
    delivers --address 0x71
    cmp received stream
}

test_names_an_address_that_a_driver_has() {
    attach_a8_i2c
    echo 'dummy 0x38' >/sys/bus/i2c/devices/i2c-0/new_device
    refuses 3 'a kernel driver has address 0x38' vfd-send stream
    got_nothing
}

test_locks_out_a_second_sender() {
    attach_a8_i2c
    locks_out
}

run_tests
