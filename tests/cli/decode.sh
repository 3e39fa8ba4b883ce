#!/bin/bash
# vfd-decode and vfd-macro.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"

test_every_trace_comes_back_through_its_listing() {
    for trace in "$data"/traces/*.bin; do
        local model=${trace%.bin}
        vfd-decode -m "${model##*.}" --input raw "$trace" 2>/dev/null | vfd-macro 2>/dev/null | cmp - "$trace"
    done
}

test_the_format_and_the_family_are_named() {
    exits 0 vfd-decode --strict "$data/captures/socat-x-v.txt"
    holds out 'read as socat, channel >'
    holds out 'module: 50H'
    holds err 'guessing GU-7000'
    exits 0 vfd-decode "$data"/traces/carradio-packets.*.bin
    holds err 'guessing K61x in packets'
    echo 'only words' >words
    refuses 2 'Give --model' vfd-decode words
    refuses 1 '-s 65536' vfd-decode "$data/captures/refuse-strace-cut.txt"
    vfd-decode --raw "$data/captures/saleae-table.csv" | cmp - "$data/captures/payload.bin"
}

test_strict_turns_flags_into_a_status() {
    local trace=$data/traces/faulty-dot-image-short.$gu256.bin
    exits 0 vfd-decode -m "$gu256" "$trace"
    exits 1 vfd-decode -m "$gu256" --strict "$trace"
    holds out '# !! truncated dot-image'
    exits 1 vfd-decode -m "$gu256" --strict --screen "$trace"
    holds err 'byte 3: truncated'
}

test_pictures_and_frames() {
    local trace=$data/traces/carradio-packets.GU128x64D-K610A8
    vfd-decode -m GU128x64D-K610A8 --packets --pbm out.pbm --png out.png "$trace.bin"
    cmp out.pbm "$trace.pbm"
    holds out.png PNG
    export VFD_MODEL=$a8
    vfd-macro -e 'define-window 0 0 9 9' -e 'wipe cover left-to-right' | vfd-decode --frames >frames.pbm
    [ "$(grep -ac '^144 16$' frames.pbm)" = 10 ]
    refuses 2 'only one kind of output' vfd-decode --json --pbm -
    in_terminal "vfd-decode --raw $trace.bin" || [ $? = 2 ]
    holds out 'will not write captured bytes to a terminal'
}

test_a_live_pipe_is_listed_as_it_comes() {
    mkfifo pipe
    vfd-decode -m "$gu128" <pipe >listing &
    exec 3>pipe
    printf '\014abc' >&3
    eventually grep -q 'text "abc"' listing
}

test_a_script_with_an_error_emits_nothing() {
    printf 'clear\ncusror 0 0\n' >script.vfd
    refuses 1 "script.vfd:2:1: unknown command 'cusror'" vfd-macro -m "$gu128" script.vfd
    printf 'model %s\nhome\n' "$a8" >script.vfd
    refuses 1 'another command set' vfd-macro -m "$gu128" script.vfd
}

test_included_files_are_beside_the_script() {
    mkdir folder
    printf abc >folder/part.bin
    echo 'include part.bin' >folder/script.vfd
    [ "$(vfd-macro -m "$a4" folder/script.vfd)" = abc ]
}

test_the_command_list_is_the_models_own() {
    exits 0 vfd-macro -m "$a8" --list-commands
    holds out 'wipe EFFECT'
    exits 0 vfd-macro -m "$a4" --list-commands
    if grep '^wipe' out; then fail 'the A4 has no wipes'; fi
}

run_tests
