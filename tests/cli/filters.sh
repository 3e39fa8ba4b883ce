#!/bin/bash
# vfd-text and vfd-img.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"
export VFD_MODEL=$gu128

test_text_reads_alike_in_every_form() {
    printf 'Größe\nzwei\n' | vfd-text >expected
    printf '\xEF\xBB\xBFGro\xCC\x88ße\r\nzwei' | vfd-text - | cmp - expected
    printf 'Größe\r\nzwei\r\n' | iconv -t UTF-16 | vfd-text | cmp - expected
    printf 'Größe\nzwei' | iconv -t latin1 >latin1.txt
    vfd-text --encoding latin1 --file latin1.txt | cmp - expected
    vfd-text $'\e[1;31mGröße\e[0m\nzwei' | cmp - expected
    refuses 1 --encoding vfd-text --file latin1.txt
    refuses 2 'unknown encoding' vfd-text --encoding klingon x
}

test_words_are_joined_and_left_as_typed() {
    echo '[a,b] -5 --wrap' | vfd-text >expected
    vfd-text '[a,b]' -5 -- --wrap | cmp - expected
}

test_no_text_becomes_a_command() {
    for VFD_MODEL in $models; do
        # shellcheck disable=SC2016  # The backticks are the text.
        printf '`1B`4D \033M \037(a@\001\002 ``' | vfd-text | vfd-decode --strict --json >listing
        if grep -E '"name":"(erase-macros|run-macro|power|screen-saver)"' listing; then
            fail "text became a command on the $VFD_MODEL"
        fi
        holds listing "\`1B\`4D"
    done
}

test_a_missing_glyph_gets_one_warning() {
    printf 'אב\fג\f' | exits 0 vfd-text
    [ "$(wc -l <err)" = 1 ]
    holds err U+05D0
}

test_raster_text_sends_no_characters() {
    vfd-text --raster hello | vfd-decode --stats >out
    if grep '^text' out; then fail 'characters were sent'; fi
    cmp <(vfd-text --raster hello | screen) <(vfd-text hello | screen)
}

test_font_files() {
    vfd-text --font 10x14 Größe | screen >expected.pbm
    bdftopcf "$source/share/fonts/10x14.bdf" 2>/dev/null | gzip >font.pcf.gz
    for font in "$source/share/fonts/10x14.bdf" font.pcf.gz; do
        vfd-text --font "$font" Größe | screen | cmp - expected.pbm
    done
    vfd-text --size 14 Größe | screen | cmp - expected.pbm
    refuses 2 'choose mini, 5x7' vfd-text --font huge x
    refuses 1 'not a font' vfd-text --font expected.pbm x
}

test_each_screen_is_written_at_once() {
    mkfifo text
    vfd-text <text >stream &
    exec 3>text
    printf 'one\f' >&3
    eventually grep -qa one stream
    printf 'two\f\n' >&3
    exec 3>&-
    ends_with 0 $!
    cmp <(screen <stream) <(vfd-text two | screen)
}

test_follow_scrolls_and_rewrites() {
    for VFD_MODEL in $gu128 $a4; do
        cmp <(printf '1\n2\n3\n4\n5\n100 to go\r\e[Kdone\n' | vfd-text --follow | screen) \
            <(printf '3\n4\n5\ndone' | vfd-text | screen)
    done
}

test_a_marquee_passes_and_ends_on_the_start_of_its_line() {
    local line='a line that is too long for its box'
    for VFD_MODEL in $models; do
        local speed=35
        [ "$VFD_MODEL" = "$a8" ] || speed=1000
        vfd-text -b 60x8+8+8 --marquee --speed $speed "$line" >stream
        cmp <(screen <stream) <(vfd-text -b 60x8+8+8 "$line" | screen)
    done
    cmp <(vfd-text --marquee short) <(vfd-text short)
    [ "$(vfd-text -m "$a8" --use scroll-text --marquee --count 3 "$line" | vfd-decode -m "$a8" | grep -c ^scroll-text)" = 3 ]
}

test_an_endless_marquee_gives_way_to_the_next_screen() {
    for VFD_MODEL in $a8 $a4; do
        printf 'a line that is too long\f\nshort\f' | vfd-text -b 60x8+0+0 --marquee --speed 300 --count 0 >stream
        cmp <(screen <stream) <(printf '\nshort' | vfd-text -b 60x8+0+0 --marquee | screen)
    done
}

test_a_marquee_gives_way_in_the_middle_of_a_pass() {
    mkfifo text
    for VFD_MODEL in $a8 $gu128; do
        # This pass would take minutes, which is longer than `eventually` waits.
        vfd-text --use scroll-text --marquee --speed "$([ "$VFD_MODEL" = "$a8" ] && echo 35 || echo 1)" --count 99 <text >stream &
        exec 3>text
        printf '%s\f' "$(seq -s ' ' 80)" >&3
        eventually test -s stream
        printf 'next\f' >&3
        eventually grep -qa next stream
        exec 3>&-
        ends_with 0 $!
        cmp <(screen <stream) <(vfd-text next | screen)
        rm stream
    done
}

test_a_marquee_of_endless_lines_is_refused() {
    refuses 1 'more than 255 lines' vfd-text -m "$gu128" --marquee < <(yes 'A long line')
}

test_a_bitmap_font_is_scaled_to_its_size() {
    local font=$source/share/fonts/7x15.bdf
    cmp <(vfd-text -m "$gu128" --font "$font" --size 32 Hi) <(vfd-text -m "$gu128" --font "$font" --scale 2 Hi)
}

test_options_out_of_range() {
    refuses 2 'does not fit the GU128X32D-7003' vfd-text -b 100x8+40+0 x
    refuses 2 'is not a box' vfd-img -b 8x8+1
    refuses 2 '12.5% to 100%' vfd-text --brightness 150 x
    refuses 2 'not one of' vfd-img --fit squeeze
    head -c 70000 /dev/zero | tr '\0' x >long
    refuses 1 'longer than 65536' vfd-text --file long
}

test_brightness_and_reset_come_first() {
    vfd-img --reset --brightness 50% "$data/pictures/f.png" | vfd-decode >listing
    [ "$(sed -n '3s/ .*//p' listing)" = reset ]
    holds listing 'brightness 50%'
}

test_a_bad_picture_emits_nothing_even_after_good_ones() {
    head -c 3000 "$data/pictures/sunset.jpg" >cut.jpg
    refuses 1 'cut.jpg: damaged JPEG: it is cut short' vfd-img "$data/pictures/logo.png" cut.jpg
    refuses 1 'gone.png: cannot open' vfd-img "$data/pictures/logo.png" gone.png
    gzip -dc "$data/clips/clock.128x32.pbm.gz" >clip.pbm
    head -c 20000 clip.pbm >cut.pbm
    refuses 1 'cut short' vfd-img cut.pbm
}

test_a_dark_picture_suggests_invert() {
    printf 'P1 2 1 1 1' | exits 0 vfd-img
    holds err --invert
    printf 'P1 2 1 1 1' | exits 0 vfd-img --invert
    is_empty err
}

test_frames_end_on_the_last_whether_played_or_not() {
    gzip -dc "$data/clips/chart.128x32.pbm.gz" >clip.pbm
    tail -c 522 clip.pbm >last.pbm
    vfd-img <clip.pbm | screen | cmp - last.pbm
    vfd-img --play --fps 1000 --count 2 clip.pbm | screen | cmp - last.pbm
    vfd-img "$data/pictures/moving.gif" last.pbm | screen | cmp - last.pbm
}

test_an_interrupted_filter_ends_its_stream() {
    gzip -dc "$data/clips/marquee.128x32.pbm.gz" >clip.pbm
    vfd-img --loop clip.pbm >stream &
    eventually sh -c 'vfd-decode stream | grep -q ^scroll'
    kill $!
    ends_with 143 $!
    cmp <(vfd-text next | cat stream - | screen) <(vfd-text next | screen)
}

test_a_filter_with_nothing_new_to_write_notices_a_closed_pipe() {
    mkfifo pipe text
    timeout 60 vfd-img --loop "$data/pictures/logo.png" >pipe &
    head -c1 pipe >/dev/null
    ends_with 141 $!
    timeout 60 vfd-text <text >pipe &
    exec 3>text
    printf 'one\f' >&3
    head -c1 pipe >/dev/null
    ends_with 141 $!
}

test_techniques_are_chosen_by_option_and_by_config_key() {
    gzip -dc "$data/clips/dashboard.128x32.pbm.gz" >clip.pbm
    vfd-img clip.pbm >with-tiles
    vfd-img --avoid tiles clip.pbm >without
    differs with-tiles without
    vfd-img --conservative clip.pbm | cmp - without
    vfd-img --conservative --use Tiles,copy-right-down clip.pbm | cmp - with-tiles
    echo 'avoid = shapes, tiles' >settings
    vfd-img --config settings clip.pbm | cmp - without
    vfd-img --config settings --use tiles clip.pbm | cmp - with-tiles
    refuses 2 'did you mean tiles' vfd-img --avoid tile clip.pbm
    exits 0 vfd-text --list-techniques
    grep -qE '^tiles .* on\*? ' out
    grep -qE '^copy-right-down .* off ' out
    exits 0 vfd-text --list-techniques --config settings --use copy-right-down
    grep -qE '^tiles .* off\*? ' out
    grep -qE '^copy-right-down .* on ' out
    exits 0 vfd-text --list-techniques --conservative
    holds out ' off* '
    if grep -F ' on* ' out; then fail '--conservative left that on'; fi
}

run_tests
