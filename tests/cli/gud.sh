#!/bin/bash
# The GU-D series, from end to end.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"

gud=GU128X32D-D903S

test_each_model_draws_and_lists() {
    gzip -dc "$data/clips/marquee.140x16.pbm.gz" >clip
    for model in $gud GU140X32F-D903S GU256X64C-D903M; do
        export VFD_MODEL=$model
        { vfd-img clip && vfd-text -b 60x16+3+3 hello; } >stream
        vfd-decode stream | VFD_MODEL='' vfd-macro | cmp - stream
        vfd-text -b 60x16+3+3 hello >stream
        vfd-sim --pbm got.pbm -- vfd-send stream
        screen <stream | cmp - got.pbm
    done
    refuses 2 '64' vfd-text -m GU256X128C-D903M hello
}

start_server() {
    vfd-send --serve 2>server.err &
    eventually vfd-send --status >/dev/null
}

# hears FILE KEY: a touch counts only once the listener has asked for reports.
hears() {
    echo "key $2" >&3
    sleep 0.1
    grep -qx "key $2 0x0$(($2 - 1))" "$1"
}

test_touches_are_keys_directly_and_through_a_server() {
    export VFD_MODEL=$gud
    mkfifo events
    exec 3<>events
    start_sim $gud --events events
    vfd-send --listen >direct &
    eventually hears direct 5
    kill $!
    wait $! || true
    start_server
    vfd-send --listen >served 2>listener.err &
    eventually hears served 7
    stop_sim
}

test_the_probe_asks_for_the_rate_and_the_model() {
    start_sim GU256X64C-D903M --baud 19200
    exits 0 vfd-send -m $gud --probe
    printf 'model = GU256X64C-D903M\nbaud = 19200\nparity = none\n' | cmp - out
}

test_set_up_mode_needs_asking_for_and_its_proof_claims_no_check() {
    export VFD_MODEL=$gud
    start_sim $gud
    vfd-macro -e start-set-up -e 'store-setting 48 0x04' -e end-set-up >stream
    refuses 1 'set-up mode' vfd-send stream
    exits 0 vfd-send --write-eeprom --json stream
    holds err 'sent to flash: store-setting 48 0x04; stream of 19 bytes'
    holds err 'nothing checked that it arrived'
    holds out '"verified":false'
    vfd-macro -e 'read-setting 48' | vfd-send | grep -x 'setting 48 0x04' >/dev/null

    start_server
    vfd-macro -e start-set-up -e 'store-setting 48 0x05' >stream
    refuses 1 'set-up mode' vfd-send --raw stream
    exits 0 vfd-send --write-eeprom stream
    vfd-macro -e 'read-setting 48' | vfd-send | grep -x 'setting 48 0x05' >/dev/null
    vfd-text hello | tee stream | vfd-send
    screen <stream >expected.pbm
    shows expected.pbm
    stop_sim
}

test_a_listing_explains_replies_and_leaves_out_spi_framing() {
    export VFD_MODEL=$gud
    printf 'uart-1: TX: %s\n' 1F 4B 18 02 >capture
    printf 'uart-1: RX: %s\n' 11 02 01 >>capture
    exits 0 vfd-decode --channel tx capture
    holds out 'key-reports each'
    holds out 'key 3 0x02'
    printf 'spi-1: %s\n' '44 1F 58' '58 00' '44 04' >capture
    exits 0 vfd-decode --strict capture
    holds out 'brightness 50%'
}

run_tests
