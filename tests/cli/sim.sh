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
