#!/bin/bash
# What only vfd-img does: C arrays, charts, and the limits on pictures.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"

export VFD_MODEL=$gu128
pictures=$data/pictures

# draws PBM: the stream in `out` shows what that picture does.
draws() {
    cmp <(screen <out) <(vfd-img "$@" | screen)
}

test_pictures_as_people_have_them() {
    local name
    for name in os2-1bit.bmp os2-4bit.bmp v3-rgb565.bmp rle8-default.bmp tga-top-right.tga; do
        exits 0 vfd-img "$pictures/$name"
        is_empty err
        draws "$pictures/f7.pbm"
    done
    for name in array-rows-comment.h array-rows-defines.h; do
        exits 0 vfd-img "$pictures/$name"
        is_empty err
        draws "$pictures/array.pbm"
    done
    cat "$pictures"/{logo.png,moving.gif,os2-4bit.bmp} | exits 0 vfd-img
    draws "$pictures/f7.pbm"
    # A long trailer is read to its end, so that its writer succeeds.
    cat "$pictures/os2-4bit.bmp" <(head -c 300000 /dev/zero) | exits 0 vfd-img
    draws "$pictures/f7.pbm"
}

test_an_array_takes_from_options_what_its_source_lacks() {
    grep -v badge\' "$pictures/array-rows-comment.h" >bare.h
    refuses 1 'bare.h:1: bitmap_badge: the source gives no size' vfd-img bare.h
    refuses 1 'it looks most like rows' vfd-img --array-size 16x8 bare.h
    exits 0 vfd-img --array-size 16x8 --layout rows --array bitmap_badge bare.h
    draws "$pictures/array.pbm"
    printf '// %s, 8x2px\n0xF0, 0x80\n' "'corner'" | exits 0 vfd-img
    holds err 'is a guess'
}

test_a_number_in_an_option_has_nothing_after_it() {
    local option
    for option in --threshold={50%x,50%%,50x,0.5.,%} --brightness={50%x,50%%} --fps=2x --count=2x \
        --rotate=90x --baud=9600x --box=8x8x --geometry=128x32x --array-size={8x8x,8x8+0+0} --range=0:9x; do
        refuses 2 "${option%=*}" vfd-img --play "$option" "$pictures/f.png"
    done
    cmp <(vfd-img --threshold 20% "$pictures/sunset.jpg") <(vfd-img --threshold 51 "$pictures/sunset.jpg")
}

test_an_oversized_file_is_refused_unread() {
    cp "$pictures/f.png" huge.png
    truncate -s $((512 * 1024 * 1024 + 1)) huge.png
    {
        refuses 1 'larger than the limit of 536870912 bytes' vfd-img
        (($(awk '/^pos:/ { print $2 }' /proc/self/fdinfo/0) < 100000))
    } <huge.png
}

test_too_many_frames_to_repeat_are_refused_before_any_is_played() {
    seq 20001 | sed 's/.*/P1 1 1 0/' >many.pbm
    refuses 1 'more than 20000 frames' vfd-img -b 1x1 --count 2 many.pbm
    refuses 1 'more than 20000 frames' vfd-img -b 1x1 --loop < <(cat many.pbm)
    exits 0 vfd-img -b 1x1 many.pbm
}

test_lack_of_memory_is_not_called_damage() {
    # A sanitizer's own reservations do not fit under the limit.
    (ulimit -v 100000 && vfd-img --version) >/dev/null 2>&1 || return 0
    # 10000x10000 pixels, as a TGA for stb_image and a GIF for our own reader.
    {
        printf '\0\0\x0A\0\0\0\0\0\0\0\0\0\x10\x27\x10\x27\x18\0'
        head -c 3125000 /dev/zero | tr '\0' '\377'
    } >big.tga
    printf 'GIF89a\x10\x27\x10\x27\0\0\0,\0\0\0\0\1\0\1\0\0\2\2\x44\1\0;' >big.gif
    local name
    for name in big.tga big.gif; do
        (ulimit -v 100000 && refuses 1 "$name: there is not enough memory" vfd-img "$name")
    done
}

test_a_chart_draws_in_its_box_on_every_model() {
    echo 'P1 4 2 0 0 0 1 0 0 0 1' >bar.pbm
    echo 'P1 4 2 1 1 0 1 1 0 1 0' >line.pbm
    echo 'P1 3 2 1 1 0 0 1 0' >columns.pbm
    for VFD_MODEL in $models; do
        printf '10%%\n\n74.5\r\n' | exits 0 vfd-img --chart bar -b 4x2+9+3
        is_empty err
        draws -b 4x2+9+3 bar.pbm
        printf '%s\n' -5 5 -5 | exits 0 vfd-img --chart line --range -5:5 -b 4x2+9+3
        draws -b 4x2+9+3 line.pbm
        echo 50 100 | exits 0 vfd-img --chart columns -b 3x2+9+3
        draws -b 3x2+9+3 columns.pbm
    done
    echo 25 | exits 0 vfd-img --chart bar --invert -b 4x2+9+3
    draws -b 4x2+9+3 --rotate 180 bar.pbm
}

test_a_chart_names_a_bad_line_and_goes_on() {
    printf '10\nn/a\n30\n' >numbers
    exits 1 vfd-img --chart line numbers
    holds err "numbers:2: 'n/a' is not a number"
    printf '10\n30\n' | draws --chart line
    echo '1 2 3' | refuses 1 'more than the 2 that the box has room for' vfd-img --chart bar -b 2x9
    printf '\n' | refuses 1 'no line of numbers' vfd-img --chart bar
    printf '1,234\n150\n160\n' | exits 0 vfd-img --chart bar
    holds err "'1,234' is read as 1.234"
    [ "$(grep -c 'outside --range 0:100' err)" = 1 ]
    refuses 2 '--range is for charts' vfd-img --range 0:5 "$pictures/f.png"
    refuses 2 '--fit and --chart do not go together' vfd-img --chart bar --fit cover
}

test_a_chart_takes_the_one_number_in_a_line() {
    exits 0 vfd-img --chart bar "$data/charts/chart-units.txt"
    is_empty err
    echo 41.5 | draws --chart bar
    printf '900M\n1.2G\n' | exits 0 vfd-img --chart line --range 0:1000
    holds err "'1.2G' is read as 1.2, though its words or unit differ"
}

test_a_chart_shifts_or_joins_no_values_in_silence() {
    local kind
    exits 0 vfd-img --chart columns --range 0:1000 -b 100x32 "$data/charts/chart-many.txt"
    holds err "200 numbers share the box's 100 columns"
    seq -s ' ' 5 10 995 | draws --chart columns --range 0:1000 -b 100x32
    for kind in bar line columns; do
        exits 0 vfd-img --chart $kind "$data/charts/csv.csv"
        holds err "csv.csv:1: '21,45' is read as 21.45"
        [ "$(wc -l <err)" = 1 ]
    done
    exits 1 vfd-img --chart columns "$data/charts/gap.tsv"
    holds err 'gap.tsv:2: a value is missing, so the line is left out'
    echo 10 20 | draws --chart columns
    printf '10 20\n 30\n' | exits 0 vfd-img --chart columns
    holds err "'30' is read as 30, where the last line had 2"
}

stream_shows() {
    cmp -s <(screen <stream) <(echo "$1" | vfd-img --chart bar | screen)
}

test_a_chart_is_live() {
    mkfifo numbers
    vfd-img --chart bar numbers >stream &
    local chart=$! value
    exec 3>numbers
    for value in 20 80 0; do
        echo "$value" >&3
        eventually stream_shows "$value"
    done
    exec 3>&-
    ends_with 0 "$chart"
}

stream_repeats() {
    vfd-decode stream | grep -q carriage-return
}

test_the_same_live_reading_again_is_told_to_a_server() {
    mkfifo numbers
    vfd-img --chart bar numbers >stream &
    local chart=$!
    exec 3>numbers
    echo 20 >&3
    eventually stream_shows 20
    if stream_repeats; then fail 'a repeat came too soon'; fi
    echo 20 >&3
    eventually stream_repeats
    exec 3>&-
    ends_with 0 "$chart"
    stream_shows 20
}

test_numbers_that_come_together_are_one_frame_unless_played() {
    seq 0 10 100 >numbers
    cmp <(vfd-img --chart bar numbers) <(echo 100 | vfd-img --chart bar)
    exits 0 vfd-img --chart bar --fps 25 --count 1 numbers
    differs out <(vfd-img --chart bar numbers)
    draws --chart bar numbers
}

# head_ends COMMAND...: it dies of SIGPIPE once its reader has gone, with nothing new to write.
head_ends() {
    local status=0
    timeout 60 "$@" | head -c 1 >/dev/null || status=$?
    [ "$status" = 141 ] || fail "$*: status $status, not 141"
}

test_a_closed_pipe_ends_a_chart_or_a_loop() {
    head_ends vfd-img --loop "$pictures/f.png"
    head_ends vfd-img --chart bar < <(yes 50 || true)
    head_ends vfd-img --chart bar --loop <<<50
    mkfifo silent
    exec 3<>silent
    echo 50 >&3
    head_ends vfd-img --chart line silent
}

run_tests
