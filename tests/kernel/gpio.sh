#!/bin/bash
# The parallel bus, and busy and reset lines, through the GPIO character device.

# shellcheck source=wiring.sh
. "$(dirname "$0")/wiring.sh"

parallel=("$data_lines" "$strobe_line")

# A glitch on the strobe, when it is taken or released, would add a byte.
test_parallel_draws_on_either_edge() {
    attach_parallel "$a8"
    delivers "${parallel[@]}"
    cmp received stream
    attach_parallel "$a8" --latches-on-fall
    delivers "${parallel[@]}" "$busy_line"
    cmp received stream
}

test_parallel_takes_the_chips_label_as_its_port() {
    attach_parallel "$a8"
    delivers --port "$(cat /sys/class/gpio/gpiochip*/label)" "${parallel[@]}"
}

test_parallel_rides_out_a_stall() {
    for way in $busy_line $read_line; do
        attach_parallel "$gu256" --stall-after 100
        rides_out_stall "${parallel[@]}" "$way"
        cmp received stream
    done
}

test_parallel_locks_out_a_second_sender() {
    attach_parallel "$a8"
    locks_out "${parallel[@]}"
}

test_three_wire_uart_rides_out_a_stall() {
    attach "$gu140" "$uart" --stall-after 100
    rides_out_stall "$busy_line"
}

test_stuck_busy_line_is_named() {
    attach_a4_spi --stall-after 10
    refuses 3 '(GPIO24) stayed busy' vfd-send "$busy_line" --timeout 0.1 stream
    holds err --invert-busy
    switch_off
}

test_reset_line_rests_unless_asked() {
    for attach in attach_7003b_spi attach_7003b_i2c; do
        $attach
        exits 0 vfd-send "$reset_line" stream
        was_reset 0
        delivers "$reset_line" --reset
        was_reset 1
    done
}

test_line_in_use_is_named_with_its_user() {
    attach_a8_spi
    local line=$(($(cat /sys/class/gpio/gpiochip*/base) + 24))
    echo $line >/sys/class/gpio/export
    refuses 3 "gpiochip0:24 is in use by 'sysfs'" vfd-send "$busy_line" stream
    echo $line >/sys/class/gpio/unexport
    hold_port "$busy_line"
    refuses 3 "is in use by 'vfd-send'" vfd-send --port "$i2c" "$busy_line" stream
    release_port
    ends_right
    cmp received stream
}

run_tests
