# shellcheck shell=bash disable=SC2154
# Sourced by scripts/test: runs phpt files under valgrind, where any error or leak fails the test.
# The runner turns PHP's allocator off, so that valgrind sees each block.

readonly NOT_UNDER_VALGRIND=(
    # These do their work in other processes.
    bench/ differential/ docs/ examples/ install/ neighbours/ scripts/ server/ stubs/
    # It expects memory_get_usage() to grow, which takes PHP's allocator.
    collection/lifetime.phpt
    # Each of these would take most of a minute. Name one to run it.
    immutable/nothing_changes.phpt rules/no_way_in.phpt structures/sorted_model.phpt
)

# The generated tests take one operation in so many.
readonly FULL_RUN_ONE_IN=10
readonly QUICK_RUN_ONE_IN=100

# run_under_valgrind ONE_IN PATH...
run_under_valgrind() {
    need_command valgrind valgrind
    # Programs that a test starts are not ours to check. Not chasing jumps starts PHP a third sooner.
    local -x VALGRIND_OPTS="--leak-check=full --show-leak-kinds=definite,indirect,possible \
        --trace-children-skip=* --vex-guest-chase=no --num-callers=20 --vgdb=no \
        --suppressions=$project/tests-php/support/valgrind.supp"
    local -x DS_TEST_ONE_IN=${DS_TEST_ONE_IN:-$1}
    run_phpt_files "phpt under valgrind" -m --show-mem -d pcre.jit=0 \
        -d "auto_prepend_file=$project/tests-php/support/collect_at_shutdown.inc" "${@:2}"
}

# Checks the given paths, or else the whole suite.
run_full_valgrind() {
    local paths=("$@") path
    if (($# == 0)); then
        while IFS= read -r path; do paths+=("$path"); done < <(find "$project/tests-php" -name '*.phpt' |
            grep -vF "$(printf '/tests-php/%s\n' "${NOT_UNDER_VALGRIND[@]}")")
    fi
    run_under_valgrind "$FULL_RUN_ONE_IN" "${paths[@]}"
}

run_quick_valgrind() {
    if [[ $OSTYPE != linux* ]]; then
        say "valgrind does not run on this system: its checks are skipped"
        return
    fi
    run_under_valgrind "$QUICK_RUN_ONE_IN" "$project/tests-php/safety"
}
