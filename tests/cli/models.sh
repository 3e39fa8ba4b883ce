#!/bin/bash
# Part numbers.
# shellcheck source=common.sh
. "$(dirname "$0")/common.sh"

test_a_part_number_that_is_not_listed_works_from_end_to_end() {
    for model in GU140X16G-7002 GU96X16Z-7053B GU192x16M-K611A8; do
        export VFD_MODEL=$model
        vfd-text hello >stream
        vfd-sim --pbm got.pbm -- vfd-send stream
        screen <stream | cmp - got.pbm
        vfd-decode stream | VFD_MODEL='' vfd-macro | cmp - stream
    done
}

test_the_filters_use_no_memory_whose_width_is_a_guess() {
    # No source knows a glass Z, so it has no hidden memory.
    gzip -dc "$data/clips/marquee.140x16.pbm.gz" >clip
    vfd-img -m GU140X16Z-7003 clip >stream
    vfd-img -m GU140X16G-7003 clip >with-hidden-memory
    differs stream with-hidden-memory
    for model in GU144X16D-7003 GU160X32D-7053B; do
        vfd-img -m "${model/D-/Z-}" clip >stream
        vfd-img -m "$model" clip | cmp - stream
    done
    exits 0 vfd-img --list-models
    grep -qE '^GU144X16D-7053B +GU-7000 +144x16 +144 ' out
}

run_tests
