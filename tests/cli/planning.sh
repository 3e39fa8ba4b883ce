#!/bin/bash
# The filters plan for the connection that vfd-send will have.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"

export VFD_MODEL=$a4

# The sums are those of the released vfd-img, which counted bytes alone.
test_fewest_bytes_gives_the_released_streams() {
    local model size sum
    while read -r model size sum; do
        gzip -dc "$data"/clips/*."$size".pbm.gz | vfd-img -m "$model" --use fewest-bytes >stream
        [ "$(cksum <stream)" = "$sum" ] || fail "the stream for the $model has changed"
    done <<SUMS
$a8 144x16 4222088019 47358
$a4 126x32 3363682696 68305
$gu140 140x16 1096897287 57374
$gu128 128x32 2737647617 72925
$gu256 256x64 3035147250 181075
SUMS
}

# plan NAME [OPTION...]: the spectrum's stream, in the file NAME.
plan() {
    gzip -dc "$data/clips/spectrum.126x32.pbm.gz" | vfd-img "${@:2}" >"$1"
}

# is_quicker STREAM OTHER [OPTION...]: by a tenth or more, in a dry run with those options.
is_quicker() {
    { vfd-send --dry-run "${@:3}" "$1" && vfd-send --dry-run "${@:3}" "$2"; } |
        sed -E 's/.* ([0-9.]+) s at.*/\1/' | awk 'NR == 1 { a = $1 } END { exit !(NR == 2 && a < 0.9 * $1) }' ||
        fail "$1 is not quicker than $2 with '${*:3}'"
}

test_each_plan_is_the_quicker_on_its_own_link() {
    plan usb
    plan uart --latency 0.2
    plan spi --bus spi
    is_quicker usb uart
    is_quicker uart usb --latency 0.2
    is_quicker spi usb --bus spi
}

test_options_variables_and_config_keys_give_the_same_plan() {
    local line
    plan default
    plan typed --baud 9600
    differs typed default
    VFD_BAUD=9600 plan variable
    cmp typed variable
    plan typed --bus spi
    VFD_PORT=/dev/spidev9.9 plan variable
    cmp typed variable
    for line in 'baud 9600' 'latency 0.2' 'bus spi'; do
        echo "$line" >settings
        plan configured --config settings
        plan typed "--${line% *}" "${line#* }"
        cmp typed configured
        differs typed default
    done
    for line in 'handshake cts' 'busy-line GPIO24' 'buffer 64' 'use fewest-bytes'; do
        echo "$line" >settings
        plan configured --config settings
        differs configured default
    done
}

test_typical_timing_allows_more_scrolls() {
    gzip -dc "$data/clips/chart.140x16.pbm.gz" >clip.pbm
    vfd-img -m "$gu140" clip.pbm >safe
    vfd-img -m "$gu140" --timing typical clip.pbm >bold
    VFD_MODEL=$gu140 is_quicker bold safe --timing typical
}

test_a_connection_that_the_model_lacks_does_not_stop_a_filter() {
    vfd-text hello >expected
    VFD_BAUD=115200 VFD_PORT=/dev/i2c-99 exits 0 vfd-text hello
    cmp out expected
    exits 0 vfd-text --bus i2c hello
    cmp out expected
    is_empty err
}

test_the_overview_describes_each_technique() {
    vfd-text --list-techniques | awk '$1 != "*" { print $1 }' | sort >names
    sed -n '/^\.SH TECHNIQUES/,/^\.SH ENV/p' "$source/docs/man/vfd-tools.7.in" |
        awk 'last == ".TP" { gsub(/\\/, "", $2); print $2 } { last = $0 }' | sort | diff names -
}

run_tests
