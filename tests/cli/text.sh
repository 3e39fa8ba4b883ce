#!/bin/bash
# vfd-text's fonts, and text that was written for a terminal.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"
export VFD_MODEL=$gu256

# reads_as FILE TEXT: with and without --follow, and with no warning.
reads_as() {
    vfd-text "$2" | screen >expected.pbm
    exits 0 vfd-text --file "$1"
    is_empty err
    screen <out | cmp - expected.pbm
    vfd-text --follow <"$1" | screen | cmp - expected.pbm
}

test_terminal_output_shows_as_on_a_terminal() {
    reads_as "$data/text/overstrike.txt" $'NAME\nfile'
    reads_as "$data/text/cr-progress.txt" '100%'
    reads_as "$data/text/cursor-moves.txt" $'col1               col2\nab     cd'
}

stream_shows() {
    cmp -s <(screen <stream) <(vfd-text "$1" | screen)
}

# start_live OPTION...: vfd-text reads what is written to descriptor 3.
start_live() {
    rm -f text
    mkfifo text
    vfd-text "$@" <text >stream &
    live=$!
    exec 3>text
}

end_live() {
    exec 3>&-
    ends_with 0 "$live"
}

has_grown_past() {
    (($(wc -c <stream) > $1))
}

test_follow_shows_a_line_as_it_changes() {
    start_live --follow
    printf 'copying\n 10%%' >&3
    eventually stream_shows $'copying\n 10%'
    printf '\b\b\b55' >&3
    eventually stream_shows $'copying\n 55%'
    printf '\r\e[K' >&3
    eventually stream_shows copying
    end_live
}

test_each_line_is_a_screen() {
    start_live --lines --marquee --count 0 --box 128x8+0+0
    echo 'First band - A title too long for the glass' >&3
    eventually has_grown_past 100
    echo 'Second - Short' >&3
    eventually stream_shows 'Second - Short'
    echo >&3
    eventually stream_shows ' '
    end_live
    cmp <(printf 'a\nb' | vfd-text --lines) <(printf 'a\fb' | vfd-text)
    refuses 2 'do not go together' vfd-text --lines --follow
}

repeats_its_screen() {
    echo Leak >&3
    vfd-decode --input raw stream | grep carriage-return >/dev/null
}

test_the_same_screen_later_is_told_to_a_server() {
    start_live --lines
    eventually repeats_its_screen
    end_live
    stream_shows Leak
    printf 'Leak\fLeak\f' >twice
    cmp <(vfd-text --file twice) <(vfd-text Leak)
}

test_a_clear_starts_a_screen_that_shows_before_the_next_clear() {
    for mode in --wrap --follow --marquee; do
        start_live $mode
        for n in 1 2 3; do
            printf '\e[H\e[2J\e[3J' >&3
            echo "load $n" >&3
            eventually stream_shows "load $n"
        done
        end_live
        stream_shows 'load 3'
        printf 'gone\n\e[H\e[J' | vfd-text $mode >stream
        stream_shows ' '
    done
    cmp <(printf '\econe\n\ectwo\n' | vfd-text) <(printf 'one\ftwo' | vfd-text)
}

test_an_endless_marquee_warns_at_once_and_gives_way_to_a_clear() {
    start_live --marquee --count 0 --box 60x8+0+0 2>err
    printf '\e[H\e[2Ja title that is too long: 東\n' >&3
    eventually grep -q 'no glyph' err
    eventually has_grown_past 100
    printf '\e[H\e[2Jshort\n' >&3
    eventually stream_shows short
    end_live
}

test_lines_that_end_in_a_return_alone_get_a_warning() {
    for mode in --wrap --follow; do
        printf 'one\rtwo\r' | exits 0 vfd-text $mode
        holds err "tr '\\r' '\\n'"
    done
    printf 'one\r\ntwo\r\n' | exits 0 vfd-text
    is_empty err
}

test_utf16_without_a_mark_gets_a_warning() {
    printf 'Жук 12\n' | iconv -t UTF-16LE >text
    exits 0 vfd-text --file text
    holds err '--encoding utf-16le'
    [ "$(wc -l <err)" = 1 ]
    cmp <(vfd-text --encoding utf-16le --file text) <(vfd-text 'Жук 12')
}

test_a_bad_byte_does_not_end_live_text() {
    exits 0 vfd-text --follow --file "$data/text/log-latin1.txt"
    holds err 'log-latin1.txt: byte 11 is not valid UTF-8'
    [ "$(wc -l <err)" = 1 ]
    cmp <(screen <out) <(vfd-text $'ok 1\nuser J�rg logged in\nok 3' | screen)
    printf 'J\xF6rg\fM\xFCller\f' | exits 0 vfd-text
    [ "$(wc -l <err)" = 1 ]
    cmp <(screen <out) <(vfd-text 'M�ller' | screen)
}

test_a_bad_byte_in_other_text_is_refused() {
    printf 'J\xF6rg\n' | refuses 1 'byte 1 is not valid UTF-8' vfd-text
    printf 'one\fJ\xF6rg\f' >pages.txt
    refuses 1 --encoding vfd-text --file pages.txt
    refuses 1 --encoding vfd-text $'J\xF6rg'
}

test_an_endless_line_does_not_end_live_text() {
    printf '%70000s\n%70000s\nlast\n' x x | tr ' ' x >log
    exits 0 vfd-text --follow --box 256x8+0+0 --file log
    [ "$(grep -c 'longer than 65536' err)" = 1 ]
    cmp <(screen <out) <(vfd-text last | screen)
}

# draws_a FONT ROWS: its A is these eight bytes, in the top left corner.
draws_a() {
    printf 'P4 8 8\n%b' "$2" | vfd-img --invert --box 8x8+0+0 | screen >expected.pbm
    exits 0 vfd-text --font "$1" A
    is_empty err
    screen <out | cmp - expected.pbm
    gzip <"$1" >font.gz
    vfd-text --font font.gz A | screen | cmp - expected.pbm
}

test_fonts_as_they_are_shipped() {
    local arrow='\x18\x3C\x7E\xFF\x18\x18\x18\x18'
    draws_a "$data/fonts/no-chars.bdf" "$arrow"
    draws_a "$data/fonts/zero-ascent.bdf" "$arrow"
    draws_a "$data/fonts/console.psf" '\x7E\x42\x42\x7E\x42\x42\x42\x00'
    sed '/^DWIDTH/i SWIDTH 1000 0' "$data/fonts/zero-ascent.bdf" | bdftopcf >zero-ascent.pcf
    draws_a zero-ascent.pcf "$arrow"
    head -c 1000 "$data/fonts/console.psf" >cut.psf
    refuses 1 'cut.psf: damaged PSF font: it is cut short' vfd-text --font cut.psf A
}

# Beside the module's own characters, which leave a gap after each and may sit lower.
test_blocks_fill_their_cells_on_every_model() {
    for VFD_MODEL in $models; do
        {
            printf 'a\nb' | vfd-text
            printf 'P1 1 1 0' | vfd-img --fit stretch --box 18x16+6+0
        } | screen >expected.pbm
        printf 'a███\nb███' | vfd-text | screen | cmp - expected.pbm
    done
}

test_every_font_has_greek_braille_and_media_symbols() {
    for font in mini 5x7 10x14 7x15; do
        echo ⏵⏸⏹ | cat "$data/text/greek.txt" "$data/text/braille.txt" - | exits 0 vfd-text --font $font
        # The mini font has no room for accents.
        if [ $font = mini ]; then sed -i "/'άέή' are left out/d" err; fi
        is_empty err
        vfd-text --font $font ηζς | screen >small.pbm
        vfd-text --font $font ΗΖΣ | screen >capitals.pbm
        differs small.pbm capitals.pbm
    done
}

test_a_font_files_own_advances_are_kept() {
    cmp <(vfd-text --font "$data/fonts/square.bdf" --file "$data/text/cjk.txt" | screen) \
        <(vfd-text --font "$data/fonts/square.bdf" 012 | screen)
}

run_tests
