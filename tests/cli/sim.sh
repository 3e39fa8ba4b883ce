#!/bin/bash
# vfd-sim itself.
# shellcheck source=common.sh disable=SC2016  # vfd-sim sets the variables in single quotes.
. "$(dirname "$0")/common.sh"

test_a_command_gets_its_variables_and_passes_on_its_status() {
    exits 7 vfd-sim -m "${a4,,}" --baud 9600 -- sh -c 'test -c "$VFD_PORT" && echo "$VFD_MODEL $VFD_BAUD"; exit 7'
    holds out "$a4 9600"
    holds out '┌──'
    exits 143 vfd-sim -m "$a4" -- sh -c 'kill $$'
    refuses 127 'cannot run' vfd-sim -m "$a4" -- ./absent
    refuses 1 'cannot write' vfd-sim -m "$a4" --png absent/out.png -- touch ran
    [ ! -e ran ]
}

test_all_that_a_command_sent_is_taken() {
    export VFD_MODEL=$gu256
    local trace=$data/traces/full-frame.$gu256
    vfd-sim --pbm - -- sh -c 'cat "$0" "$0" "$0" >"$VFD_PORT"' "$trace.bin" | cmp - "$trace.pbm"
}

test_overruns_and_a_wrong_baud_rate_are_reported() {
    export VFD_MODEL=$gu128
    vfd-macro -e 'wait 60s' -e 'text "twenty characters..."' >stream
    exits 0 vfd-sim -- sh -c 'cat stream >"$VFD_PORT"'
    holds err 'overrun: 8 bytes were lost'
    exits 0 vfd-sim -- sh -c 'vfd-text hello | vfd-send --baud 9600'
    holds err 'the sender is at 9600 and the module at 38400'
}

test_a_wrong_rate_or_polarity_garbles_as_a_uart_would() {
    export VFD_MODEL=$gu128
    # At twice the rate, U is read as f and E6H. Inverted, A is read as an underscore.
    vfd-sim --pbm out.pbm -- sh -c 'printf U | vfd-send --baud 19200' 2>/dev/null
    printf 'f\346' | screen | cmp - out.pbm
    vfd-sim --invert --pbm out.pbm -- sh -c 'printf A | vfd-send'
    printf _ | screen | cmp - out.pbm
}

test_firmware_is_chosen_by_name() {
    export VFD_MODEL=$gu128
    vfd-macro -e 'text "kept"' -e reset >stream
    vfd-sim --firmware slow,reset-keeps-screen --pbm out.pbm -- vfd-send stream
    printf kept | screen | cmp - out.pbm
    vfd-macro -e reset -e 'text "more than twelve characters"' >stream
    exits 0 vfd-sim --firmware slow --pbm out.pbm -- vfd-send stream
    is_empty err
    screen <stream | cmp - out.pbm
    refuses 2 "no firmware variant 'copy-smears'" vfd-sim --firmware copy-smears -- true
    exits 0 vfd-sim --list-firmware
    holds out 'sum-omits-request '
}

test_its_own_stall_is_not_blamed_on_the_sender() {
    export VFD_MODEL=$gu128 VFD_BAUD=115200
    for byte in 11 22 33 44 55 66 77; do
        vfd-macro -e "image 128 32 $(printf "$byte%.0s" $(seq 512))"
    done >stream
    start_sim "$VFD_MODEL"
    kill -STOP "$sim"
    exits 0 vfd-send stream
    kill -CONT "$sim"
    screen <stream >expected.pbm
    shows expected.pbm
    stop_sim
    if grep overrun sim.err; then fail 'the sender was blamed'; fi
}

test_an_a8_is_deaf_while_it_checks_its_macros() {
    export VFD_MODEL=$a8
    { echo 'vfd-sim eeprom 1' && printf 'macro %s\n' {1,2}"$(printf ' 20%.0s' {1..240})" && echo end; } >rom
    vfd-sim --link port --eeprom rom --pbm screen.pbm 2>sim.err &
    sim=$!
    eventually test -L port
    printf early >port
    eventually grep -q '5 bytes were lost, as they came in the 4.35 s' sim.err
    eventually test -e screen.pbm
    printf late >port
    printf late | screen >expected.pbm
    shows expected.pbm
    stop_sim
}

test_a_power_cycle_clears_the_screen() {
    export VFD_MODEL=$gu128
    mkfifo events
    start_sim "$VFD_MODEL" --events events
    cp screen.pbm dark.pbm
    vfd-text hello | vfd-send
    eventually differs screen.pbm dark.pbm
    echo power-cycle >events
    shows dark.pbm
    stop_sim
}

test_stored_comms_apply_at_the_next_start() {
    export VFD_MODEL=$a8
    vfd-sim --eeprom rom -- sh -c 'vfd-macro -e "comms 38400 packets" | vfd-send --write-eeprom' >/dev/null
    exits 0 vfd-sim --eeprom rom -- sh -c 'echo "$VFD_BAUD"; vfd-text hello | vfd-send --packets'
    holds out 38400
    echo 'not ours' >other
    refuses 1 'not an EEPROM file' vfd-sim --eeprom other -- true
    holds other 'not ours'
}

test_it_outlasts_its_senders_and_removes_its_link() {
    export VFD_MODEL=$a4
    start_sim "$VFD_MODEL"
    for word in one two; do
        vfd-text $word | vfd-send
        vfd-text $word | screen >expected.pbm
        shows expected.pbm
    done
    refuses 1 'cannot make the link' vfd-sim --link port
    stop_sim
    [ ! -L port ]
}

test_its_keyboard_is_the_keypad() {
    export VFD_MODEL=$a8
    mkfifo typed
    script --quiet --command 'vfd-sim --keypad --link port --pbm screen.pbm' /dev/null <typed >window &
    local terminal=$!
    exec 3>typed
    eventually test -e screen.pbm
    vfd-text H | screen >expected.pbm
    vfd-text H | vfd-send --port port --listen >keys 2>/dev/null 3>&- &
    shows expected.pbm
    printf a >&3
    eventually grep -q 'key 10' keys
    eventually grep -q '█' window
    printf q >&3
    wait $terminal
}

run_tests
