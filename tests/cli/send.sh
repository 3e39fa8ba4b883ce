#!/bin/bash
# vfd-send, through a pty to vfd-sim.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"

test_text_and_a_picture_come_back_on_all_five_models() {
    for VFD_MODEL in $models; do
        export VFD_MODEL
        date >date.txt
        exits 0 vfd-sim --png out.png --pbm out.pbm -- sh -c 'vfd-text <date.txt | vfd-send'
        is_empty err
        holds out.png PNG
        vfd-text <date.txt | screen | cmp - out.pbm

        local size
        size=$(sed -n '2{s/ /x/p;q}' out.pbm)
        gzip -dc "$data/clips/video.$size.pbm.gz" | tail -c "$(wc -c <out.pbm)" >picture.pbm
        exits 0 vfd-sim --pbm out.pbm -- sh -c 'vfd-img picture.pbm | vfd-send'
        is_empty err
        cmp out.pbm picture.pbm
    done
}

test_every_mode_delivers() {
    export VFD_MODEL=$a8
    vfd-img "$data/pictures/sunset.jpg" >stream
    screen <stream >expected.pbm
    for flags in '--handshake rtscts' --verify --raw --packets '--packets --verify' '--packets --raw'; do
        # shellcheck disable=SC2046,SC2086  # They are several words.
        exits 0 vfd-sim $([[ $flags != --packets* ]] || echo --packets) --pbm out.pbm -- vfd-send $flags stream
        cmp out.pbm expected.pbm
        is_empty out
    done
}

test_faults_are_mended_or_reported() {
    export VFD_MODEL=$a8
    vfd-img --fit cover "$data/pictures/sunset.jpg" >stream
    exits 0 vfd-sim --packets --corrupt 0.005 --seed 3 --pbm out.pbm -- vfd-send --packets --timeout 1 stream
    screen <stream | cmp - out.pbm
    exits 3 vfd-sim --corrupt 0.05 -- vfd-send --verify --timeout 0.2 stream
    exits 3 vfd-sim --packets --drop 1 -- vfd-send --packets --timeout 0.2 stream
    holds err 'no reply to the packet at byte 0 within 200 ms'
    refuses 2 'never send any' vfd-send -m "$gu128" -p port --verify stream
}

test_a_logo_is_flashed_and_shows_after_a_restart() {
    export VFD_MODEL=$a4
    vfd-img "$data/pictures/logo.png" >logo
    vfd-macro --store 0 <logo >flash 2>report
    holds report 'of 255 bytes'
    exits 1 vfd-sim --eeprom rom -- sh -c 'cat flash | vfd-send'
    holds err --write-eeprom
    holds rom 'locked no'
    exits 0 vfd-sim --eeprom rom -- vfd-send --write-eeprom flash
    holds rom 'locked yes'
    vfd-sim --eeprom rom --pbm out.pbm -- true
    screen <logo | cmp - out.pbm
    refuses 2 'cannot store macros' vfd-macro -m "$gu128" --store 0=logo
    refuses 1 'is empty' vfd-macro --store 0
}

test_a_flash_is_verified_unless_that_is_declined() {
    export VFD_MODEL=$a4
    vfd-macro -e lock >stream
    exits 3 vfd-sim --drop 1 -- vfd-send --write-eeprom --timeout 0.1 stream
    holds err 'no reply to the checksum request'
    exits 0 vfd-sim --drop 1 -- vfd-send --write-eeprom --no-verify stream
}

test_a_broken_flash_says_what_it_left() {
    export VFD_MODEL=$a8
    printf 'text "hello"\n' >script
    refuses 1 'this is a script' vfd-macro --store 0=script
    vfd-text hello | vfd-macro --store 0 --no-lock >flash
    # These keep the transfer going until the module is taken away.
    printf 'wait 2s\n%.0s' {1..60} | vfd-macro >>flash
    start_sim "$a8" --eeprom rom
    vfd-macro -e lock | vfd-send --write-eeprom
    eventually grep -q 'locked yes' rom
    vfd-send --write-eeprom flash 2>err &
    local sender=$!
    eventually grep -q 'locked no' rom
    kill "$sim"
    ends_with 3 $sender
    holds err 'partly written; switch the module off and on'
}

test_a_refused_stream_sends_nothing_and_a_cut_one_all_but_its_end() {
    export VFD_MODEL=$a4
    screen </dev/null >dark.pbm
    { head -c 40000 /dev/zero | tr '\0' a && printf '\033M'; } >late-erase
    exits 1 vfd-sim --pbm out.pbm -- vfd-send late-erase
    cmp out.pbm dark.pbm
    printf 'a\033U\020\001' >cut-short
    exits 1 vfd-sim --pbm out.pbm -- vfd-send --write-eeprom cut-short
    cmp out.pbm dark.pbm
    # shellcheck disable=SC2016  # The inner shell expands it.
    exits 1 vfd-sim --pbm out.pbm -- sh -c 'printf "a\020\001" | vfd-send; status=$?; printf b | vfd-send; exit $status'
    holds err 'truncated cursor command; it was not sent'
    printf ab | screen | cmp - out.pbm
    exits 0 vfd-send -m "$gu128" --dry-run "$data/traces/windows-text.$gu128.bin"
    holds err 'warning: '
    holds out '168 bytes, 168 on the wire, 0 packets'
}

test_a_file_after_a_pipe_is_checked_before_any_of_it_is_sent() {
    export VFD_MODEL=$a8
    { printf a && head -c 70000 /dev/zero && printf '\033M'; } >late-erase
    exits 1 vfd-sim --pbm out.pbm -- sh -c 'true | vfd-send - late-erase'
    holds err 'late-erase: byte 70001: refused'
    screen </dev/null | cmp - out.pbm
}

test_no_mistaken_mode_costs_a_macro() {
    export VFD_MODEL=$a8
    printf 'vfd-sim eeprom 1\nlocked no\nkey-scan no\nport-inputs FF\nmacro 3 0D\nend\n' >rom
    cp rom before
    exits 3 vfd-sim --eeprom rom -- sh -c "vfd-text 'T 12 C' | vfd-send --packets --timeout 0.2"
    holds err 'seems not to be in packet mode'
    exits 1 vfd-sim --eeprom rom -- sh -c "vfd-macro -e 'hex-mode off' | vfd-send
        vfd-macro -e 'graphic 60 60 1B 4D' | vfd-send"
    holds err "as 'erase-macros'"
    cmp rom before
}

test_typical_timing_is_quicker_and_is_a_config_key() {
    export VFD_MODEL=$gu128
    vfd-macro -e reset >stream
    exits 0 vfd-send --dry-run stream
    holds out ' 0.107 s '
    mkdir -p config/vfd
    echo 'timing = typical' >config/vfd/config
    exits 0 vfd-send --dry-run stream
    holds out ' 0.038 s '
    exits 0 vfd-send --dry-run --latency 100 stream
    holds out ' 0.132 s '
}

test_a_dry_run_allows_for_a_usb_adapter_as_a_real_run_does() {
    export VFD_MODEL=$a4
    vfd-text hello >stream
    vfd-send --dry-run --baud 38400 --latency 6 stream >usb
    vfd-send --dry-run --baud 38400 --latency 0.2 stream >uart
    vfd-send --dry-run --baud 38400 stream | cmp - usb
    awk 'NR == 1 { usb = $9 } NR == 2 { exit !(usb > 2 * $9) }' usb uart
}

test_a_much_slower_choice_gets_one_line_with_a_better_one() {
    export VFD_MODEL=$a4
    vfd-img "$data/pictures/sunset.jpg" >stream
    exits 0 vfd-send --dry-run --baud 38400 stream
    holds err 'times as fast with the module and --baud set to 19200'
    [ "$(wc -l <err)" = 1 ]
    exits 0 vfd-send --dry-run --handshake cts stream
    holds err 'with --handshake none'
    exits 0 vfd-send --dry-run stream
    is_empty err
}

test_input_is_forwarded_live_and_the_port_is_locked() {
    export VFD_MODEL=$gu128
    start_sim "$VFD_MODEL"
    mkfifo log
    vfd-text --follow <log | vfd-send &
    exec 3>log
    echo one >&3
    vfd-text one | screen >one.pbm
    shows one.pbm

    vfd-text second >two
    refuses 3 'the port is busy' vfd-send two
    refuses 3 'gave up waiting' vfd-send --wait --timeout 0.1 two
    vfd-send --wait two 2>waiting 3>&- &
    eventually grep -q 'busy.*waiting' waiting
    exec 3>&-
    wait $!
    stop_sim
    screen <two | cmp - screen.pbm
}

test_an_absent_port_is_waited_for_and_an_unplugged_one_reported() {
    export VFD_MODEL=$gu128 VFD_PORT=$PWD/port
    refuses 3 'no such port' vfd-send
    mkfifo stream
    exec 3<>stream
    vfd-text one >&3
    vfd-send --wait <stream 2>err 3>&- &
    local sender=$!
    eventually grep -q 'no such port; waiting' err
    start_sim "$VFD_MODEL"
    vfd-text one | screen >one.pbm
    shows one.pbm
    stop_sim
    ends_with 3 $sender
    holds err unplugged
}

test_a_signal_leaves_the_module_ready_for_the_next_pipeline() {
    export VFD_MODEL=$gu128
    start_sim "$VFD_MODEL"
    cp screen.pbm dark.pbm
    vfd-macro -e 'scroll 40 1 0' -e 'mixture xor' >stream
    vfd-macro -e "image 128 32 $(printf '5A%.0s' $(seq 512))" >frame
    cat frame >>stream
    mkfifo pipe
    vfd-send <pipe &
    exec 3>pipe
    cat stream >&3
    eventually differs screen.pbm dark.pbm
    cat frame frame frame frame >&3
    kill $!
    ends_with 143 $!
    vfd-text next | vfd-send
    stop_sim
    vfd-text next | screen | cmp - screen.pbm
}

test_replies_are_printed_and_listened_for() {
    export VFD_MODEL=$a8
    printf 'port 0x5A\n' >events
    vfd-macro -e read-port -e checksum >requests
    exits 0 vfd-sim --events events --pbm out.pbm -- vfd-send requests
    [ "$(cat out)" = $'port 0x5A\nchecksum 0xCB' ]
    printf 'wait data\nkey 1\nwait 10ms\nkey 16\n' >events
    for VFD_MODEL in $a8 $a4; do
        exits 0 vfd-sim --keypad --events events --pbm out.pbm -- sh -c 'printf a | vfd-send --listen | head -n 2'
        [ "$(cat out)" = $'key 1 0x11\nkey 16 0x88' ]
    done
}

test_progress_shows_only_on_a_terminal() {
    vfd-macro -m "$gu128" -e 'wait 2s' >stream
    in_terminal "vfd-sim -m $gu128 --pbm out.pbm -- vfd-send stream"
    holds out 'vfd-send: 5 bytes of 5'
}

# flashes_with_doubts PATTERN: standard output is the object alone, and its doubts match.
flashes_with_doubts() {
    exits 0 vfd-send --write-eeprom --json image
    [ "$(wc -l <out)" = 1 ]
    grep -qx '{.*"verified":true,"doubts":\['"$1"'\]}' out || fail "$(cat out)"
}

doubts_the_model() {
    flashes_with_doubts '"[^"]*nobody asked for[^"]*--model)"'
    holds err 'reply: port 0x43'
    exits 0 vfd-send --write-eeprom image
    holds out 'port 0x43'
    holds err 'check --model'
}

test_a_flash_doubts_the_model_if_replies_come_unasked() {
    export VFD_MODEL=$a4
    printf Hi | vfd-macro --erase --store 3 >image 2>/dev/null
    on_port_then_server doubts_the_model "$a8"
}

doubts_nothing() {
    flashes_with_doubts ''
    holds err 'reply: port 0x'
    holds err 'reply: checksum 0x'
}

test_a_flash_has_no_doubt_about_answers_and_keys() {
    export VFD_MODEL=$a8
    vfd-macro -e unlock -e read-port -e erase-macros -e checksum -e lock >image
    on_port_then_server doubts_nothing "$a8"
    printf 'wait data\nkey 5\n' >events
    exits 0 vfd-sim --keypad --events events --pbm out.pbm -- vfd-send --write-eeprom --json image
    holds err 'reply: key 5'
    holds out '"doubts":[]'
    refuses 2 'do not go together' vfd-send --write-eeprom --json --listen image
}

run_tests
