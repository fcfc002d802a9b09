# shellcheck shell=bash
# Completion for gradcheck. Commands and flags are read from its --help, so they cannot go stale.

_gradcheck() {
    local program=$1 current=$2 previous=$3 words=
    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
    case $previous in
    --semantics) words='natural eager transient concrete coercive monotonic copying space-efficient' ;;
    --impl | adapter) words='beartype csharp cython groovy haxe mypyc php php-strict python raku sbcl typed-racket typed-racket-shallow typeguard' ;;
    --callers) words='any typed' ;;
    --fail-on) words='converted violated unreached unwatched' ;;
    --syntax) words='gtlc grift' ;;
    --color) words='auto always never' ;;
    --relation) words='lockstep bisimilar below' ;;
    --features) words='core floats strings sums lists refs arrays tags seals polymorphism all' ;;
    --law) words='static graduality beta-eta retraction thinness cast-rules synchronisation representability push-pull cost extensional beta let-out projections eta-reduce eta-expand retract compose cast-parts cast-tails wrapper upcast-out cast-fails error unperturb parametricity crash' ;;
    *)
        local commands command=check
        commands=$("$program" --help | sed -n 's/^  gradcheck \([a-z]*\) .*/\1/p' | sort -u)
        grep -qxF -- "${COMP_WORDS[1]}" <<<"$commands" && command=${COMP_WORDS[1]}
        if [[ $current == -* ]]; then
            words=$("$program" "$command" --help | grep '^  --' | grep -oE -- '--[a-z][a-z-]*')
        elif [[ $COMP_CWORD -eq 1 ]]; then
            words="check $commands"
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
    if [[ $COMP_CWORD -eq 1 && $current != -* ]]; then
        mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -X '!*.gtlc' -- "$current")
        mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -X '!*.grift' -- "$current")
    elif [[ $previous == --impl || $previous == adapter ]]; then
        mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -X '!*.yaml' -- "$current")
    elif [[ $previous == --callers ]]; then
        mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$current")
    fi
}

complete -o default -F _gradcheck gradcheck
