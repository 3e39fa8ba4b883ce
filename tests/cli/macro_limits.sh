#!/bin/bash
# vfd-macro's limit on the size of a stream.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"

test_an_oversized_script_is_refused_before_any_of_it_is_compiled() {
    export VFD_MODEL=$gu128
    mkdir folder
    truncate --size 129M folder/half
    # Compiling would stop at the first line.
    printf '%s\n' nonsense 'include half' 'include "half"' >folder/script
    refuses 1 'folder/script:3: the stream is larger than' vfd-macro folder/script
    refuses 1 '-e:3: the stream is larger than' vfd-macro -e nonsense -e 'include folder/half' -e 'include folder/half'
}

test_a_script_on_standard_input_is_compiled_from_where_that_stood() {
    printf '%s\n' clear home >script
    { read -r _; vfd-macro -m "$gu128"; } <script >stream
    printf '\x0B' | cmp - stream
}

run_tests
