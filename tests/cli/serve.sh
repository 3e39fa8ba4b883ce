#!/bin/bash
# vfd-send --serve, with real processes and sockets, against vfd-sim.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"

# start_server [OPTION...]: returns once it takes writers.
start_server() {
    vfd-send --serve "$@" 2>server.err &
    server=$!
    vfd-send --wait --status >/dev/null
}

stop_server() {
    kill "$server"
    ends_with 143 "$server"
}

# serve MODEL [OPTION...]
serve() {
    export VFD_MODEL=$1
    start_sim "$1"
    start_server "${@:2}"
}

# shows_stream FILE...: waits until the module shows what these draw.
shows_stream() {
    cat "$@" | screen >wanted.pbm
    shows wanted.pbm
}

# start_live_writer FILE [OPTION...]: returns once that is shown. It goes on reading descriptor 3.
start_live_writer() {
    mkfifo pipe
    vfd-send "${@:2}" <pipe 2>writer.err &
    writer=$!
    exec 3>pipe
    cat "$1" >&3
    shows_stream "$1"
}

# snapshot_is FILE...
snapshot_is() {
    cmp -s <(vfd-send --snapshot | screen) <(cat "$@" | screen)
}

test_writers_share_the_screen_on_every_model() {
    for model in $models; do
        export VFD_MODEL=$model
        vfd-text -b 60x8+0+0 First >first
        vfd-img -b 30x13+70+2 "$data/pictures/logo.png" >logo
        vfd-text -b 60x8+0+8 Two >two
        start_sim "$model"
        vfd-send --serve <first 2>server.err &
        server=$!
        eventually snapshot_is first

        mkfifo lines
        vfd-text -b 60x8+0+8 <lines | vfd-send &
        live=$!
        exec 3>lines
        printf 'one\f' >&3
        exits 0 vfd-send logo
        is_empty err
        printf 'Two\f' >&3
        shows_stream first logo two
        exec 3>&-
        ends_with 0 $live
        snapshot_is first logo two

        stop_server
        is_empty server.err
        stop_sim
        rm lines
    done
}

# Something is lit beside the clock, and only in the marquee's line.
marquee_shows() {
    vfd-send --snapshot >snapshot || return
    vfd-text -b 128x8+0+24 '' | cat snapshot - | screen | cmp -s - <(screen <clock) &&
        differs <(screen <snapshot) <(screen <clock)
}

test_a_dashboard_of_a_clock_a_marquee_and_a_notice() {
    serve "$gu128"
    vfd-text -b 48x8+80+0 12:00:00 >clock
    vfd-text -b 128x16+0+16 --scale 2 'Door open' >notice
    vfd-send clock
    vfd-text -b 128x8+0+24 --marquee --count 0 'Ferry to the north pier leaves at 09:40' | vfd-send &
    marquee=$!
    eventually marquee_shows
    exits 0 vfd-send --for 3 notice
    shows_stream clock notice
    eventually marquee_shows
    kill $marquee
    ends_with 143 $marquee
    vfd-text -b 128x8+0+24 '' | vfd-send
    eventually snapshot_is clock
}

test_a_writer_needs_only_the_port_by_any_name() {
    serve "$a4" --baud 19200 --verify
    vfd-text cron >stream
    env -i VFD_CONFIG=/dev/null "$build/bin/vfd-send" -p "$(readlink -f port)" stream
    shows_stream stream
    (cd / && env -i VFD_CONFIG=/dev/null "$build/bin/vfd-send" -p ".$VFD_PORT" --snapshot) | screen | cmp - wanted.pbm
}

test_options_that_contradict_the_server_are_refused() {
    serve "$a8"
    refuses 2 "--baud: '9600' contradicts the port's server, which has '19200'" vfd-send --baud 9600
    refuses 2 "VFD_MODEL: '$a4' contradicts" env VFD_MODEL="$a4" vfd-send
    refuses 2 'would blank' vfd-send --reset
    exits 0 vfd-send --reset=no --serve=no --snapshot=no
    refuses 2 '--packets' vfd-send --packets
    refuses 2 '--handshake' vfd-send --handshake rtscts
    exits 0 vfd-send --baud 19200 --handshake none --parity none --timeout 9
    refuses 2 'is for the server' vfd-send --refresh 5
    refuses 2 'do not go together' vfd-send --for 5 --raw
    refuses 2 'do not go together' vfd-send --serve --dry-run
    refuses 2 'reads no file' vfd-send --snapshot file
    refuses 2 'is for the server' vfd-send --page-time 1
    refuses 2 'do not go together' vfd-send --for 5 --page one
    refuses 2 'do not go together' vfd-send --name one --raw
    refuses 2 'do not go together' vfd-send --show one --remove one
    refuses 2 'will not do as a name' vfd-send --name $'two\nlines'
    refuses 2 'will not do as a name' vfd-send --remove ''
}

test_guards_apply_as_before() {
    export VFD_MODEL=$a4
    vfd-text stored >text
    vfd-macro --store 1 <text >flash
    start_sim "$a4" --eeprom eeprom
    vfd-send --serve < <(cat flash) 2>server.err &
    server=$!
    eventually grep -q 'refused' server.err
    refuses 1 '--write-eeprom' vfd-send flash
    refuses 1 'truncated' vfd-send < <(printf '\020\001')
    refuses 1 'cannot run macro 1' vfd-send < <(printf '\001')

    vfd-text -b 60x8+0+16 Stays >stays
    vfd-send stays
    exits 0 vfd-send --write-eeprom flash
    eventually test -s eeprom
    printf 'RAW' | vfd-send --raw
    vfd-send </dev/null
    shows_stream stays
    printf '\001' | vfd-send
    shows_stream text

    stop_server
    start_server --macros flash
    printf '\001' | vfd-send
    snapshot_is text
}

test_a_second_server_is_refused_and_a_killed_one_leaves_nothing_behind() {
    serve "$gu128"
    refuses 3 "process $server of user $(id -u) already serves" vfd-send --serve
    vfd-text Live >live
    start_live_writer live
    kill -KILL "$server"
    ends_with 3 $writer
    holds writer.err 'its server has gone'
    refuses 3 'needs a server' vfd-send --for 1 live
    start_server
    vfd-text again | tee again | vfd-send
    shows_stream again
}

test_a_writer_that_starts_first_gives_the_port_to_the_server() {
    export VFD_MODEL=$gu128
    start_sim "$gu128"
    vfd-text -b 60x8+0+0 Early >early
    vfd-text -b 60x8+0+8 Late >late
    vfd-text -b 60x8+0+16 Other >other
    start_live_writer early
    refuses 3 'the port is busy' vfd-send --timeout 0.1 other
    vfd-send other &
    second=$!
    start_server
    ends_with 0 $second
    cat late >&3
    shows_stream early late other
}

test_names_pages_and_the_status() {
    serve "$gu128" --page-time 0
    for name in one two leak; do vfd-text -b 60x8+0+0 "${name^}" >$name; done
    vfd-send --page one one
    vfd-send --page two two
    vfd-send --name leak --for 3600 leak
    snapshot_is leak
    exits 0 vfd-send --status
    holds out "model: $gu128"
    holds out 'pages: one (shown), two'
    grep -qE '^leak +- +60x8\+0\+0 +[1-9][0-9]* +[0-9]+s +ended, notice' out
    exits 0 vfd-send --status --json
    holds out '"page":"one","pages":["one","two"],"layers":[{"name":"leak","page":null,'

    exits 0 vfd-send --remove leak
    snapshot_is one
    exits 0 vfd-send --show two
    shows_stream two
    refuses 1 'it has one or two' vfd-send --show three
    refuses 1 "no layer or page named 'leak'" vfd-send --remove leak

    stop_server
    start_server --page-time 0.2
    vfd-send --page one one
    vfd-send --page two two
    for name in two one; do shows_stream $name; done
}

has_writers() {
    vfd-send --status | grep -x "writers: $1" >/dev/null
}

test_a_full_server_still_answers() {
    serve "$gu128"
    vfd-text full | tee full | vfd-send --name full
    mkfifo idle
    exec 3<>idle
    for _ in {1..64}; do vfd-send --wait <idle 2>/dev/null & done
    eventually has_writers 64
    refuses 3 'has 64 writers' vfd-send full
    snapshot_is full
    exits 0 vfd-send --remove full
}

test_a_writer_that_waits_rejoins_with_its_screen() {
    serve "$gu128"
    vfd-text -b 60x8+0+0 Live >live
    vfd-text -b 60x8+0+8 Meanwhile >meanwhile
    start_live_writer live --wait --name live
    kill -KILL "$server"
    eventually grep -q 'waiting for the next' writer.err
    cat meanwhile >&3
    start_server 3>&-
    eventually snapshot_is live meanwhile

    # What has been removed stays away.
    vfd-send --remove live 2>/dev/null
    stop_server
    start_server 3>&-
    exec 3>&-
    ends_with 0 $writer
    snapshot_is /dev/null
}

test_a_writer_gives_way_in_the_middle_of_a_long_stream() {
    export VFD_MODEL=$gu128
    start_sim "$gu128"
    vfd-text -b 60x8+0+0 Early >early
    vfd-text -b 60x8+0+8 Last >last
    # This would take a quarter of an hour on the wire.
    vfd-macro -e 'cursor 0 24' -e 'text "   "' >step
    for _ in {1..18}; do cat step step >twice && mv twice step; done
    vfd-send early step last &
    writer=$!
    shows_stream early
    start_server
    ends_with 0 $writer
    shows_stream early last
}

test_the_same_alert_shows_twice() {
    serve "$gu128"
    vfd-text Leak >leak
    mkfifo alerts
    vfd-text <alerts | vfd-send --name alert --for 3600 &
    exec 3>alerts
    for _ in 1 2; do
        printf 'Leak\f' >&3
        shows_stream leak
        exits 0 vfd-send --remove alert
        is_empty err
        shows_stream /dev/null
    done
}

test_an_idle_raw_writer_does_not_freeze_the_others() {
    serve "$gu128" --timeout 0.3
    vfd-text RAW >raw
    start_live_writer raw --raw
    vfd-text other | tee other | vfd-send
    shows_stream other
    holds server.err "process $writer had the port to itself"
}

# Each has a /dev/pts of its own, as containers do, and so a /dev/pts/0. They share their sockets.
test_a_writer_joins_only_the_server_of_its_own_device() {
    unshare --user --map-root-user --mount true 2>/dev/null || return 0
    export VFD_MODEL=$gu128
    mkdir one two
    mkfifo one/stop
    # shellcheck disable=SC2016  # The inner shell expands it.
    local contained='mount -t devpts -o newinstance,ptmxmode=666 devpts /dev/pts &&
        mount --bind /dev/pts/ptmx /dev/ptmx && cd $0 && exec vfd-sim --pbm screen.pbm -- bash -ec "$1"'
    unshare --user --map-root-user --mount bash -c "$contained" one '
        vfd-send --serve & vfd-text one | vfd-send --name one; touch ready; cat stop; kill $!' &
    eventually test -e one/ready
    unshare --user --map-root-user --mount bash -c "$contained" two '
        vfd-text direct | vfd-send
        vfd-send --serve & vfd-text two | vfd-send --name two; kill $!'
    echo -n >one/stop
    wait $!
    for name in one two; do vfd-text $name | screen | cmp - $name/screen.pbm; done
}

test_a_port_that_vanishes_is_awaited_and_repainted() {
    serve "$gu140"
    vfd-text -b 60x8+0+0 Before >before
    vfd-text -b 60x8+0+8 Meanwhile >meanwhile
    vfd-send before
    stop_sim
    eventually grep -q 'waiting for the port' server.err
    refuses 3 'no such port' vfd-send meanwhile
    vfd-send --wait meanwhile &
    patient=$!
    start_sim "$gu140"
    ends_with 0 $patient
    shows_stream before meanwhile
    holds server.err 'the port is back'
    [ "$(wc -l <server.err)" = 2 ]
}

# listens_as NAME: true if the server has a listening socket (flags 00010000) that is named so.
listens_as() {
    local inode
    inode=$(awk -v end=":$1\$" '$4 == "00010000" && $8 ~ end { print $7; exit }' /proc/net/unix)
    [ -n "$(find "/proc/$server/fd" -lname "socket:\[$inode\]")" ]
}

test_a_lost_pty_is_not_taken_for_the_next_one_of_its_number() {
    serve "$gu140"
    local device
    device=$(readlink -f port)
    listens_as "$device"
    vfd-text Before >before
    start_live_writer before

    kill -KILL "$sim" # This leaves the link, which may soon lead to somebody else's pty.
    ends_with 137 "$sim" 2>/dev/null
    eventually grep -q 'waiting for the port' server.err
    if listens_as "$device"; then fail "the server still answers for $device"; fi
    vfd-text After | tee after >&3
    exec 3>&-
    ends_with 3 $writer
    holds writer.err 'the pty behind this link has been closed'

    rm port
    start_sim "$gu140"
    shows_stream after
}

test_a_server_of_a_bare_pty_ends_with_it() {
    export VFD_MODEL=$gu140
    start_sim "$gu140"
    VFD_PORT=$(readlink -f port)
    start_server
    vfd-text Before | vfd-send
    stop_sim
    ends_with 3 "$server"
    holds server.err 'cannot come back'
}

test_stray_bytes_are_healed_and_an_idle_glass_is_switched_off() {
    serve "$gu128" --refresh 0.5
    vfd-text healthy | tee stream | vfd-send
    shows_stream stream
    printf 'junk\037\167\003\037\050\146\021\100\000' >port
    vfd-text -b 30x8+0+24 more | tee more | vfd-send
    shows_stream stream more

    stop_server
    start_server --blank-after 0.5
    vfd-send stream
    shows_stream /dev/null
    snapshot_is stream
    stop_server
    shows_stream stream
}

both_have_heard() {
    echo 'key 2' >&3
    sleep 0.1
    grep -q 'key 2' one && grep -q 'key 2' two
}

test_all_listeners_get_the_keys() {
    export VFD_MODEL=$a8
    mkfifo events
    exec 3<>events
    start_sim "$a8" --keypad --events events
    start_server
    for name in one two; do vfd-send --listen >$name & done
    eventually both_have_heard
}

# shows_title PAGE: the module has that at its top left.
shows_title() {
    vfd-img --box 144x16+0+0 screen.pbm >shown || return
    cmp -s <(screen <shown) <(vfd-text -b 90x8+0+0 "$1" | cat shown - | screen)
}

has_every_layer() {
    vfd-send --status >status && [ "$(grep -c ' live$' status)" = 4 ] && grep -qx 'writers: 5' status
}

test_a_key_turns_the_three_pages_of_the_recipes_dashboard() {
    export VFD_MODEL=$a8
    awk '/^## / { wanted = $2 == "Dashboard" } /^```/ { inside = !inside; next } wanted && inside' \
        "$source/docs/recipes.md" | sed '/--serve/a echo $! >server.pid' >dashboard.sh
    mkfifo events
    exec 3<>events
    start_sim "$a8" --keypad --events events
    setsid bash -e dashboard.sh >/dev/null 2>dashboard.err &
    local dashboard=$!
    # shellcheck disable=SC2064  # The process group is known now.
    trap "kill -- -$! $sim" EXIT
    eventually has_every_layer
    for page in Ferry Load Disk; do
        echo 'key 5' >&3
        eventually shows_title $page
    done
    is_empty dashboard.err

    kill -KILL "$(cat server.pid)"
    vfd-send --serve --wait --page-time 0 2>/dev/null &
    # shellcheck disable=SC2064  # As above.
    trap "kill -- -$dashboard $! $sim" EXIT
    eventually grep -q . dashboard.err # The writers say that their server has gone.
    eventually has_every_layer
    echo 'key 5' >&3
    eventually shows_title Ferry
}

# tests/serve/restart_test.cpp does far more of this on a fake clock. Here the processes are real.
test_writers_and_servers_start_and_die_in_any_order() {
    export VFD_MODEL=$gu128
    start_sim "$gu128"
    RANDOM=1
    local line step server=
    local options=('' '--name second' '--page third' '--for 3600')
    for line in 0 1 2 3; do
        mkfifo "pipe$line"
        # shellcheck disable=SC2086  # Some are two words, and one is none.
        vfd-text -b "128x8+0+$((line * 8))" <>"pipe$line" | vfd-send --wait ${options[line]} 2>/dev/null &
        printf 'start\f' >"pipe$line"
        vfd-text -b "128x8+0+$((line * 8))" start >"line$line"
    done
    for step in {1..24}; do
        if ((RANDOM % 3 > 0)); then
            line=$((RANDOM % 4))
            printf 'step %d\f' "$step" >"pipe$line"
            vfd-text -b "128x8+0+$((line * 8))" "step $step" >"line$line"
        elif [ -z "$server" ]; then
            start_server
            shows_stream line?
        else
            kill -KILL "$server"
            ends_with 137 "$server" 2>/dev/null
            server=
        fi
    done
    [ -n "$server" ] || start_server
    shows_stream line?
}

# as_user SETPRIV-OPTION...: takes a snapshot as somebody else.
as_user() {
    setpriv --reuid 61001 --regid 61001 "$@" env -i VFD_CONFIG=/dev/null ./vfd-send -p "$device" --snapshot
}

test_only_users_who_may_open_the_port_may_join() {
    [ "$(id -u)" = 0 ] || return 0 # Only root can be another user.
    serve "$gu128"
    device=$(readlink -f port)
    cp "$build/bin/vfd-send" .
    chmod 755 .
    chgrp 61002 "$device"
    chmod 660 "$device"
    refuses 3 'permission denied' as_user --clear-groups
    exits 0 as_user --groups 61002
}

test_the_systemd_units_are_installed_and_not_enabled() {
    DESTDIR=$PWD/root cmake --install "$build/share/systemd" --prefix /opt/vfd >/dev/null
    holds root/opt/vfd/lib/systemd/system/vfd-send.service 'ExecStart=/opt/vfd/bin/vfd-send --serve'
    holds root/opt/vfd/lib/systemd/system/vfd-send@.service '--display %i'
    [ "$(find root ! -type d | wc -l)" = 2 ]
}

run_tests
