#!/bin/bash
# vfd-lcd, by itself and with Debian's LCDd and its clients.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"

start_lcd() {
    vfd-lcd --link lcd "$@" >stream 2>lcd.err &
    lcd=$!
    eventually test -e lcd
}

# lists TEXT: the stream so far has it in its listing.
lists() {
    vfd-decode --input raw stream | grep -F -- "$1" >/dev/null
}

draws() {
    screen <stream | cmp -s - "$1"
}

# LCDd has its port once it draws.
start_lcdd() {
    { printf '[server]\nServerScreen=no\nHeartbeat=off\n' && vfd-lcd --link lcd --print-config; } >LCDd.conf
    LCDd -f >lcdd.log 2>&1 &
    lcdd=$!
    eventually lists "$1"
}

# tell_lcdd LINE...: as a client, which stays until the test ends.
tell_lcdd() {
    exec {client}<>"/dev/tcp/127.0.0.1/$lcd_port"
    printf '%s\n' hello 'screen_add s' 'screen_set s -heartbeat off -priority foreground' "$@" >&"$client"
}

test_the_config_follows_from_the_box_and_the_font() {
    export VFD_MODEL=$gu256
    exits 0 vfd-lcd --link lcd --print-config
    holds out Size=42x8
    holds out "Device=\"$PWD/lcd\""
    test ! -e lcd
    exits 0 vfd-lcd --link lcd --print-config -b 160x32+0+0 --font 7x15
    holds out Size=20x2
    refuses 2 'the box only 5x8' vfd-lcd --link lcd -b 5x8+0+0
    refuses 2 '--link PATH' vfd-lcd
    refuses 2 'cannot hold' vfd-lcd --link $'a\nDriver=b' --print-config
    echo mine >lcd
    refuses 1 'cannot make the link' vfd-lcd --link lcd
    holds lcd mine
}

test_the_pty_is_private_and_the_link_goes_with_the_program() {
    export VFD_MODEL=$a4
    start_lcd
    [ "$(stat --dereference --format %a lcd)" = 600 ]
    printf hello >lcd
    eventually lists 'text "hello'
    kill "$lcd"
    ends_with 143 "$lcd"
    test ! -L lcd
    vfd-text hello | screen >expected.pbm
    draws expected.pbm
}

test_brightness_passes_through_once_unless_it_is_given() {
    export VFD_MODEL=$gu128
    start_lcd
    printf '\xFE\x99\x80one' >lcd
    eventually lists 'brightness 50%'
    printf '\xFE\x99\x81 two' >lcd
    eventually lists two
    printf '\xFE\x99\x01' >lcd
    eventually lists 'brightness 12.5%'
    [ "$(vfd-decode stream | grep -c '^brightness')" = 2 ]
    kill "$lcd"
    ends_with 143 "$lcd"

    start_lcd --brightness 25
    printf '\xFE\x99\xFFone' >lcd
    eventually lists one
    [ "$(vfd-decode stream | grep -o '^brightness [0-9]*')" = 'brightness 25' ]
}

test_only_key_lines_become_keys() {
    export VFD_MODEL=$a4
    mkfifo keys
    vfd-lcd --link lcd <keys >stream &
    exec {keys}>keys
    eventually test -e lcd
    while printf '\xFE\x99\xFFon' >lcd; do sleep 0.1; done {keys}>&- &
    eventually lists on
    printf 'port 0x11\nkey 2 0x21\nkey 99\nkey\n\xFF\nkey 4 0x81\r\n' >&"$keys"
    [ "$(timeout 60 head -c 2 lcd)" = BD ]
    exec {keys}>&-
    printf ' and on' >lcd
    eventually lists 'and on'
}

test_lcdd_shows_a_clients_text_and_bar_and_can_be_restarted() {
    use_lcdproc
    export VFD_MODEL=$a4
    start_lcd
    start_lcdd brightness
    tell_lcdd 'widget_add s t string' $'widget_set s t 1 1 {Gr\xF6\xDFe \x1B\x4D}' \
        'widget_add s b hbar' 'widget_set s b 1 3 12'
    {
        vfd-text -b 126x16+0+0 $'Größe \uFFFCM' 2>/dev/null
        vfd-macro -e 'set-area 0 16 13 23'
    } | screen >expected.pbm
    eventually draws expected.pbm

    kill -KILL "$lcdd"
    wait "$lcdd" 2>/dev/null || true
    use_lcdproc
    printf '[server]\nHello=again\n' >>LCDd.conf
    sed -i /ServerScreen/d LCDd.conf
    LCDd -f >lcdd.log 2>&1 &
    eventually lists again
    lcdproc -f C &
    eventually lists Usr
    is_empty lcd.err
}

test_keys_reach_lcdexecs_menu_through_a_server() {
    use_lcdproc
    mkfifo events
    exec {events}<>events
    export VFD_MODEL=GU126x64F-K612A4 # Tall enough for the whole menu.
    start_sim "$VFD_MODEL" --keypad --events events
    vfd-send --serve </dev/null 2>server.err &
    eventually vfd-send --status >/dev/null
    vfd-send --listen </dev/null | vfd-lcd --link lcd | tee stream | vfd-send &
    eventually test -e lcd
    start_lcdd brightness
    printf '[lcdexec]\nDisplayName=Tools\n[MainMenu]\nEntry=Go\n[Go]\nDisplayName=Touch\nExec="touch %s/ran"\n' "$PWD" >lcdexec.conf
    SHELL=/bin/sh lcdexec -f -c lcdexec.conf &

    # Escape opens the menu, and Up goes round to its last entry, which is lcdexec's.
    echo 'key 4' >&"$events"
    eventually lists Tools
    printf 'key 1\nwait 0.3s\nkey 3\n' >&"$events"
    eventually lists Touch
    echo 'key 3' >&"$events"
    eventually test -e ran
}

run_tests
