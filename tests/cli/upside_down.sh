#!/bin/bash
# A module that is mounted upside down, in every program.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"
export VFD_MODEL=$a4

mount_upside_down() {
    mkdir -p config/vfd
    echo 'upside-down = yes' >config/vfd/config
}

# draw OPTION...: a screen of text, scrolled lines, a picture and a chart.
draw() {
    vfd-text --raster --box 50x9+1+2 --align right "$@" Fig.7
    printf 'one\ntwo\nthree\n' | vfd-text --raster --follow --box 30x16+52+0 "$@"
    vfd-img --box 20x13+84+2 "$@" "$data/pictures/logo.png"
    echo 30% | vfd-img --chart bar --box 20x5+105+1 "$@"
}

test_the_viewer_sees_what_an_upright_module_would_show() {
    for VFD_MODEL in $models; do
        draw | screen >upright.pbm
        draw --upside-down >stream
        vfd-decode --upside-down --pbm - stream | cmp - upright.pbm
        screen <stream >glass.pbm
        differs glass.pbm upright.pbm
    done
}

test_a_box_counts_from_the_viewers_corner() {
    cmp <(vfd-text --upside-down --invert --box 10x4+1+2 '' 2>/dev/null | screen) \
        <(vfd-text --invert --box 10x4+115+26 '' 2>/dev/null | screen)
}

test_the_key_turns_streams_and_every_picture_of_them() {
    draw >upright
    draw --upside-down >turned
    vfd-decode --png upright.png --pbm upright.pbm --screen upright >upright.txt
    in_terminal 'vfd-text --raster Fig.7'
    mv out upright.preview
    mount_upside_down
    draw | cmp - turned
    draw --no-upside-down | cmp - upright
    vfd-decode --png seen.png --screen turned | cmp - upright.txt
    cmp seen.png upright.png
    vfd-decode --frames turned | tail -c "$(wc -c <upright.pbm)" | cmp - upright.pbm
    vfd-sim --pbm seen.pbm --screen -- vfd-send turned | cmp - upright.txt
    cmp seen.pbm upright.pbm
    in_terminal 'vfd-text Fig.7'
    cmp out upright.preview
}

lcd_shows() {
    screen <stream | cmp -s - "$1"
}

test_a_character_display_is_turned() {
    vfd-text --raster hello | screen >upright.pbm
    mount_upside_down
    vfd-lcd --link lcd >stream &
    eventually test -e lcd
    printf hello >lcd
    eventually lcd_shows upright.pbm
}

test_a_server_shares_the_screen_and_lists_the_viewers_boxes() {
    export VFD_MODEL=$gu128
    { vfd-text --raster --box 60x8+2+1 one && vfd-text --raster --box 40x8+70+20 two; } | screen >upright.pbm
    mount_upside_down
    start_sim "$VFD_MODEL"
    vfd-send --serve 2>server.err &
    server=$!
    vfd-send --wait --status >/dev/null
    vfd-text --box 60x8+2+1 one | vfd-send --name one
    vfd-text --box 40x8+70+20 two | vfd-send --name two
    shows upright.pbm
    vfd-send --snapshot | screen | cmp - upright.pbm
    exits 0 vfd-send --status
    holds out 60x8+2+1
    exits 0 vfd-send --status --json
    holds out '"box":"40x8+70+20"'
    exits 0 vfd-send --status --no-upside-down
    holds out 60x8+66+23
    refuses 2 'filters' vfd-send --serve --upside-down
    kill "$server"
    ends_with 143 "$server"
    stop_sim
}

test_a_filters_stream_is_stored_as_it_was_turned() {
    vfd-text --raster Ready | screen >upright.pbm
    vfd-text Ready >characters
    in_terminal 'vfd-text --raster Ready | vfd-macro --store 0 2>/dev/null'
    tail -n 10 out >upright.preview
    exits 0 vfd-macro --upside-down --store 0=<(vfd-text --raster Ready)
    holds err 'give --upside-down to the filter'
    mount_upside_down
    vfd-text Ready | exits 0 vfd-macro --store 0
    if grep upside err; then fail 'a turned stream brought a warning'; fi
    vfd-decode --power-up --pbm - out | cmp - upright.pbm
    in_terminal 'vfd-text Ready | vfd-macro --store 0 2>/dev/null'
    tail -n 10 out | cmp - upright.preview
    exits 0 vfd-macro --store 0=characters
    holds err 'characters: this text will be upside down'
}

test_a_script_is_not_turned_and_says_so_if_it_draws() {
    mount_upside_down
    for script in 'text "hi"' $'text "hi"\nclear-area 0 0 125 31' $'unlock\nmacro 3 { set-area 0 0 9 9 }'; do
        exits 0 vfd-macro -e "$script"
        holds err 'what a script draws is not turned'
        vfd-macro --no-upside-down -e "$script" 2>err | cmp - out
        if grep turned err; then fail 'the warning stayed'; fi
    done
    exits 0 vfd-macro -e 'brightness 50%' -e 'clear-area 0 0 125 31'
    is_empty err
}

test_the_test_card_tells_how_the_module_is_mounted() {
    exits 0 vfd-macro --test-card --page 0
    holds err "set 'upside-down = yes'"
    mv out card
    exits 0 vfd-macro --test-card --page 0 --upside-down
    holds err "if its words are upright, set 'upside-down = no'"
    cmp out card
}

run_tests
