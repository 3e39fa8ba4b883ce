#!/bin/bash
# What vfd-send says of a flash and of wrong input, on a port and through a server.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"

export VFD_MODEL=$a4

has_lines() {
    [ "$(wc -l <"$2")" = "$1" ] || fail "$2 has not $1 lines: $(cat "$2")"
}

lacks() {
    if grep -qF -- "$2" "$1"; then fail "$1 has '$2': $(cat "$1")"; fi
}

# recipe TEXT: the block of the manual's page that holds that text.
recipe() {
    awk -v text="$1" '/^```sh$/ { block = ""; inside = 1; next }
        /^```$/ && inside { inside = 0; if (index(block, text)) { printf "%s", block; found = 1; exit } }
        { block = block $0 "\n" }
        END { exit !found }' "$source/docs/flashing.md"
}

stores_nothing() {
    refuses 1 'standard input: is empty, so nothing was stored' vfd-send --write-eeprom < <(true)
    refuses 1 'is empty' vfd-send --write-eeprom --raw < <(true)
    refuses 1 'is empty' vfd-send --write-eeprom --raw </dev/null
    refuses 1 'nothing: is empty' vfd-send --write-eeprom hello nothing

    exits 0 vfd-send --write-eeprom hello
    holds err 'warning: nothing will be stored'
    holds err --store
    has_lines 1 err
    shows hello.pbm

    exits 0 vfd-send --write-eeprom < <(vfd-macro -e 'comms 38400')
    holds err "warning: 'comms 38400' has no 'unlock' before it, and a locked module ignores it"
    holds err "but a module that was locked has ignored 'comms 38400'"
    exits 0 vfd-send --write-eeprom < <(vfd-macro -e unlock -e lock -e key-scan)
    holds err "warning: 'key-scan' follows 'lock'"
    holds err 'sent to EEPROM: lock;'
    cmp rom locked
}

test_a_flash_that_stores_nothing_says_so() {
    printf 'vfd-sim eeprom 1\nlocked yes\nkey-scan no\nport-inputs FF\nend\n' | tee locked >rom
    vfd-text hello | tee hello | screen >hello.pbm
    touch nothing
    on_port_then_server stores_nothing "$VFD_MODEL" --eeprom rom
}

gives_proof() {
    local sum size
    sum=$(sha256sum <image | cut -c 1-64)
    size=$(wc -c <image)
    exits 0 vfd-send --write-eeprom image
    is_empty out
    echo "vfd-send: $VFD_PORT: sent to EEPROM: erase-macros, macro 3 (2 bytes), lock; stream of $size" \
        "bytes, sha256 ${sum:0:16}; the module's checksum agreed" | diff - err
    eventually grep -qx 'macro 3 48 69' rom

    exits 0 vfd-send --write-eeprom --no-verify --json image
    holds err "the module's checksum was not checked"
    printf '{"port":"%s","model":"%s","writes":[%s],"locked":true,"bytes":%s,"sha256":"%s",%s}\n' \
        "$VFD_PORT" "$a4" '{"command":"erase-macros"},{"command":"macro 3","bytes":2}' "$size" "$sum" \
        '"verified":false,"doubts":[]' | diff - out

    exits 0 vfd-send --write-eeprom --json < <(printf Ho | vfd-macro --store 3 2>/dev/null)
    has_lines 1 err
    lacks err "${sum:0:16}"
    holds err 'may overfill the 480 bytes (vfd-macro --erase'
    holds out '"verified":true,"doubts":["macros from earlier runs'
}

test_a_flash_ends_with_its_proof() {
    printf Hi | vfd-macro --erase --store 3 >image 2>/dev/null
    on_port_then_server gives_proof "$VFD_MODEL" --eeprom rom
}

test_a_flash_that_fails_or_is_rehearsed_gives_no_proof() {
    printf Hi | vfd-macro --store 3 >image 2>/dev/null
    exits 3 vfd-sim --drop 1 --pbm out.pbm -- vfd-send --write-eeprom --json --timeout 0.1 image
    is_empty out
    lacks err sha256
    exits 0 vfd-send --write-eeprom --dry-run image
    is_empty err
}

test_a_stream_whose_own_macros_cannot_fit_is_refused() {
    for number in 1 2; do printf '%0250d' 0 | vfd-macro --store $number 2>/dev/null; done >image
    refuses 1 'more than the 480' vfd-send --write-eeprom --dry-run image
}

test_a_module_that_was_just_switched_on_is_waited_for() {
    export VFD_MODEL=$a8
    printf 'vfd-sim eeprom 1\nlocked yes\nkey-scan no\nport-inputs FF\nmacro 1%s\nend\n' \
        "$(printf ' 41%.0s' {1..200})" >rom
    printf Hi | vfd-macro --store 3 >image 2>/dev/null
    echo power-cycle >events
    exits 0 vfd-sim --eeprom rom --events events -- vfd-send --write-eeprom image
    holds err "the module's checksum agreed"
    [ "$(grep -c ^vfd-send err)" = 1 ]
    holds rom 'macro 3 48 69'
}

# Module 5 is not plugged in, and module 12 has a noisy line.
test_the_batch_recipe_logs_exactly_the_modules_that_took_the_image() {
    printf 'v1.4' | vfd-macro --store 0 >boot.bin 2>/dev/null
    recipe flash.log >batch.sh
    mkfifo labels
    VFD_PORT=$PWD/port bash batch.sh <labels >out &
    exec 3>labels
    local number faults
    for number in {1..20}; do
        faults=()
        ((number != 12)) || faults=(--corrupt 0.1 --seed 2)
        ((number == 5)) || start_sim "$a4" --eeprom "rom$number" "${faults[@]}"
        echo "unit$number" >&3
        eventually grep -q " unit$number " flash.log
        ((number == 5)) || stop_sim
        if grep -qsx 'macro 0 76 31 2E 34' "rom$number" && grep -qx 'locked yes' "rom$number"; then
            echo "unit$number OK"
        else
            echo "unit$number FAILED"
        fi >>truth
    done
    exec 3>&-
    cut -d ' ' -f 2,3 flash.log | diff truth -
    [ "$(grep FAILED truth | xargs)" = 'unit5 FAILED unit12 FAILED' ]
    [ "$(grep -c "sha256 $(sha256sum <boot.bin | cut -c 1-16)" flash.log)" = 18 ]
}

test_the_batch_recipe_fails_a_file_that_stores_nothing_and_skips_an_empty_label() {
    vfd-text hello >boot.bin
    recipe flash.log >batch.sh
    printf '\nunit1\n' | vfd-sim --pbm screen.pbm -- bash batch.sh >out
    [ "$(cut -d ' ' -f 2,3 flash.log)" = 'unit1 FAILED' ]
}

test_the_recipes_for_a_version_stamp_and_for_undoing_everything() {
    cp "$data/pictures/logo.png" .
    vfd-sim --eeprom rom -- bash -e <(recipe stamp.bin) >/dev/null 2>&1
    vfd-sim --eeprom rom --pbm out.pbm -- bash -e <(recipe 'run-macro 7')
    screen <stamp.bin | cmp - out.pbm

    vfd-macro -e unlock -e key-scan -e lock >keys
    exits 0 vfd-sim --eeprom rom -- vfd-send --write-eeprom keys
    exits 0 vfd-sim --eeprom rom -- bash -e <(recipe 'comms 38400')
    holds rom 'comms 03'
    exits 0 vfd-sim --eeprom rom -- bash -e <(recipe erase-macros)
    printf 'vfd-sim eeprom 1\nlocked yes\nkey-scan no\nport-inputs FF\ncomms 02\nend\n' | diff - rom
}

# warns_once TEXT FILE: from a file and from a pipe.
warns_once() {
    exits 0 vfd-send "$2"
    holds err "$1"
    has_lines 1 err
    exits 0 vfd-send < <(cat "$2")
    holds err "$1"
    has_lines 1 err
}

names_wrong_input() {
    refuses 1 'this is a picture (PNG)' vfd-send "$data/pictures/logo.png"
    refuses 1 vfd-img vfd-send < <(cat "$data/pictures/f.gif")
    refuses 1 vfd-img vfd-send --write-eeprom "$data/pictures/f.png"
    warns_once vfd-macro script
    warns_once vfd-text text
    warns_once "a stream for a GU-7000, but the $a4 is a K61x" other
}

test_wrong_input_is_named() {
    printf '# A greeting.\nhome\ntext "Hello"\n' >script
    echo 'Größe 21 °C' >text
    vfd-macro -m "$gu128" -e reset -e 'brightness 50%' -e 'cursor 0 0' >other
    printf '%300s' '' >>other # A K61x takes the first command for one with many operands.
    on_port_then_server names_wrong_input "$VFD_MODEL" --eeprom rom
}

test_every_kind_of_picture_is_refused_unless_it_is_raw() {
    printf '#define a_width 8\n#define a_height 1\nstatic char a_bits[] = {0x01};\n' >a.xbm
    printf 'P1 2 2 0 1 1 0\n' >a.pbm
    for picture in "$data"/pictures/*.{png,jpg,gif,bmp,tga,pbm} a.xbm a.pbm; do
        refuses 1 'this is a picture' vfd-send --dry-run "$picture"
    done
    exits 0 vfd-send --dry-run --raw "$data/pictures/f.png"
    is_empty err
}

test_streams_and_plain_text_are_not_taken_for_wrong_input() {
    for text in 'P1 12 34' $'P1\n12 34' 'P4 10 20' 'clear sky' 'BMW 320' GIF89a 'we include "x"'; do
        exits 0 vfd-send --dry-run < <(printf '%s\n' "$text")
        is_empty err
    done
    for VFD_MODEL in $models; do
        vfd-text 'рад Größe' >stream 2>/dev/null
        vfd-img "$data/pictures/sunset.jpg" >picture
        exits 0 vfd-send --dry-run stream picture
        is_empty err
    done
    for trace in "$data"/traces/*.bin; do
        local model=${trace%.bin}
        vfd-send --dry-run -m "${model##*.}" "$trace" >out 2>err || true
        lacks err 'this looks like'
    done
    vfd-text -m "$a8" hello >stream
    exits 0 vfd-send --dry-run -m "$gu128" stream
    holds err 'a stream for a K61x'
}

run_tests
