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
    holds err 'byte 3 (0003 in the listing): truncated'
}

test_every_output_names_the_port_before_the_fault_that_it_causes() {
    cat >trace <<'END'
openat(AT_FDCWD, "/dev/ttyUSB0", O_RDWR|O_NOCTTY) = 3
ioctl(3, TCSETS, {c_iflag=, c_oflag=OPOST|ONLCR, c_cflag=B38400|CS8|CREAD|CLOCAL, c_lflag=, ...}) = 0
write(3, "0123456789\x1f\x24\x0a\x00\x01\x00", 16) = 16
write(3, "\x1f\x24\x00\x00\x08\x00", 6) = 6
END
    local output
    for output in --input=strace --json --png=out.png; do
        exits 0 vfd-decode -m "$gu128" "$output" trace
        cat out err | grep -oE 'ONLCR|x is 2573|mend the port|terminator|two bytes each' | xargs >found
        # The second cursor command is the program's own mistake.
        echo 'ONLCR x is 2573 mend the port mend the port two bytes each' | diff - found
    done
    holds err 'byte 12 (000C in the listing): the port turned'
}

test_a_pasted_dump_is_read_and_a_suggested_remedy_works() {
    export VFD_MODEL=$gu140
    for dump in wireshark-offsets arduino-writes python-repr putty-raw usbmon; do
        exits 0 vfd-decode "$data/dumps/$dump.txt"
        holds out 'text "Tank 2, 41 C'
        is_empty err
    done
    echo '31 5 0 7 72 105' >numbers
    exits 0 vfd-decode numbers
    holds err '--input decimal'
    exits 0 vfd-decode --input decimal --raw numbers
    printf '\37\5\0\7Hi' | cmp - out
    refuses 1 'od -v -tx1' vfd-decode "$data/dumps/od-words.txt"
}

test_the_module_is_found_on_a_shared_bus() {
    local shared=$data/buses/sigrok-i2c-shared-bus.txt
    vfd-decode --raw "$shared" | cmp - "$data/captures/payload.bin"
    exits 0 vfd-decode -m "$gu128" --strict "$shared"
    holds out 'channel 0x50'
    refuses 2 '--channel with 0x48 or 0x50' vfd-decode -m "$a8" "$shared"
}

test_garbage_has_its_cause_named() {
    local reversed=$data/buses/sigrok-sync-read-as-msb.txt
    exits 1 vfd-decode -m "$gu128" --strict "$reversed"
    holds out '# !! the bit order is reversed'
    holds err 'bit order is reversed'
    refuses 2 'bit order is reversed' vfd-decode "$reversed"
    exits 0 vfd-decode -m "$gu140" --raw "$data/dumps/inverted.bin"
    holds err 'inverted'
    cmp out "$data/dumps/inverted.bin"
    exits 1 vfd-decode -m "$gu140" --strict --json "$data/dumps/inverted.bin"
    holds out '"kind":"garbled"'
}

test_the_filters_output_is_never_taken_for_garbage_or_a_dump() {
    for model in $models; do
        export VFD_MODEL=$model
        vfd-text '1B 40 0C' >text
        vfd-text 'Привет ｺﾝﾆﾁﾊ' >foreign 2>/dev/null
        seq -f 'pump %g' 20 | vfd-text --follow >log
        gzip -dc "$data"/clips/video.128x32.pbm.gz | vfd-img >video
        seq 276 400 | vfd-text --follow >numbers
        printf '01:19:%02d\f' {0..59} {0..59} {0..59} | vfd-text >clock
        for stream in text foreign log video numbers clock; do
            exits 0 vfd-decode --strict $stream
            holds out 'read as raw'
            is_empty err
        done
    done
}

# add_random NAME CHOICE...: appends one choice's words to that array.
add_random() {
    local -n list=$1
    shift
    local choices=("$@") words
    read -ra words <<<"${choices[RANDOM % $#]}"
    list+=("${words[@]}")
}

test_there_is_no_finding_on_what_the_filters_write() {
    RANDOM=${DECODE_SEED:-1}
    local round options text
    for ((round = 0; round < ${DECODE_ROUNDS:-12}; round++)); do
        for model in $models GU140X32F-7903B; do
            export VFD_MODEL=$model
            options=() text=()
            add_random options '' '' "--box $((RANDOM % 60 + 30))x$((RANDOM % 2 * 4 + 8))+$((RANDOM % 30))+$((RANDOM % 5))"
            add_random options '' '' --reset --conservative '--brightness 50' --invert
            for _ in 1 2 3 4 5; do
                add_random text OK '21.5°C' Größe 'цена ток' 'рано Привет' 'ﾃｽ ﾂｷ' '┌─┐ ├─┤' '█░ ▓▒' 'ñ½ é¿ €' '`1B' "$RANDOM" '\n' '\f' '\f'
            done
            case $((RANDOM % 6)) in
                0) vfd-img "${options[@]}" "$data/pictures/logo.png" ;;
                1) vfd-img "${options[@]}" "$data/pictures/moving.gif" ;;
                2) printf '%s\n' "$RANDOM" "$RANDOM" "$RANDOM" | vfd-img "${options[@]}" --chart line ;;
                *)
                    add_random options '' '' --follow --marquee --wrap '--align right' '--font mini' '--valign bottom'
                    printf '%b' "${text[*]}" | vfd-text "${options[@]}"
                    ;;
            esac >stream 2>err || fail "$(cat err)"
            vfd-decode --input raw --json stream >out 2>err
            if grep -E '"type":"(problem|note)"' out; then fail "$model ${options[*]} ${text[*]}"; fi
            is_empty err
        done
    done
}

test_strict_flags_what_is_valid_but_unwise() {
    printf '\033\001\002\033M' >macro
    exits 1 vfd-decode -m "$a4" --strict --screen macro
    holds err 'writes EEPROM each time'
    vfd-macro -m "$gu128" -e 'define-window 1 40 8 40 8' -e 'window 1' -e 'cursor 0 0' >window
    exits 0 vfd-decode -m "$gu128" --strict window
    holds out '# note: cursor 0 0 is inside window 1 only if'
    vfd-macro -m "$gu128" -e 'cursor 40 8' >>window
    exits 1 vfd-decode -m "$gu128" --strict window
}

test_a_drivers_bug_is_named_with_its_remedy() {
    export VFD_MODEL=$gu128
    exits 1 vfd-decode --strict --pbm screen.pbm "$data/bugs/cooked.txt"
    holds err 'clear OPOST'
    cmp screen.pbm "$data/bugs/cooked.pbm"
    exits 1 vfd-decode --strict "$data/bugs/overrun.txt"
    holds out 'pause after that command'
    exits 1 vfd-decode --strict --json "$data/bugs/utf8.txt"
    holds out '"kind":"utf-8"'
    exits 0 vfd-decode --strict "$data/bugs/garbled.bin"
    is_empty err
}

test_power_up_shows_the_stored_screen() {
    export VFD_MODEL=$a4
    vfd-text Booting >screen
    vfd-decode --pbm wanted.pbm screen
    { vfd-macro --store 0 <screen 2>/dev/null; vfd-text Later; } >flash
    exits 0 vfd-decode --power-up --pbm shown.pbm flash
    is_empty err
    cmp shown.pbm wanted.pbm
    vfd-decode --power-up flash | cmp - <(vfd-decode --screen screen)
    vfd-decode --power-up --frames flash | tail -c "$(wc -c <wanted.pbm)" | cmp - wanted.pbm
    exits 0 vfd-decode --power-up --pbm shown.pbm screen
    holds err '--store 0'
    vfd-decode --pbm - </dev/null | cmp - shown.pbm
    vfd-macro -e 'macro 0 { run-macro 3 }' | exits 0 vfd-decode --power-up
    holds err 'macro 3 runs at power-up'
    exits 0 vfd-decode -m "$gu128" --power-up /dev/null
    holds err 'stores nothing'
    refuses 2 'give --screen' vfd-decode --power-up --json flash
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
    exits 2 in_terminal "vfd-decode --raw $trace.bin"
    holds out 'will not write captured bytes to a terminal'
}

test_a_live_pipe_is_listed_as_it_comes() {
    mkfifo pipe
    vfd-decode -m "$gu128" <pipe >listing &
    exec 3>pipe
    printf '\014abc' >&3
    eventually grep -q 'text "abc"' listing
}

test_a_running_program_is_watched_through_strace() {
    start_sim "$gu128"
    mkfifo go-on
    # shellcheck disable=SC2016
    strace -f -tt -s 65536 -o "|vfd-decode -m $gu128 >listing" \
        sh -c 'printf "21.5°C" >"$VFD_PORT"; read -r _ <go-on' &
    eventually grep -q 'was sent as UTF-8' listing
    echo >go-on
    wait $!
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
