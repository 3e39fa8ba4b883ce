#!/bin/bash
# Runs each `sh` block of the README and the manual against vfd-sim. A comment before a block,
# <!-- test: MODEL KIND -->, may name another model, and one of these kinds:
#   blank    it draws nothing on the module
#   endless  it runs until something is on the screen
#   keys     keys 1 and 2 are pressed until it ends
#   probe    it tries wrong rates, which the simulator warns of
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"

lay_out_the_examples_files() {
    cp "$data"/pictures/{logo.png,meter.png,highlight.png,signal.png,pie.png,sunset.jpg,moving.gif} .
    install_fonts "$dejavu" "$misaki" "$unifont"
    cp "$data/captures/strace-octal-tt.txt" trace.txt
    cp "$data/bugs/driver" .
    echo 'pump 1 started' >app.log
    # Stand-ins write the frames of ffmpeg, which is too large to install, and a player's titles.
    export TERM=xterm
    mkdir bin
    printf '#!/bin/sh\ngzip -dc %q | head -c 2610\n' "$data/clips/video.128x32.pbm.gz" >bin/ffmpeg
    printf '#!/bin/sh\necho "First band - A title that is too long for the screen"\n' >bin/playerctl
    chmod +x bin/ffmpeg bin/playerctl
    PATH=$PWD/bin:$PATH
    use_lcdproc
}

# run_example SCRIPT MODEL KIND
run_example() {
    export VFD_MODEL=$2
    local options=()
    if [ "$3" = keys ]; then
        # A key that is pressed before anyone listens is lost, so press them again and again.
        for _ in {1..200}; do printf 'wait 0.3s\nkey 1\nkey 2\n'; done >events
        options=(--keypad --events events)
    fi
    start_sim "$VFD_MODEL" "${options[@]}"
    cp screen.pbm dark.pbm
    if [ "$3" = endless ]; then
        setsid bash -e "$1" >out 2>err &
        eventually differs screen.pbm dark.pbm
        kill -- -$!
    else
        timeout 60 bash -e "$1" >out 2>err || fail "$(cat "$1" err)"
        [ "$3" = blank ] || eventually differs screen.pbm dark.pbm
    fi
    eventually test ! -L lcd
    flock port true # A server may still be on its way out.
    stop_sim
    if [ "$3" != probe ] && grep warning sim.err; then fail "$(cat "$1")"; fi
}

test_the_examples() {
    lay_out_the_examples_files
    awk -v usual="$gu128" '
        /^<!-- test:/ { model = $3; kind = $4 == "-->" ? "" : $4 }
        /^```/ && file { close(file); file = model = kind = ""; next }
        file { print > file }
        /^```sh$/ { file = "example" ++count ".sh"; print file, (model ? model : usual), kind }
    ' "$source/README.md" "$source"/docs/*.md >examples
    [ "$(wc -l <examples)" -ge 20 ]
    while read -r script model kind; do
        run_example "$script" "$model" "$kind" </dev/null
    done <examples
}

# These two blocks are for two terminals.
test_leaving_the_simulator_running() {
    awk '/^```/ { file = /console/ ? "terminal" ++count ".sh" : ""; next } file { print > file }' \
        "$source/docs/simulator.md"
    sed -i "s|/tmp/vfd|$PWD/vfd|; s|^vfd-sim .*|exec & --pbm screen.pbm|" terminal*.sh
    bash terminal1.sh >/dev/null 2>&1 &
    eventually test -e screen.pbm
    bash -eo pipefail terminal2.sh
    vfd-text -m "$gu128" hello | VFD_MODEL=$gu128 screen >hello.pbm
    shows hello.pbm
}

run_tests
