# shellcheck shell=bash disable=SC2154
# Sourced by scripts/test: runs phpt files under valgrind, where any error or leak fails the test.
# The runner turns PHP's allocator off, so that valgrind sees each block.

# These only start other programs, or need PHP's allocator.
readonly NOT_UNDER_VALGRIND='bench|differential|examples|install|neighbours|scripts|server|support'

# The generated tests take one operation in so many.
readonly FULL_RUN_ONE_IN=4
readonly QUICK_RUN_ONE_IN=60

# run_under_valgrind ONE_IN PATH...
run_under_valgrind() {
    need_command valgrind valgrind
    # Programs that a test starts are not ours to check. Not chasing jumps starts PHP a third sooner.
    local -x VALGRIND_OPTS="--leak-check=full --show-leak-kinds=definite,indirect,possible \
        --trace-children-skip=* --vex-guest-chase=no --num-callers=20 --vgdb=no"
    local -x DS_TEST_ONE_IN=${DS_TEST_ONE_IN:-$1}
    run_phpt_files "phpt under valgrind" -m --show-mem -d pcre.jit=0 "${@:2}"
}

# Checks the given paths, or else the whole suite.
run_full_valgrind() {
    local paths=("$@") directory
    if ((${#paths[@]} == 0)); then
        for directory in "$project"/tests-php/*/; do
            [[ $(basename "$directory") =~ ^($NOT_UNDER_VALGRIND)$ ]] || paths+=("$directory")
        done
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
